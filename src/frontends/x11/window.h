/* An X window or pixmap as a drawable, for GLX and EGL. */
#pragma once

#include "frontends/common/drawable.h"
#include "frontends/x11/watch.h"

#include <X11/Xutil.h>

enum {
    X11_MAX_SWAP_INTERVAL = 60
};

/* Whether frames of `visual` can be shown in the drawable. A pixmap has no visual of its own, so it
 * is taken to have `pixmap_visual`. */
bool x11_window_suits(Display *display, const struct x11_description *description,
                      const Visual *pixmap_visual, const struct gl_visual *visual);

/* For a drawable that suits. Returns NULL when out of memory. */
struct frontend_drawable *x11_window_create(Display *display, XID id,
                                            const struct x11_description *description,
                                            const Visual *pixmap_visual,
                                            const struct gl_visual *visual);

/* Waits until `interval` refreshes have passed since the last call. Images cannot be put in step
 * with the screen, so a refresh is a sixtieth of a second by the clock. */
void x11_window_pace(struct frontend_drawable *drawable, unsigned interval);

/* Makes what X has drawn the contents of the front buffer, where that needs no conversion. */
void x11_window_read_back(struct frontend_drawable *drawable);

/* Whether a visual's pixels are those of a surface of that format, byte for byte. */
bool x11_visual_is_native(Display *display, const XVisualInfo *info, enum pipe_format format);
