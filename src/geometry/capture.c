/* Runs a draw's pieces one after another, and hands each shape on as plain floats. */
#include "geometry/capture.h"

#include <stdlib.h>

#include "geometry/primitive.h"
#include "util/memory.h"
#include "util/thread.h"

struct geometry_capture {
    struct geometry_stage stage;
    const struct pipe_viewport *viewport;
    geometry_capture_callback *callback;
    void *user;
    struct geometry_piece piece;
    union geometry_word vertices[GEOMETRY_PIECE_BYTES / sizeof(union geometry_word)];
    struct exec_scratch scratch;
};

struct geometry_capture *geometry_capture_create(void)
{
    struct geometry_capture *capture = util_pages_allocate(sizeof *capture);
    if (!capture)
        return NULL;
    util_pages_show_pointers(&capture->stage, sizeof capture->stage, true);
    geometry_stage_init(&capture->stage);
    return capture;
}

void geometry_capture_destroy(struct geometry_capture *capture)
{
    if (!capture)
        return;
    geometry_stage_finish(&capture->stage);
    util_pages_show_pointers(&capture->stage, sizeof capture->stage, false);
    util_pages_free(capture, sizeof *capture);
}

static void unpack_slots(struct geometry_layout layout, const union geometry_word *words,
                         struct geometry_captured_vertex *out)
{
    *out = (struct geometry_captured_vertex){0};
    words += GEOMETRY_FIRST_SLOT;
    for (uint64_t slots = layout.slots; slots; words++) {
        unsigned slot = util_take_bit(&slots);
        bool is_color = layout.color_slots >> slot & 1;
        out->slots[slot] = is_color ? (float)words->integer / IR_COLOR_ONE : words->real;
    }
}

static void hand_on(void *user, const struct geometry_shape *shape)
{
    const struct geometry_capture *capture = user;
    struct geometry_captured_vertex vertices[GEOMETRY_MAX_CORNERS];
    struct geometry_captured_vertex provoking;
    unpack_slots(capture->stage.layout, shape->provoking, &provoking);
    for (unsigned i = 0; i < shape->count; i++) {
        const float *clip = shape->vertices[i].clip;
        unpack_slots(capture->stage.layout, shape->vertices[i].words, &vertices[i]);
        memcpy(&vertices[i].slots[IR_SLOT_POSITION], clip, 4 * sizeof *clip);
        if (capture->stage.shape == PIPE_SHAPE_POLYGON)
            vertices[i].slots[IR_SLOT_EDGE_FLAG] = shape->vertices[i].starts_edge;
        for (unsigned axis = 0; axis < 3; axis++)
            vertices[i].window[axis] = clip[axis] / clip[3] * capture->viewport->scale[axis] +
                                       capture->viewport->offset[axis];
    }
    struct geometry_captured primitive = {
        .shape = shape->shape,
        .face = shape->face,
        .restarts_stipple = shape->restarts_stipple,
        .depth_offset = shape->depth_offset,
        .count = shape->count,
        .vertices = vertices,
        .provoking = &provoking,
    };
    capture->callback(capture->user, &primitive);
}

bool geometry_capture_draw(struct geometry_capture *capture, struct pipe_context *pipe,
                           const struct pipe_state *state, const struct pipe_draw *draw,
                           geometry_capture_callback *callback, void *user)
{
    struct geometry_stage *stage = &capture->stage;
    capture->viewport = &state->viewport;
    capture->callback = callback;
    capture->user = user;

    util_float_mode mode = util_float_mode_enter();
    bool is_ready = geometry_stage_prepare(stage, pipe, state, PIPE_DIRTY_ALL, draw, false);
    struct geometry_cursor cursor = {0};
    while (is_ready && !stage->is_empty &&
           geometry_piece_assemble(&capture->piece, stage, &cursor)) {
        geometry_piece_shade(&capture->piece, stage, capture->vertices, &capture->scratch);
        for (uint32_t i = 0; i < capture->piece.primitive_count; i++)
            geometry_process(stage, &capture->piece, i, hand_on, capture);
    }
    util_float_mode_leave(mode);
    return is_ready;
}
