/* Walks images a span at a time. */
#include "gl/format/transfer.h"

#include "gl/format/copy.h"

static struct gl_image span_at(const struct gl_image *image, int64_t x, int32_t y, int32_t z)
{
    return gl_image_crop(image, x, y, z, UTIL_MIN(image->width - x, GL_SPAN_LENGTH), 1);
}

static void read_indices(const struct gl_transfer *transfer, const struct gl_image *span,
                         uint32_t *indices)
{
    gl_span_unpack_indices(span, gl_steps_index_shift(transfer), indices);
    gl_steps_on_indices(transfer, indices, span->width);
}

static void read_colors(const struct gl_transfer *transfer, const struct gl_image *span,
                        float (*colors)[4])
{
    if (transfer->steps & GL_STEP_INDEX_TO_COLOR) {
        uint32_t indices[GL_SPAN_LENGTH];
        read_indices(transfer, span, indices);
        gl_steps_index_to_color(transfer, indices, colors, span->width);
    } else {
        gl_span_unpack_colors(span, colors);
    }
    gl_steps_before_convolution(transfer, colors, span->width);
}

static void write_colors(const struct gl_transfer *transfer, const struct gl_image *to, int64_t x,
                         int32_t y, int32_t z, float (*colors)[4])
{
    gl_steps_after_convolution(transfer, colors, UTIL_MIN(to->width - x, GL_SPAN_LENGTH));
    if (!(transfer->steps & GL_STEP_SINK)) {
        struct gl_image span = span_at(to, x, y, z);
        gl_span_pack_colors(&span, colors, transfer->packing);
    }
}

static void transfer_span(const struct gl_transfer *transfer, const struct gl_image *to,
                          const struct gl_image *from, int64_t x, int32_t y, int32_t z)
{
    struct gl_image source = span_at(from, x, y, z);
    if (transfer->planes == GL_PLANE_COLOR) {
        float colors[GL_SPAN_LENGTH][4];
        read_colors(transfer, &source, colors);
        write_colors(transfer, to, x, y, z, colors);
        return;
    }

    struct gl_image target = span_at(to, x, y, z);
    if (transfer->planes & GL_PLANE_DEPTH) {
        double depths[GL_SPAN_LENGTH];
        gl_span_unpack_depths(&source, depths);
        gl_steps_on_depths(transfer, depths, source.width);
        gl_span_pack_depths(&target, depths);
    }
    if (transfer->planes & (GL_PLANE_INDEX | GL_PLANE_STENCIL)) {
        uint32_t indices[GL_SPAN_LENGTH];
        read_indices(transfer, &source, indices);
        gl_span_pack_indices(&target, indices);
    }
}

static bool convolve(const struct gl_transfer *transfer, const struct gl_image *to,
                     const struct gl_image *from)
{
    struct gl_convolution convolution;
    if (!gl_convolution_init(&convolution, transfer, from->width, from->height))
        return false;
    for (int32_t y = 0; y < from->height; y++) {
        for (int64_t x = 0; x < from->width; x += GL_SPAN_LENGTH) {
            struct gl_image span = span_at(from, x, y, 0);
            read_colors(transfer, &span, gl_convolution_source(&convolution, x, y));
        }
    }
    gl_convolution_pad(&convolution);
    for (int32_t y = 0; y < to->height; y++) {
        for (int64_t x = 0; x < to->width; x += GL_SPAN_LENGTH) {
            float colors[GL_SPAN_LENGTH][4];
            gl_convolution_result(&convolution, x, y, colors,
                                  UTIL_MIN(to->width - x, GL_SPAN_LENGTH));
            write_colors(transfer, to, x, y, 0, colors);
        }
    }
    gl_convolution_finish(&convolution);
    return true;
}

bool gl_transfer_is_plain(const struct gl_transfer *transfer, const struct gl_encoding *to,
                          const struct gl_encoding *from)
{
    return !transfer->steps && transfer->planes == to->format->planes &&
           transfer->planes == from->format->planes;
}

bool gl_transfer_image(const struct gl_transfer *transfer, const struct gl_image *to,
                       const struct gl_image *from)
{
    if (gl_image_is_empty(to))
        return true;
    if (transfer->steps & GL_STEP_CONVOLUTION)
        return convolve(transfer, to, from);
    if (gl_transfer_is_plain(transfer, &to->encoding, &from->encoding) &&
        gl_image_copy_directly(to, from))
        return true;

    for (int32_t z = 0; z < from->depth; z++) {
        for (int32_t y = 0; y < from->height; y++) {
            for (int64_t x = 0; x < from->width; x += GL_SPAN_LENGTH)
                transfer_span(transfer, to, from, x, y, z);
        }
    }
    return true;
}

void gl_convert_image(const struct gl_image *to, const struct gl_image *from)
{
    struct gl_transfer transfer = {.planes =
                                       to->encoding.format->planes & from->encoding.format->planes};
    gl_transfer_image(&transfer, to, from);
}
