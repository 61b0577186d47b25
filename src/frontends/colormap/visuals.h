/* The PseudoColor visuals that exist only in this process. */
#pragma once

#include "frontends/colormap/interface.h"

unsigned colormap_list_visuals(Display *display, int screen, XVisualInfo visuals[COLORMAP_VISUALS]);

bool colormap_visual_is_emulated(const Visual *visual);
int colormap_visual_depth(const Visual *visual);

/* The TrueColor visual that stands in for them at the server. False if the screen needs or has
 * none. */
bool colormap_find_host(Display *display, int screen, XVisualInfo *host);
/* Of a B8G8R8A8 colour. */
unsigned long colormap_host_pixel(const XVisualInfo *host, uint32_t color);

/* Whether the server has no pixmaps of that depth. */
bool colormap_lacks_depth(Display *display, int depth);
