/* The general path. It measures with the first of eight lanes, so its sums are those of setup.c. */
#include "backends/cpu/shape.h"

#include <math.h>

#include "backends/cpu/measure.h"
#include "geometry/primitive.h"

typedef const union geometry_word *vertex;

/* NOLINTBEGIN(clang-analyzer-core.NullDereference): a point has one vertex, and a line two. */
static void load(struct cpu_eight *t, const vertex *v, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        for (unsigned axis = 0; axis < 2; axis++)
            t->places[i][axis] = util_splat(v[i][GEOMETRY_X + axis].integer);
}

static struct cpu_primitive *add(struct cpu_writer *writer, enum pipe_shape shape,
                                 const struct cpu_eight *t, unsigned visible)
{
    struct util_rectangle box = {t->box[0][0], t->box[1][0], t->box[2][0], t->box[3][0]};
    struct cpu_primitive *primitive = visible & 1 ? cpu_writer_add(writer, shape, box) : NULL;
    if (primitive) {
        for (unsigned i = 0; i < 4; i++)
            primitive->gradients[i] = t->gradients[i][0];
        primitive->flags = t->flags[0];
    }
    return primitive;
}

static struct cpu_primitive *add_point(struct cpu_writer *writer, vertex v)
{
    const struct geometry_stage *stage = writer->stage;
    bool has_size = geometry_has_slot(stage->layout, IR_SLOT_POINT_SIZE);
    util_floatx8 size = {has_size ? v[stage->point_size_word].real : stage->rasterizer->point_size};
    struct cpu_eight t;
    load(&t, &v, 1);
    struct cpu_primitive *point =
        add(writer, PIPE_SHAPE_POINT, &t, cpu_measure_points(&t, writer, size));
    if (point)
        point->vertices[0] = v;
    return point;
}

static struct cpu_primitive *add_line(struct cpu_writer *writer, const vertex v[2],
                                      bool restarts_stipple)
{
    struct cpu_eight t;
    struct geometry_line_spans spans;
    load(&t, v, 2);
    unsigned visible = cpu_measure_lines(&t, writer, &spans);

    const struct cpu_draw_state *state = cpu_writer_state(writer, PIPE_SHAPE_LINE);
    int32_t count = restarts_stipple ? 0 : (int32_t)writer->stipple_count;
    int32_t origin = spans.is_reversed[0] ? spans.high[0] - 1 + count : spans.low[0] - count;
    int32_t steps = UTIL_MAX(spans.high[0] - spans.low[0], 0);
    if (state->smooth || state->multisample) {
        float x = (float)(t.places[1][0][0] - t.places[0][0][0]) / GEOMETRY_PIXEL;
        float y = (float)(t.places[1][1][0] - t.places[0][1][0]) / GEOMETRY_PIXEL;
        origin = count;
        steps = (int32_t)ceilf(sqrtf(x * x + y * y));
    }
    if (state->stipple_factor)
        writer->stipple_count = (uint32_t)(count + steps) % (16U * state->stipple_factor);

    struct cpu_primitive *line = add(writer, PIPE_SHAPE_LINE, &t, visible);
    if (line) {
        line->vertices[0] = v[0];
        line->vertices[1] = v[1];
        line->stipple_origin = origin;
    }
    return line;
}
/* NOLINTEND(clang-analyzer-core.NullDereference) */

/* Bit n of `outline` is the edge that faces v[n]. */
static void add_triangle(struct cpu_writer *writer, const vertex v[3], vertex provoking,
                         unsigned outline)
{
    struct cpu_eight t;
    load(&t, v, 3);
    struct cpu_primitive *triangle =
        add(writer, PIPE_SHAPE_POLYGON, &t, cpu_measure_triangles(&t, writer));
    if (!triangle)
        return;
    unsigned second = t.is_clockwise[0] ? 2 : 1;
    unsigned third = 3 - second;
    triangle->vertices[0] = v[0];
    triangle->vertices[1] = v[second];
    triangle->third = v[third];
    triangle->provoking = provoking;
    triangle->flags |= (outline & 1) | (outline >> second & 1) << 1 | (outline >> third & 1) << 2;
}

static void add_polygon(struct cpu_writer *writer, const struct geometry_shape *shape,
                        const vertex *v)
{
    const struct geometry_vertex *corners = shape->vertices;
    for (unsigned i = 1; i + 1 < shape->count; i++) {
        unsigned outline = corners[i].starts_edge;
        outline |= (i + 2 == shape->count && corners[i + 1].starts_edge) << 1;
        outline |= (i == 1 && corners[0].starts_edge) << 2;
        add_triangle(writer, (const vertex[]){v[0], v[i], v[i + 1]}, shape->provoking, outline);
    }
}

struct receiver {
    struct cpu_writer *writer;
    const struct geometry_piece *piece;
};

/* Vertices that clipping made must be moved into the scene. */
static vertex keep(const struct receiver *receiver, vertex v)
{
    size_t size = receiver->writer->stage->stride * sizeof *v;
    if ((uintptr_t)v - (uintptr_t)receiver->piece->vertices < receiver->piece->vertex_count * size)
        return v;
    void *copy = cpu_writer_allocate(receiver->writer, size);
    return copy ? memcpy(copy, v, size) : NULL;
}

static void receive(void *user, const struct geometry_shape *shape)
{
    const struct receiver *receiver = user;
    vertex v[GEOMETRY_MAX_CORNERS] = {0};
    for (unsigned i = 0; i < shape->count; i++)
        v[i] = keep(receiver, shape->vertices[i].words);
    if (receiver->writer->failed)
        return;
    if (shape->shape == PIPE_SHAPE_POLYGON) {
        add_polygon(receiver->writer, shape, v);
        return;
    }
    struct cpu_primitive *primitive = shape->shape == PIPE_SHAPE_POINT
                                          ? add_point(receiver->writer, v[0])
                                          : add_line(receiver->writer, v, shape->restarts_stipple);
    if (primitive) {
        primitive->provoking = shape->provoking;
        primitive->depth_offset = shape->depth_offset;
        primitive->flags |= shape->face == PIPE_FACE_BACK ? CPU_BACK_FACE : 0;
    }
}

void UTIL_SIMD_NAME(cpu_set_up_one)(struct cpu_writer *writer, const struct geometry_piece *piece,
                                    uint32_t number)
{
    geometry_process(writer->stage, piece, number, receive, &(struct receiver){writer, piece});
}
