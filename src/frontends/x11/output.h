/* Sends images to an X drawable without waiting for them to arrive.
 *
 * Two buffers take turns, so the server copies one frame while the next is drawn. Each is followed
 * by a request with a reply, and is not filled again until that has come.
 */
#pragma once

#include "frontends/common/segment.h"
#include "frontends/x11/connection.h"

struct x11_buffer {
    struct frontend_segment segment;
    uint32_t attachment; /* the server's name for the segment, or 0 if it goes by plain requests */
    bool is_in_flight;
    xcb_get_input_focus_cookie_t arrival;
};

struct x11_output {
    struct x11_connection *connection; /* NULL once the display has closed */
    xcb_drawable_t drawable;
    xcb_gcontext_t gc;
    struct x11_format format;
    struct x11_buffer buffers[2];
    unsigned turn;
};

void x11_output_init(struct x11_output *output, struct x11_connection *connection,
                     xcb_drawable_t drawable, const struct x11_format *format);
/* Frees what the server holds, and forgets the connection. The memory stays. */
void x11_output_disconnect(struct x11_output *output);
void x11_output_finish(struct x11_output *output);

static inline size_t x11_output_stride(const struct x11_output *output, unsigned width)
{
    return util_align((size_t)width * output->format.packing.bytes, output->format.row_alignment);
}

/* Returns the next buffer's memory, or NULL. It keeps its pixels until the call after next. */
void *x11_output_begin(struct x11_output *output, unsigned width, unsigned height);
void x11_output_send(struct x11_output *output, int x, int top, unsigned width, unsigned height);
