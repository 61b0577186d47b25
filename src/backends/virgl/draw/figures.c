/* Draws what a core-profile host cannot: smooth shapes, stippled and wide lines, and polygon
 * modes with quads, edge flags or two faces. The shared geometry code does the vertex work, and the
 * host fills an outline round each shape that comes out. */
#include <math.h>

#include "backends/virgl/draw/outline.h"
#include "backends/virgl/draw/paths.h"
#include "backends/virgl/shader/lower.h"
#include "geometry/capture.h"
#include "geometry/clip.h"

struct figures {
    struct virgl_batch batch;
    /* Of the inputs of the program for `surveyed`. */
    enum pipe_shape surveyed;
    uint64_t flat_slots, two_sided_slots;
    float stipple_phase;
};

static enum virgl_figure figure_for(const struct pipe_rasterizer *rasterizer, enum pipe_shape shape)
{
    bool smooth = rasterizer->smooth[shape];
    if (shape == PIPE_SHAPE_POLYGON)
        return smooth ? VIRGL_FIGURE_SMOOTH_POLYGON : VIRGL_FIGURE_SOLID;
    if (shape == PIPE_SHAPE_LINE)
        return smooth ? VIRGL_FIGURE_SMOOTH_LINE : VIRGL_FIGURE_LINE;
    if (rasterizer->point_sprite)
        return VIRGL_FIGURE_SPRITE;
    return smooth ? VIRGL_FIGURE_SMOOTH_POINT : VIRGL_FIGURE_SOLID;
}

static void survey_inputs(struct figures *figures, enum pipe_shape shape)
{
    const struct ir_program *program = figures->batch.pass.state->fragment_programs[shape];
    figures->surveyed = shape;
    figures->flat_slots = virgl_inputs_with(program, IR_INPUT_FLAT);
    figures->two_sided_slots = virgl_inputs_with(program, IR_INPUT_TWO_SIDED);
}

/* Does the choosing that the host's rasteriser would: of the face, and of the provoking vertex. */
static void resolve(const struct figures *figures, const struct geometry_captured *primitive,
                    unsigned which, struct virgl_corner *corner)
{
    const struct virgl_batch *batch = &figures->batch;
    const struct geometry_captured_vertex *vertex = &primitive->vertices[which];
    uint64_t from_back = primitive->face == PIPE_FACE_BACK ? figures->two_sided_slots : 0;
    for (uint64_t slots = batch->varyings & ~batch->figure_slots; slots;) {
        unsigned slot = util_take_bit(&slots);
        const float *source =
            (figures->flat_slots >> slot & 1 ? primitive->provoking : vertex)->slots;
        corner->slots[slot] = source[slot + (from_back >> slot & 1 ? IR_SLOT_BACK_DISTANCE : 0)];
    }

    const struct pipe_state *state = batch->pass.state;
    float depth_scale = state->viewport.scale[2];
    float offset = depth_scale != 0 ? primitive->depth_offset / depth_scale : 0;
    float w = vertex->slots[IR_SLOT_POSITION + 3];
    corner->x = vertex->window[0];
    corner->y = vertex->window[1];
    corner->slots[IR_SLOT_POSITION + 2] = vertex->slots[IR_SLOT_POSITION + 2] + offset * w;
    corner->slots[IR_SLOT_POSITION + 3] = w;
    bool is_sized = state->vertex_program->interface.outputs >> IR_SLOT_POINT_SIZE & 1;
    corner->slots[IR_SLOT_POINT_SIZE] =
        is_sized ? vertex->slots[IR_SLOT_POINT_SIZE] : state->rasterizer.point_size;
}

static void add_line(struct figures *figures, const struct geometry_captured *line,
                     const struct virgl_corner ends[2])
{
    float period = 16.0f * UTIL_MAX(figures->batch.pass.state->rasterizer.line_stipple_factor, 1);
    float phase = line->restarts_stipple ? 0 : figures->stipple_phase;
    figures->stipple_phase =
        fmodf(phase + virgl_outline_line(&figures->batch, ends, phase), period);
}

static bool starts_edge(const struct geometry_captured *polygon, unsigned corner)
{
    return polygon->vertices[corner].slots[IR_SLOT_EDGE_FLAG] != 0;
}

static void add_smooth_polygon(struct virgl_batch *batch, const struct geometry_captured *polygon,
                               const struct virgl_corner *corners)
{
    for (unsigned i = 1; i + 1 < polygon->count; i++) {
        unsigned outer_edges = (i == 1 && starts_edge(polygon, 0)) | starts_edge(polygon, i) << 1 |
                               (i + 2 == polygon->count && starts_edge(polygon, i + 1)) << 2;
        const struct virgl_corner *const triangle[] = {&corners[0], &corners[i], &corners[i + 1]};
        virgl_outline_smooth_triangle(batch, triangle, outer_edges, polygon->face);
    }
}

static void add_primitive(void *user, const struct geometry_captured *primitive)
{
    struct figures *figures = user;
    struct virgl_batch *batch = &figures->batch;
    enum virgl_figure figure = figure_for(&batch->pass.state->rasterizer, primitive->shape);
    if (!primitive->count || !virgl_batch_choose(batch, primitive->shape, figure))
        return;
    if (primitive->shape != figures->surveyed)
        survey_inputs(figures, primitive->shape);

    struct virgl_corner corners[GEOMETRY_MAX_CORNERS];
    for (unsigned i = 0; i < primitive->count; i++)
        resolve(figures, primitive, i, &corners[i]);
    if (primitive->shape == PIPE_SHAPE_POINT)
        virgl_outline_point(batch, corners);
    else if (primitive->shape == PIPE_SHAPE_LINE)
        add_line(figures, primitive, corners);
    else if (figure == VIRGL_FIGURE_SMOOTH_POLYGON)
        add_smooth_polygon(batch, primitive, corners);
    else
        virgl_batch_add(batch, corners, primitive->count, primitive->face, NULL);
}

bool virgl_draw_figures(struct pipe_context *pipe, const struct pipe_state *state,
                        const struct pipe_draw *draw)
{
    struct virgl_device *device = virgl_device_of(pipe->screen);
    if (!device->capture)
        device->capture = geometry_capture_create();
    if (!device->capture)
        return false;
    device->stream->statistics.software_draws++;

    struct figures figures = {.surveyed = PIPE_SHAPE_COUNT};
    virgl_batch_begin(&figures.batch, device, state, state->viewport.scale[2],
                      state->viewport.offset[2]);
    bool captured =
        geometry_capture_draw(device->capture, pipe, state, draw, add_primitive, &figures);
    return virgl_batch_end(&figures.batch) && captured;
}
