/* Puts images through MIT-SHM where the server shares our memory, and otherwise in bands. */
#include "frontends/x11/output.h"

#include <fcntl.h>
#include <stdlib.h>
#include <xcb/shm.h>

void x11_output_init(struct x11_output *output, struct x11_connection *connection,
                     xcb_drawable_t drawable, const struct x11_format *format)
{
    *output = (struct x11_output){connection, drawable, xcb_generate_id(connection->xcb),
                                  .format = *format};
    x11_ignore_errors(connection,
                      xcb_create_gc_checked(connection->xcb, output->gc, drawable, 0, NULL));
}

static void wait_for(struct x11_connection *connection, struct x11_buffer *buffer)
{
    if (buffer->is_in_flight)
        free(xcb_get_input_focus_reply(connection->xcb, buffer->arrival, NULL));
    buffer->is_in_flight = false;
}

static void detach(struct x11_connection *connection, struct x11_buffer *buffer)
{
    if (buffer->attachment)
        x11_ignore_errors(connection, xcb_shm_detach_checked(connection->xcb, buffer->attachment));
    buffer->attachment = 0;
}

static void attach(struct x11_connection *connection, struct x11_buffer *buffer)
{
    /* XCB closes the descriptor that it is given. */
    int file = fcntl(buffer->segment.id, F_DUPFD_CLOEXEC, 0);
    if (file < 0)
        return;
    uint32_t name = xcb_generate_id(connection->xcb);
    if (x11_succeeds(connection, xcb_shm_attach_fd_checked(connection->xcb, name, file, true)))
        buffer->attachment = name;
    else
        connection->can_share_memory = false;
}

void x11_output_disconnect(struct x11_output *output)
{
    struct x11_connection *connection = output->connection;
    if (!connection)
        return;
    for (unsigned i = 0; i < UTIL_COUNT(output->buffers); i++) {
        if (output->buffers[i].is_in_flight)
            xcb_discard_reply(connection->xcb, output->buffers[i].arrival.sequence);
        detach(connection, &output->buffers[i]);
    }
    x11_ignore_errors(connection, xcb_free_gc_checked(connection->xcb, output->gc));
    xcb_flush(connection->xcb);
    output->connection = NULL;
}

void x11_output_finish(struct x11_output *output)
{
    x11_output_disconnect(output);
    for (unsigned i = 0; i < UTIL_COUNT(output->buffers); i++)
        frontend_segment_finish(&output->buffers[i].segment);
}

void *x11_output_begin(struct x11_output *output, unsigned width, unsigned height)
{
    struct x11_connection *connection = output->connection;
    output->turn ^= 1;
    struct x11_buffer *buffer = &output->buffers[output->turn];
    wait_for(connection, buffer);

    size_t size = x11_output_stride(output, width) * height;
    if (size > buffer->segment.size) {
        detach(connection, buffer);
        frontend_segment_reserve(&buffer->segment, size,
                                 connection->can_share_memory ? FRONTEND_FILE : FRONTEND_PRIVATE);
        if (buffer->segment.sharing == FRONTEND_FILE)
            attach(connection, buffer);
    }
    return buffer->segment.memory;
}

static void send_in_bands(struct x11_output *output, const uint8_t *pixels, int x, int top,
                          unsigned width, unsigned height)
{
    xcb_connection_t *xcb = output->connection->xcb;
    size_t stride = x11_output_stride(output, width);
    size_t room = (size_t)xcb_get_maximum_request_length(xcb) * 4;
    unsigned band = UTIL_MAX(room / stride, 2) - 1;
    for (unsigned y = 0; y < height; y += band) {
        unsigned rows = UTIL_MIN(band, height - y);
        x11_ignore_errors(output->connection,
                          xcb_put_image_checked(xcb, XCB_IMAGE_FORMAT_Z_PIXMAP, output->drawable,
                                                output->gc, width, rows, x, top + y, 0,
                                                output->format.depth, rows * stride,
                                                pixels + y * stride));
    }
}

void x11_output_send(struct x11_output *output, int x, int top, unsigned width, unsigned height)
{
    struct x11_connection *connection = output->connection;
    struct x11_buffer *buffer = &output->buffers[output->turn];
    if (buffer->attachment)
        x11_ignore_errors(connection, xcb_shm_put_image_checked(
                                          connection->xcb, output->drawable, output->gc, width,
                                          height, 0, 0, width, height, x, top, output->format.depth,
                                          XCB_IMAGE_FORMAT_Z_PIXMAP, false, buffer->attachment, 0));
    else
        send_in_bands(output, buffer->segment.memory, x, top, width, height);

    buffer->arrival = xcb_get_input_focus(connection->xcb);
    buffer->is_in_flight = true;
    x11_note_request(connection, buffer->arrival.sequence);
    xcb_flush(connection->xcb);
}
