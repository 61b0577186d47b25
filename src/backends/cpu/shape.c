/* The boxes and gradients of points, lines and single triangles: sections 3.3 to 3.5 of the
 * OpenGL 1.5 specification. */
#include "backends/cpu/shape.h"

#include <math.h>

#include "geometry/line.h"
#include "geometry/primitive.h"

typedef const union geometry_word *vertex;

enum {
    HALF_PIXEL = GEOMETRY_PIXEL / 2
};

/* The pixels whose centres are within `margin` of the box round some vertices. */
UTIL_INLINE struct util_rectangle box_round(const vertex *v, unsigned count, int32_t margin_x,
                                            int32_t margin_y)
{
    struct util_rectangle box = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};
    for (unsigned i = 0; i < count; i++) {
        int32_t x = v[i][GEOMETRY_X].integer;
        int32_t y = v[i][GEOMETRY_Y].integer;
        box = util_rectangle_enclose(box, (struct util_rectangle){x, y, x, y});
    }
    return (struct util_rectangle){
        CPU_FIRST_PIXEL(box.x0 - margin_x), CPU_FIRST_PIXEL(box.y0 - margin_y),
        CPU_FIRST_PIXEL(box.x1 + margin_x), CPU_FIRST_PIXEL(box.y1 + margin_y)};
}

static const struct cpu_draw_state *state_of(const struct cpu_writer *writer, enum pipe_shape shape)
{
    return writer->scene->states[writer->states[shape]];
}

UTIL_INLINE struct cpu_primitive *add_point(struct cpu_writer *writer, vertex v)
{
    const struct geometry_stage *stage = writer->stage;
    const struct cpu_draw_state *state = state_of(writer, PIPE_SHAPE_POINT);
    float size = stage->rasterizer->point_size;
    if (geometry_has_slot(stage->layout, IR_SLOT_POINT_SIZE))
        size = v[stage->point_size_word].real;
    size = UTIL_CLAMP(size, 1.0F / GEOMETRY_PIXEL, CPU_MAX_WIDTH);

    struct util_rectangle box;
    if (state->smooth || state->multisample || stage->rasterizer->point_sprite) {
        int32_t reach = (int32_t)(size * HALF_PIXEL + 0.5F) +
                        (state->smooth || state->multisample ? HALF_PIXEL : 0);
        box = box_round(&v, 1, reach, reach);
    } else {
        int32_t width = UTIL_MAX((int32_t)(size + 0.5F), 1);
        box.x0 = (v[GEOMETRY_X].integer - (width - 1) * HALF_PIXEL) >> GEOMETRY_SUBPIXEL_BITS;
        box.y0 = (v[GEOMETRY_Y].integer - (width - 1) * HALF_PIXEL) >> GEOMETRY_SUBPIXEL_BITS;
        box.x1 = box.x0 + width;
        box.y1 = box.y0 + width;
    }
    struct cpu_primitive *point = cpu_writer_add(writer, PIPE_SHAPE_POINT, box);
    if (point) {
        point->vertices[0] = v;
        point->gradients[0] = 1 / size;
        point->gradients[1] = size / 2;
    }
    return point;
}

/* The box ends the line, and its two sides are edges. A rectangle has four edges. */
UTIL_INLINE struct util_rectangle line_box(const struct cpu_draw_state *state, const vertex v[2],
                                           struct geometry_line_span span)
{
    if (state->smooth || state->multisample)
        return box_round(v, 2, state->line_width / 2 + GEOMETRY_PIXEL,
                         state->line_width / 2 + GEOMETRY_PIXEL);
    /* An end's column has its centre within a pixel of it, and the line climbs no faster. */
    int32_t reach = state->line_width / 2 + GEOMETRY_PIXEL;
    struct util_rectangle box = box_round(v, 2, reach, reach);
    *(span.axis ? &box.y0 : &box.x0) = span.low;
    *(span.axis ? &box.y1 : &box.x1) = span.high;
    return box;
}

UTIL_INLINE struct cpu_primitive *add_line(struct cpu_writer *writer, const vertex v[2],
                                           bool restarts_stipple)
{
    const struct cpu_draw_state *state = state_of(writer, PIPE_SHAPE_LINE);
    const int32_t from[2] = {v[0][GEOMETRY_X].integer, v[0][GEOMETRY_Y].integer};
    const int32_t to[2] = {v[1][GEOMETRY_X].integer, v[1][GEOMETRY_Y].integer};
    struct geometry_line_span span =
        geometry_line_span(from, to, state->line_width / GEOMETRY_PIXEL);
    const float along[2] = {(float)(to[0] - from[0]) / GEOMETRY_PIXEL,
                            (float)(to[1] - from[1]) / GEOMETRY_PIXEL};
    bool is_rectangle = state->smooth || state->multisample;
    int32_t count = restarts_stipple ? 0 : (int32_t)writer->stipple_count;
    if (state->stipple_factor) {
        int32_t steps = is_rectangle
                            ? (int32_t)ceilf(sqrtf(along[0] * along[0] + along[1] * along[1]))
                            : UTIL_MAX(span.high - span.low, 0);
        writer->stipple_count = (uint32_t)(count + steps) % (16U * state->stipple_factor);
    }

    struct cpu_primitive *line =
        along[span.axis] == 0 ? NULL
                              : cpu_writer_add(writer, PIPE_SHAPE_LINE, line_box(state, v, span));
    if (!line)
        return NULL;
    line->vertices[0] = v[0];
    line->vertices[1] = v[1];
    line->stipple_origin = span.is_reversed ? span.high - 1 + count : span.low - count;
    line->flags = (span.axis ? CPU_Y_MAJOR : 0) | (span.is_reversed ? CPU_REVERSED : 0);
    if (is_rectangle) {
        line->stipple_origin = count;
        float inverse_square = 1 / (along[0] * along[0] + along[1] * along[1]);
        float inverse_length = sqrtf(inverse_square);
        line->gradients[0] = along[0] * inverse_square;
        line->gradients[1] = along[1] * inverse_square;
        line->gradients[2] = -along[1] * inverse_length;
        line->gradients[3] = along[0] * inverse_length;
    } else {
        /* Section 3.4.2: all of a wide line's column has the same data. */
        line->gradients[span.axis] = 1 / along[span.axis];
    }
    return line;
}

