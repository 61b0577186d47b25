/* Finds out what a server can do, and notices when its display closes. */
#include "frontends/x11/connection.h"

#include <X11/Xlib-xcb.h>
#include <X11/Xlibint.h>
#include <pthread.h>
#include <sys/socket.h>
#include <xcb/present.h>
#include <xcb/shm.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static struct x11_connection *connections;
static void (*closing_hook)(struct x11_connection *connection);

static struct x11_connection **link_to(const Display *display)
{
    struct x11_connection **link = &connections;
    while (*link && (*link)->display != display)
        link = &(*link)->next;
    return link;
}

static int close_display(Display *display, XExtCodes *codes)
{
    (void)codes;
    pthread_mutex_lock(&mutex);
    struct x11_connection **link = link_to(display), *connection = *link;
    if (connection)
        *link = connection->next;
    void (*closing)(struct x11_connection *) = closing_hook;
    pthread_mutex_unlock(&mutex);
    if (connection)
        closing(connection);
    free(connection);
    return 0;
}

static bool has_extension(xcb_connection_t *xcb, xcb_extension_t *extension)
{
    const xcb_query_extension_reply_t *reply = xcb_get_extension_data(xcb, extension);
    return reply && reply->present;
}

/* Sending a file descriptor down any other kind of socket breaks the connection. */
static bool can_share_memory(xcb_connection_t *xcb)
{
    int domain = 0;
    getsockopt(xcb_get_file_descriptor(xcb), SOL_SOCKET, SO_DOMAIN, &domain,
               &(socklen_t){sizeof domain});
    if (domain != AF_UNIX || !has_extension(xcb, &xcb_shm_id))
        return false;
    xcb_generic_error_t *error = NULL;
    xcb_shm_query_version_reply_t *version =
        xcb_shm_query_version_reply(xcb, xcb_shm_query_version(xcb), &error);
    bool takes_files = version && (version->major_version > 1 || version->minor_version >= 2);
    free(version);
    free(error);
    return takes_files;
}

struct x11_connection *x11_connection_get(Display *display,
                                          void (*closing)(struct x11_connection *connection))
{
    pthread_mutex_lock(&mutex);
    struct x11_connection *known = *link_to(display);
    pthread_mutex_unlock(&mutex);
    if (known)
        return known;

    /* No lock is held while talking to the server: the program may have locked the display. */
    XExtCodes *codes = XAddExtension(display);
    struct x11_connection *fresh = codes ? calloc(1, sizeof *fresh) : NULL;
    if (!fresh)
        return NULL;
    XESetCloseDisplay(display, codes->extension, close_display);
    fresh->display = display;
    fresh->xcb = XGetXCBConnection(display);
    fresh->can_share_memory = can_share_memory(fresh->xcb);
    fresh->has_present = has_extension(fresh->xcb, &xcb_present_id);

    pthread_mutex_lock(&mutex);
    closing_hook = closing;
    struct x11_connection **link = link_to(display);
    if (*link)
        free(fresh);
    else
        *link = fresh;
    known = *link;
    pthread_mutex_unlock(&mutex);
    return known;
}

unsigned x11_note_request(struct x11_connection *connection, unsigned sequence)
{
    if (atomic_exchange(&connection->last_sequence, sequence) != sequence - 1)
        connection->interruptions++;
    return sequence;
}

void x11_ignore_errors(struct x11_connection *connection, xcb_void_cookie_t checked_request)
{
    xcb_discard_reply(connection->xcb, x11_note_request(connection, checked_request.sequence));
}

bool x11_succeeds(struct x11_connection *connection, xcb_void_cookie_t checked_request)
{
    x11_note_request(connection, checked_request.sequence);
    xcb_generic_error_t *error = xcb_request_check(connection->xcb, checked_request);
    bool succeeded = !error;
    free(error);
    return succeeded;
}

unsigned x11_count_interruptions(struct x11_connection *connection)
{
    x11_note_request(connection, xcb_no_operation(connection->xcb).sequence);
    return connection->interruptions;
}

bool x11_describe_format(Display *display, int depth, const Visual *visual,
                         struct x11_format *format)
{
    *format = (struct x11_format){.packing.big_endian = ImageByteOrder(display) == MSBFirst,
                                  .depth = depth};
    if (visual) {
        format->packing.masks[0] = visual->red_mask;
        format->packing.masks[1] = visual->green_mask;
        format->packing.masks[2] = visual->blue_mask;
    }
    xcb_format_iterator_t it =
        xcb_setup_pixmap_formats_iterator(xcb_get_setup(XGetXCBConnection(display)));
    for (; it.rem; xcb_format_next(&it)) {
        if (it.data->depth == depth) {
            format->packing.bytes = it.data->bits_per_pixel / 8;
            format->row_alignment = it.data->scanline_pad / 8;
        }
    }
    return format->packing.bytes;
}
