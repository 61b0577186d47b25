/* Draws bitmaps and pixel rectangles, with the data of the raster position (sections 3.6 and 3.7).
 */
#include "tracker/hooks.h"
#include "tracker/state/programs.h"
#include "tracker/state/update.h"

static void fill_inputs(const struct tracker *tracker, float inputs[IR_SLOT_COUNT])
{
    const struct gl_raster_position *raster = &tracker->gl.raster;
    memcpy(&inputs[IR_SLOT_COLOR], raster->color, sizeof raster->color);
    if (gl_is_index_mode(&tracker->gl))
        inputs[IR_SLOT_COLOR] = raster->index;
    memcpy(&inputs[IR_SLOT_SECONDARY_COLOR], raster->secondary_color, 3 * sizeof(float));
    inputs[IR_SLOT_FOG] = raster->distance;
    if (tracker->textured_units)
        memcpy(&inputs[IR_SLOT_TEXTURE], raster->texture, sizeof raster->texture);
}

static bool draw_rectangle(struct tracker *tracker, enum tracker_image image,
                           struct pipe_rectangle rectangle)
{
    if (image != tracker->image)
        tracker->fresh_fragment_shapes &= ~(1U << PIPE_SHAPE_RECTANGLE);
    tracker->image = image;
    if (!tracker_update(tracker, TRACKER_PART_ALL) ||
        !tracker_bind_fragment_programs(tracker, 1U << PIPE_SHAPE_RECTANGLE))
        return false;

    float inputs[IR_SLOT_COUNT] = {0};
    fill_inputs(tracker, inputs);
    rectangle.inputs = inputs;
    rectangle.depth = tracker->gl.raster.window[2];
    return tracker->gl.pipe->draw_rectangle(tracker->gl.pipe, &rectangle);
}

bool tracker_draw_bitmap(struct gl_context *context, const struct gl_bitmap *bitmap)
{
    struct pipe_rectangle rectangle = {
        .area = bitmap->area,
        .bitmap = bitmap->bits,
        .bitmap_stride = bitmap->stride,
    };
    return draw_rectangle(tracker_of(context), TRACKER_IMAGE_NONE, rectangle);
}

static enum tracker_image image_kind(enum pipe_format format)
{
    if (pipe_format_is_index(format))
        return TRACKER_IMAGE_INDEX;
    return format == PIPE_FORMAT_Z24S8 ? TRACKER_IMAGE_DEPTH : TRACKER_IMAGE_COLOR;
}

/* These two units only borrow, and are emptied again after the draw. */
static void lend_textures(struct pipe_context *pipe, struct pipe_resource *texels,
                          struct pipe_resource *palette)
{
    pipe->state.samplers[TRACKER_UNIT_IMAGE].texture = texels;
    pipe->state.samplers[TRACKER_UNIT_IMAGE_PALETTE].texture = palette;
    pipe->dirty |= PIPE_DIRTY_SAMPLERS;
}

bool tracker_draw_image(struct gl_context *context, const struct gl_zoomed_image *image)
{
    struct tracker *tracker = tracker_of(context);
    struct tracker_fragment_uniforms *uniforms = &tracker->fragment_uniforms;
    memcpy(uniforms->image_origin, image->origin, sizeof image->origin);
    memcpy(uniforms->image_zoom, image->zoom, sizeof image->zoom);
    uniforms->image_palette_mask = image->palette ? image->palette->layout.width - 1 : 0;
    context->pipe->dirty |= PIPE_DIRTY_FRAGMENT_UNIFORMS;

    lend_textures(context->pipe, image->texels, image->palette);
    bool drawn = draw_rectangle(tracker, image_kind(image->texels->layout.format),
                                (struct pipe_rectangle){.area = image->area});
    lend_textures(context->pipe, NULL, NULL);
    return drawn;
}
