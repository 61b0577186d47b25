/* What Indium knows about one of the program's connections to an X server.
 *
 * Requests go through XCB, on the program's own connection so that they keep their order with its
 * drawing. Their errors come back to us, so a window that has gone never reaches its handler.
 */
#pragma once

#include "frontends/common/pack.h"

#include <X11/Xlib.h>
#include <stdatomic.h>
#include <xcb/xcb.h>

struct x11_connection {
    Display *display;
    xcb_connection_t *xcb;
    atomic_bool can_share_memory;
    bool has_present;

    /* A window changes only when someone asks. Present's events tell of other clients' requests;
     * gaps in our sequence numbers tell of the program's own, and each adds one here. */
    atomic_uint last_sequence, interruptions;

    struct x11_connection *next;
};

/* Lasts until the display closes, just before which `closing` is called. NULL means no memory. */
struct x11_connection *x11_connection_get(Display *display,
                                          void (*closing)(struct x11_connection *connection));

/* Give these the sequence number of every request that presenting makes. */
unsigned x11_note_request(struct x11_connection *connection, unsigned sequence);
void x11_ignore_errors(struct x11_connection *connection, xcb_void_cookie_t checked_request);
bool x11_succeeds(struct x11_connection *connection, xcb_void_cookie_t checked_request);

/* The count of interruptions, up to this moment. */
unsigned x11_count_interruptions(struct x11_connection *connection);

/* How the server wants images of a depth. */
struct x11_format {
    struct frontend_packing packing;
    uint8_t depth, row_alignment;
};

/* `visual` may be NULL for indices. False if pixels are not whole bytes. */
bool x11_describe_format(Display *display, int depth, const Visual *visual,
                         struct x11_format *format);
