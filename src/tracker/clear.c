/* Clears the colour, depth and stencil buffers (section 4.2.3). */
#include <math.h>

#include "tracker/hooks.h"
#include "tracker/state/update.h"
#include "tracker/state/write_mask.h"

static uint32_t quantize(double value, unsigned bits)
{
    return (uint32_t)lround(value * ((1U << bits) - 1));
}

/* The nearest index, masked to the buffer's bits. */
static uint32_t clear_index(float index, unsigned bits)
{
    double wrapped = isfinite(index) ? fmod(floor(index + 0.5), 1U << bits) : 0;
    return (uint32_t)(int32_t)wrapped & ((1U << bits) - 1);
}

static uint32_t clear_pixel(const struct gl_color *color, const struct gl_render_target *target)
{
    const float *rgba = color->clear;
    bool has_alpha = tracker_stored_components(target->base_format) & TRACKER_MASK_ALPHA;
    switch (target->pipe.color[0].resource->layout.format) {
    case PIPE_FORMAT_B8G8R8A8:
        return quantize(has_alpha ? rgba[3] : 1, 8) << 24 | quantize(rgba[0], 8) << 16 |
               quantize(rgba[1], 8) << 8 | quantize(rgba[2], 8);
    case PIPE_FORMAT_B5G6R5:
        return quantize(rgba[0], 5) << 11 | quantize(rgba[1], 6) << 5 | quantize(rgba[2], 5);
    default:
        return clear_index(color->clear_index, target->index_bits);
    }
}

static void describe_depth_stencil(const struct gl_context *gl,
                                   const struct gl_render_target *target, GLbitfield buffers,
                                   struct pipe_clear *clear)
{
    uint32_t stencil_values = (1U << target->stencil_bits) - 1;
    clear->depth_mask = buffers & GL_DEPTH_BUFFER_BIT && target->depth_bits && gl->depth.mask;
    if (buffers & GL_STENCIL_BUFFER_BIT)
        clear->stencil_mask = gl->stencil.faces[PIPE_FACE_FRONT].write_mask & stencil_values;
    clear->depth_stencil =
        (gl->stencil.clear & stencil_values) << 24 | quantize(gl->depth.clear, 24);

    /* Whole pixels are cheaper to clear, and nothing else can use a drawable's spare bits. */
    if (clear->depth_mask && !target->stencil_bits && !gl->framebuffer.draw.object)
        clear->stencil_mask = UINT8_MAX;
}

bool tracker_clear(struct gl_context *context, GLbitfield buffers)
{
    struct tracker *tracker = tracker_of(context);
    struct pipe_context *pipe = context->pipe;
    if (!tracker_update(tracker, TRACKER_PART_FRAMEBUFFER | TRACKER_PART_SCISSOR))
        return false;

    const struct gl_render_target *target = tracker->target;
    struct pipe_clear clear = {.area = pipe->state.scissor};
    if (buffers & GL_COLOR_BUFFER_BIT && target->pipe.color[0].resource) {
        clear.color_mask = tracker_write_mask(tracker);
        clear.color = clear_pixel(&context->color, target);
    }
    describe_depth_stencil(context, target, buffers, &clear);

    bool writes = clear.color_mask || clear.depth_mask || clear.stencil_mask;
    return !writes || util_rectangle_is_empty(clear.area) || pipe->clear(pipe, &clear);
}
