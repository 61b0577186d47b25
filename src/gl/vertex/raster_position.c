/* The current raster position (section 2.13). */
#include "gl/commands.h"
#include "gl/feedback.h"
#include "gl/vertex/submit.h"

static void set_raster_position(struct gl_context *context, const struct gl_captured_vertex *vertex,
                                unsigned count, bool restarts_stipple)
{
    struct gl_raster_position *raster = &context->raster;
    raster->valid = true;
    raster->distance = vertex->fog;
    memcpy(raster->window, vertex->window, sizeof raster->window);
    memcpy(raster->texture, vertex->texture, sizeof raster->texture);
    if (gl_is_index_mode(context)) {
        raster->index = vertex->color[0];
    } else {
        gl_clamp_color(raster->color, vertex->color);
        gl_clamp_color(raster->secondary_color, vertex->secondary_color);
        raster->secondary_color[3] = 1;
    }
    if (context->render_mode == GL_SELECT)
        gl_select_primitive(context, vertex, count, restarts_stipple);
}

/* The position is transformed, lit and clipped as a point is. */
void gl_raster_pos(struct gl_context *context, unsigned size, gl_vector value)
{
    struct gl_vertex_inputs inputs;
    inputs.varying = 0;
    gl_add_float_input(&inputs, GL_ATTRIBUTE_POSITION, UTIL_MAX(size, 3),
                       (struct pipe_data){.offset = (uintptr_t)&value}, sizeof value);
    struct pipe_draw draw = {.ranges = &(struct pipe_range){PIPE_POINTS, 0, 1}, .range_count = 1};

    context->raster.valid = false;
    gl_require(
        context,
        context->driver->capture(context, &inputs, &draw, GL_CAPTURE_ALL, set_raster_position),
        GL_OUT_OF_MEMORY);
}

void gl_window_pos(struct gl_context *context, unsigned size, gl_vector value)
{
    (void)size;
    const double *range = context->transform.depth_range;
    double z = range[0] + UTIL_CLAMP(value[2], 0, 1) * (range[1] - range[0]);
    struct gl_captured_vertex vertex = {.window = {value[0], value[1], (float)z, 1}};

    unsigned color = gl_is_index_mode(context) ? GL_ATTRIBUTE_INDEX : GL_ATTRIBUTE_COLOR;
    memcpy(vertex.color, context->current[color], sizeof vertex.color);
    memcpy(vertex.secondary_color, context->current[GL_ATTRIBUTE_SECONDARY_COLOR],
           sizeof vertex.secondary_color);
    memcpy(vertex.texture, &context->current[GL_ATTRIBUTE_TEXTURE], sizeof vertex.texture);
    if (context->fog.coordinate_source == GL_FOG_COORD)
        vertex.fog = context->current[GL_ATTRIBUTE_FOG][0];
    set_raster_position(context, &vertex, 1, false);
}
