/* Runs a draw as far as clipping, for selection, feedback and the raster position. */
#include "geometry/capture.h"

#include <math.h>
#include <stdlib.h>

#include "tracker/hooks.h"
#include "tracker/state/arrays.h"
#include "tracker/state/programs.h"
#include "tracker/state/update.h"

struct delivery {
    struct tracker *tracker;
    enum gl_capture_detail detail;
    gl_capture_callback *callback;
    bool out_of_memory;
};

static bool reserve_vertices(struct tracker *tracker, unsigned count)
{
    if (count <= tracker->captured_capacity)
        return true;
    count = UTIL_MAX(count, 16);
    struct gl_captured_vertex *vertices = calloc(count, sizeof *vertices);
    if (!vertices)
        return false;
    free(tracker->captured);
    tracker->captured = vertices;
    tracker->captured_capacity = count;
    return true;
}

static void convert_colors(const struct gl_context *gl, enum gl_capture_detail detail,
                           const float *slots, struct gl_captured_vertex *vertex)
{
    bool indices = gl_is_index_mode(gl);
    memcpy(vertex->color, &slots[IR_SLOT_COLOR], (indices ? 1 : 4) * sizeof(float));
    if (detail == GL_CAPTURE_ALL && !indices) {
        memcpy(vertex->secondary_color, &slots[IR_SLOT_SECONDARY_COLOR], 3 * sizeof(float));
        vertex->secondary_color[3] = 1;
    }
}

static void convert_vertex(const struct gl_context *gl, enum gl_capture_detail detail,
                           const struct geometry_captured *primitive, unsigned which,
                           struct gl_captured_vertex *vertex)
{
    const struct geometry_captured_vertex *source = &primitive->vertices[which];
    memcpy(vertex->window, source->window, sizeof source->window);
    vertex->window[3] = source->slots[IR_SLOT_POSITION + 3];
    if (detail == GL_CAPTURE_WINDOW)
        return;

    const struct gl_lighting *lighting = &gl->lighting;
    const float *colors = (lighting->shade_model == GL_FLAT ? primitive->provoking : source)->slots;
    bool back = primitive->face == PIPE_FACE_BACK && lighting->enabled && lighting->two_side;
    convert_colors(gl, detail, colors + (back ? IR_SLOT_BACK_DISTANCE : 0), vertex);

    unsigned units = detail == GL_CAPTURE_ALL ? GL_UNIT_COUNT : 1;
    memcpy(vertex->texture, &source->slots[IR_SLOT_TEXTURE], units * sizeof vertex->texture[0]);
    if (detail == GL_CAPTURE_ALL) {
        float fog = source->slots[IR_SLOT_FOG];
        vertex->fog = gl->fog.coordinate_source == GL_FRAGMENT_DEPTH ? fabsf(fog) : fog;
    }
}

static void deliver(void *user, const struct geometry_captured *primitive)
{
    struct delivery *delivery = user;
    struct tracker *tracker = delivery->tracker;
    if (!reserve_vertices(tracker, primitive->count)) {
        delivery->out_of_memory = true;
        return;
    }
    for (unsigned i = 0; i < primitive->count; i++)
        convert_vertex(&tracker->gl, delivery->detail, primitive, i, &tracker->captured[i]);
    delivery->callback(&tracker->gl, tracker->captured, primitive->count,
                       primitive->restarts_stipple);
}

bool tracker_capture(struct gl_context *context, const struct gl_vertex_inputs *inputs,
                     const struct pipe_draw *draw, enum gl_capture_detail detail,
                     gl_capture_callback *callback)
{
    const uint32_t parts = TRACKER_PART_FRAMEBUFFER | TRACKER_PART_VIEWPORT |
                           TRACKER_PART_RASTERIZER | TRACKER_PART_MODELVIEW_KIND |
                           TRACKER_PART_TEXTURE_MATRIX_KINDS | TRACKER_PART_SHINE |
                           TRACKER_PART_VERTEX_KEYS;
    struct tracker *tracker = tracker_of(context);
    if (!tracker->capture)
        tracker->capture = geometry_capture_create();
    if (!tracker->capture || !tracker_update(tracker, parts))
        return false;

    tracker_inspect_arrays(tracker, inputs);
    if (!tracker_bind_vertex_program(tracker, TRACKER_USE_CAPTURE + detail))
        return false;
    tracker_bind_arrays(tracker, inputs);

    /* Section 5.2: selection is of the polygon itself, whatever its mode. */
    struct pipe_state *state = &context->pipe->state;
    uint8_t modes[2];
    memcpy(modes, state->rasterizer.polygon_mode, sizeof modes);
    if (detail == GL_CAPTURE_WINDOW)
        memset(state->rasterizer.polygon_mode, PIPE_SHAPE_POLYGON, sizeof modes);

    struct delivery delivery = {tracker, detail, callback, false};
    bool done =
        geometry_capture_draw(tracker->capture, context->pipe, state, draw, deliver, &delivery);
    memcpy(state->rasterizer.polygon_mode, modes, sizeof modes);
    return done && !delivery.out_of_memory;
}
