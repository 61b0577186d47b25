/* Binds the viewport, the scissor and the rasteriser's state. */
#include <math.h>
#include <string.h>

#include "backends/virgl/state/groups.h"
#include "geometry/primitive.h"
#include "pipe/point.h"

static void describe_native(const struct virgl_pass *pass, struct virgl_rasterizer_packet *packet)
{
    const struct pipe_rasterizer *state = &pass->state->rasterizer;
    packet->depth_clip = !state->depth_clamp;
    packet->cull_front = state->cull[PIPE_FACE_FRONT];
    packet->cull_back = state->cull[PIPE_FACE_BACK];
    packet->front_is_clockwise = state->front_is_clockwise;
    packet->front_mode = packet->back_mode = PIPE_SHAPE_POLYGON - pass->shape;
    packet->clip_distances =
        pass->state->vertex_program->interface.outputs >> IR_SLOT_CLIP_DISTANCE;
    packet->sized_points = virgl_sizes_points(pass);
    packet->point_sprite = pass->shape == PIPE_SHAPE_POINT;
    if (pass->shape == PIPE_SHAPE_POINT)
        packet->point_size = state->point_sprite
                                 ? state->point_size
                                 : UTIL_MAX(floorf(state->point_size + PIPE_POINT_ROUNDING), 1);
    if (pass->shape == PIPE_SHAPE_LINE && state->multisample)
        packet->line_width = state->line_width;
}

/* Figures have been clipped and culled, and face the front if they are anticlockwise.
 * The host's unit of offset is one step of 24 bits, and is scaled to that of the geometry code. */
bool virgl_bind_rasterizer(struct virgl_device *device, const struct virgl_pass *pass)
{
    const struct pipe_rasterizer *state = &pass->state->rasterizer;
    struct virgl_rasterizer_packet packet = {
        .scissor = true,
        .half_pixel_centres = true,
        .multisample = state->multisample,
        .offset_polygons = pass->shape == PIPE_SHAPE_POLYGON && state->offset[PIPE_SHAPE_POLYGON],
        .point_size = 1,
        .line_width = 1,
        .offset_units = state->offset_units * GEOMETRY_DEPTH_RESOLUTION * 0x1p24f,
        .offset_factor = state->offset_factor,
    };
    if (pass->figure == VIRGL_FIGURE_NATIVE)
        describe_native(pass, &packet);

    struct virgl_viewport_packet viewport = {0};
    memcpy(viewport.scale, pass->viewport.scale, sizeof viewport.scale);
    memcpy(viewport.offset, pass->viewport.offset, sizeof viewport.offset);
    virgl_set(&device->registers, VIRGL_REGISTER_VIEWPORT, &viewport, sizeof viewport);

    struct util_rectangle box = pass->state->scissor;
    struct virgl_scissor_packet scissor = {0, box.x0, box.y0, box.x1, box.y1};
    virgl_set(&device->registers, VIRGL_REGISTER_SCISSOR, &scissor, sizeof scissor);
    return virgl_set_object(&device->registers, VIRGL_REGISTER_RASTERIZER, &packet, sizeof packet);
}