/* setup.c does the same sums for eight at once. Bit n of `outline` is the edge that faces v[n]. */
static void add_triangle(struct cpu_writer *writer, const vertex v[3], vertex provoking,
                         unsigned outline)
{
    const struct pipe_rasterizer *rasterizer = writer->stage->rasterizer;
    int32_t x[2];
    int32_t y[2];
    for (unsigned i = 0; i < 2; i++) {
        x[i] = v[i + 1][GEOMETRY_X].integer - v[0][GEOMETRY_X].integer;
        y[i] = v[i + 1][GEOMETRY_Y].integer - v[0][GEOMETRY_Y].integer;
    }
    int64_t area = (int64_t)x[0] * y[1] - (int64_t)x[1] * y[0];
    bool is_clockwise = area < 0;
    enum pipe_face face =
        is_clockwise == rasterizer->front_is_clockwise ? PIPE_FACE_FRONT : PIPE_FACE_BACK;
    int32_t margin =
        rasterizer->smooth[PIPE_SHAPE_POLYGON] || rasterizer->multisample ? HALF_PIXEL : 0;
    struct cpu_primitive *triangle =
        !area || rasterizer->cull[face]
            ? NULL
            : cpu_writer_add(writer, PIPE_SHAPE_POLYGON, box_round(v, 3, margin, margin));
    if (!triangle)
        return;

    unsigned second = is_clockwise;
    unsigned third = !is_clockwise;
    float scale = GEOMETRY_PIXEL / fabsf((float)area);
    triangle->vertices[0] = v[0];
    triangle->vertices[1] = v[1 + second];
    triangle->third = v[1 + third];
    triangle->provoking = provoking;
    triangle->gradients[0] = (float)y[third] * scale;
    triangle->gradients[1] = (float)-x[third] * scale;
    triangle->gradients[2] = (float)-y[second] * scale;
    triangle->gradients[3] = (float)x[second] * scale;
    outline =
        (outline & 1) | (outline >> (1 + second) & 1) << 1 | (outline >> (1 + third) & 1) << 2;
    triangle->flags = outline | (face == PIPE_FACE_BACK ? CPU_BACK_FACE : 0);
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

void cpu_set_up_one(struct cpu_writer *writer, const struct geometry_piece *piece, uint32_t number)
{
    geometry_process(writer->stage, piece, number, receive, &(struct receiver){writer, piece});
}

UTIL_INLINE void set_up_directly(struct cpu_writer *writer, const struct geometry_piece *piece,
                                 enum pipe_shape shape)
{
    size_t size = geometry_corner_count(shape);
    size_t stride = writer->stage->stride;
    for (uint32_t i = 0; i < piece->primitive_count; i++) {
        const uint32_t *corners = &piece->corners[i * size];
        const vertex v[2] = {piece->vertices + corners[0] * stride,
                             piece->vertices + corners[size - 1] * stride};
        if (v[0][GEOMETRY_X].integer == GEOMETRY_OUTSIDE ||
            v[1][GEOMETRY_X].integer == GEOMETRY_OUTSIDE) {
            cpu_set_up_one(writer, piece, i);
            continue;
        }
        struct cpu_primitive *primitive =
            shape == PIPE_SHAPE_POINT
                ? add_point(writer, v[0])
                : add_line(writer, v, piece->flags[i] & GEOMETRY_RESTARTS_STIPPLE);
        if (primitive)
            primitive->provoking = v[1];
    }
}

void cpu_set_up_each(struct cpu_writer *writer, const struct geometry_piece *piece)
{
    if (writer->stage->shape == PIPE_SHAPE_POINT) {
        set_up_directly(writer, piece, PIPE_SHAPE_POINT);
    } else if (writer->stage->shape == PIPE_SHAPE_LINE) {
        set_up_directly(writer, piece, PIPE_SHAPE_LINE);
    } else {
        for (uint32_t i = 0; i < piece->primitive_count; i++)
            cpu_set_up_one(writer, piece, i);
    }
}
