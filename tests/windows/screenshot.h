/* Looks at the screen as another program would. */
#pragma once

#include <X11/Xlib.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The 0xRRGGBB that a window shows at a point, counted from its top left, once the server has
 * caught up with `display`. It goes through a connection of its own, by XCB, where no emulation can
 * touch the answer. */
uint32_t shown_rgb(Display *display, Window window, int x, int y);

#ifdef __cplusplus
}
#endif
