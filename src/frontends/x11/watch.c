/* Asks the server about drawables, and listens for resizes. */
#include "frontends/x11/watch.h"

#include <X11/Xlib-xcb.h>
#include <stdlib.h>
#include <xcb/present.h>

/* `connection` may be NULL. */
static bool describe(Display *display, struct x11_connection *connection, XID drawable,
                     struct x11_description *description)
{
    xcb_connection_t *xcb = XGetXCBConnection(display);
    xcb_get_geometry_cookie_t first = xcb_get_geometry(xcb, drawable);
    xcb_get_window_attributes_cookie_t second = xcb_get_window_attributes(xcb, drawable);
    if (connection) {
        x11_note_request(connection, first.sequence);
        x11_note_request(connection, second.sequence);
    }
    xcb_generic_error_t *errors[2] = {NULL, NULL};
    xcb_get_geometry_reply_t *geometry = xcb_get_geometry_reply(xcb, first, &errors[0]);
    xcb_get_window_attributes_reply_t *attributes =
        xcb_get_window_attributes_reply(xcb, second, &errors[1]);

    bool exists = geometry;
    if (exists) {
        *description = (struct x11_description){
            .width = geometry->width,
            .height = geometry->height,
            .depth = geometry->depth,
            .visual = attributes ? attributes->visual : 0,
            .colormap = attributes ? attributes->colormap : 0,
        };
        while (description->screen < ScreenCount(display) - 1 &&
               RootWindow(display, description->screen) != geometry->root)
            description->screen++;
    }
    free(geometry);
    free(attributes);
    free(errors[0]);
    free(errors[1]);
    return exists;
}

bool x11_describe(Display *display, XID drawable, struct x11_description *description)
{
    return describe(display, NULL, drawable, description);
}

static void ask(struct x11_watch *watch, struct x11_connection *connection)
{
    struct x11_description description;
    watch->is_gone = !describe(connection->display, connection, watch->window, &description);
    if (watch->is_gone)
        return;
    watch->width = description.width;
    watch->height = description.height;
    watch->colormap = description.colormap;
}

void x11_watch_init(struct x11_watch *watch, struct x11_connection *connection, xcb_window_t window)
{
    xcb_connection_t *xcb = connection->xcb;
    *watch = (struct x11_watch){.window = window};
    if (connection->has_present) {
        watch->event_id = xcb_generate_id(xcb);
        watch->events = xcb_register_for_special_xge(xcb, &xcb_present_id, watch->event_id, NULL);
    }
    if (watch->events)
        x11_ignore_errors(
            connection, xcb_present_select_input_checked(xcb, watch->event_id, window,
                                                         XCB_PRESENT_EVENT_MASK_CONFIGURE_NOTIFY));
    watch->interruptions = connection->interruptions;
    ask(watch, connection);
}

void x11_watch_finish(struct x11_watch *watch, struct x11_connection *connection)
{
    if (!watch->events)
        return;
    /* Waiting for this keeps a late event out of the program's queue. */
    x11_succeeds(connection,
                 xcb_present_select_input_checked(connection->xcb, watch->event_id, watch->window,
                                                  XCB_PRESENT_EVENT_MASK_NO_EVENT));
    xcb_unregister_for_special_event(connection->xcb, watch->events);
    watch->events = NULL;
}

void x11_watch_update(struct x11_watch *watch, struct x11_connection *connection)
{
    if (!watch->window || watch->is_gone)
        return;
    bool may_have_changed = !watch->events;
    xcb_generic_event_t *event;
    while (watch->events && (event = xcb_poll_for_special_event(connection->xcb, watch->events))) {
        may_have_changed = true;
        free(event);
    }
    unsigned interruptions = x11_count_interruptions(connection);
    if (may_have_changed || interruptions != watch->interruptions)
        ask(watch, connection);
    watch->interruptions = interruptions;
}
