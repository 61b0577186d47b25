/* Follows a window's size and colormap, with no round trip unless one might have changed. */
#pragma once

#include "frontends/x11/connection.h"

/* One with no window keeps the size that it is given, as for a pixmap. */
struct x11_watch {
    xcb_window_t window;
    uint32_t width, height;
    xcb_colormap_t colormap;
    bool is_gone;

    unsigned interruptions; /* the connection's count when the server was last asked */
    uint32_t event_id;
    xcb_special_event_t *events; /* NULL without the Present extension */
};

void x11_watch_init(struct x11_watch *watch, struct x11_connection *connection,
                    xcb_window_t window);
void x11_watch_finish(struct x11_watch *watch, struct x11_connection *connection);

/* Makes the watch at least as up to date as anything that the program can know. */
void x11_watch_update(struct x11_watch *watch, struct x11_connection *connection);

/* What the server says of any drawable now. `visual` and `colormap` are 0 for a pixmap. */
struct x11_description {
    uint32_t width, height;
    int depth, screen;
    xcb_visualid_t visual;
    xcb_colormap_t colormap;
};

/* False if there is no such drawable. */
bool x11_describe(Display *display, XID drawable, struct x11_description *description);
