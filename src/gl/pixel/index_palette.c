/* Sends every index through the pixel path once, so that the back end need only look them up. */
#include "gl/pixel/index_palette.h"

#include <stdlib.h>

#include "gl/context.h"
#include "gl/format/resource.h"

/* Indices that agree in this many low bits give one colour. */
static unsigned significant_bits(const struct gl_pixel_state *pixel, unsigned bits, GLint shift)
{
    GLint largest = 1;
    for (unsigned c = 0; c < 4; c++)
        largest = UTIL_MAX(largest, pixel->maps[GL_MAP_I_TO_R + c].size);
    int64_t needed = __builtin_ctz(largest) - (int64_t)UTIL_MIN(shift, 0);
    return UTIL_MIN(needed, bits);
}

static struct pipe_resource *make_palette(struct gl_context *context, unsigned bits,
                                          bool with_arithmetic)
{
    int32_t count = 1 << bits;
    GLushort *ramp = calloc(count, sizeof *ramp);
    if (!ramp)
        return NULL;
    for (int32_t i = 0; i < count; i++)
        ramp[i] = i;

    struct gl_image indices =
        gl_image_packed(gl_encoding_of(GL_COLOR_INDEX, GL_UNSIGNED_SHORT), count, 1, 1, ramp);
    struct gl_transfer transfer = {
        GL_PLANE_COLOR, GL_STEP_INDEX_TO_COLOR | (with_arithmetic ? GL_STEP_SHIFT_OFFSET : 0),
        .pixel = &context->pixel};
    struct pipe_resource *palette = gl_create_palette(context->pipe, &transfer, &indices);
    free(ramp);
    return palette;
}

struct pipe_resource *gl_display_palette(struct gl_context *context)
{
    struct gl_index_palette *palette = &context->pixel.display_palette;
    if (!palette->resource)
        palette->resource = make_palette(context, significant_bits(&context->pixel, 16, 0), false);
    return palette->resource;
}

struct pipe_resource *gl_image_palette(struct gl_context *context, unsigned bits)
{
    const struct gl_pixel_mode *mode = &context->pixel.mode;
    struct gl_index_palette *palette = &context->pixel.image_palette;
    bits = significant_bits(&context->pixel, bits, mode->index_shift);
    if (!palette->resource || palette->bits != bits || palette->shift != mode->index_shift ||
        palette->offset != mode->index_offset) {
        pipe_resource_assign(&palette->resource, NULL);
        *palette = (struct gl_index_palette){make_palette(context, bits, true), bits,
                                             mode->index_shift, mode->index_offset};
    }
    return palette->resource;
}
