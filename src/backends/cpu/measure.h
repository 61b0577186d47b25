/* The boxes and gradients of points, lines and triangles, eight at a time: sections 3.3 to 3.5 of
 * the OpenGL 1.5 specification. Each function returns a bit for each lane that may cover a pixel.
 */
#pragma once

#include "backends/cpu/writer.h"
#include "geometry/line.h"
#include "pipe/point.h"

enum {
    CPU_SETUP_LANES = 8,
    CPU_HALF_PIXEL = GEOMETRY_PIXEL / 2
};

/* See cpu_primitive. */
struct cpu_eight {
    util_int32x8 places[3][2]; /* x and y of each corner: the only input */
    util_int32x8 box[4];
    util_floatx8 gradients[4];
    util_int32x8 flags;
    util_int32x8 is_clockwise;
};

#define CPU_AS(type, vector) __builtin_convertvector(vector, type)

/* Half-open: the first pixel whose centre is at or beyond a place in subpixels. */
UTIL_INLINE util_int32x8 cpu_first_pixel(util_int32x8 place)
{
    return (place + (CPU_HALF_PIXEL - 1)) >> GEOMETRY_SUBPIXEL_BITS;
}

/* The pixels whose centres are within `margin` of the box round the corners. Returns a number that
 * is at least the larger side of that, in subpixels and without the margin. */
UTIL_INLINE util_int32x8 cpu_find_boxes(struct cpu_eight *t, unsigned corners, util_int32x8 margin)
{
    util_int32x8 extent = {0};
#pragma GCC unroll 2
    for (unsigned axis = 0; axis < 2; axis++) {
        util_int32x8 low = t->places[0][axis];
        util_int32x8 high = low;
#pragma GCC unroll 2
        for (unsigned i = 1; i < corners; i++) {
            low = util_minimum(low, t->places[i][axis]);
            high = util_maximum(high, t->places[i][axis]);
        }
        extent |= high - low;
        t->box[axis] = cpu_first_pixel(low - margin);
        t->box[2 + axis] = cpu_first_pixel(high + margin);
    }
    return extent;
}

UTIL_INLINE unsigned cpu_scissor_boxes(struct cpu_eight *t, struct util_rectangle scissor)
{
    t->box[0] = util_maximum(t->box[0], util_splat(scissor.x0));
    t->box[1] = util_maximum(t->box[1], util_splat(scissor.y0));
    t->box[2] = util_minimum(t->box[2], util_splat(scissor.x1));
    t->box[3] = util_minimum(t->box[3], util_splat(scissor.y1));
    return util_signs((t->box[0] - t->box[2]) & (t->box[1] - t->box[3]));
}

UTIL_INLINE unsigned cpu_measure_points(struct cpu_eight *t, const struct cpu_writer *writer,
                                        util_floatx8 size)
{
    const struct cpu_draw_state *state = cpu_writer_state(writer, PIPE_SHAPE_POINT);
    size = util_clamp(size, 1.0F / GEOMETRY_PIXEL, CPU_MAX_WIDTH);
    if (state->smooth || state->multisample || writer->stage->rasterizer->point_sprite) {
        int32_t fringe = state->smooth || state->multisample ? CPU_HALF_PIXEL : 0;
        cpu_find_boxes(t, 1, CPU_AS(util_int32x8, size * (float)CPU_HALF_PIXEL + 0.5F) + fringe);
    } else {
        util_int32x8 width =
            util_maximum(CPU_AS(util_int32x8, size + PIPE_POINT_ROUNDING), util_splat(1));
        for (unsigned axis = 0; axis < 2; axis++) {
            t->box[axis] =
                (t->places[0][axis] - (width - 1) * CPU_HALF_PIXEL) >> GEOMETRY_SUBPIXEL_BITS;
            t->box[2 + axis] = t->box[axis] + width;
        }
    }
    t->gradients[0] = 1 / size;
    t->gradients[1] = size / 2;
    t->gradients[2] = t->gradients[3] = (util_floatx8){0};
    t->flags = (util_int32x8){0};
    return cpu_scissor_boxes(t, writer->scissor);
}

/* A plain line is ended by its box, and its two sides are edges. A rectangle has four edges. */
UTIL_INLINE unsigned cpu_measure_lines(struct cpu_eight *t, const struct cpu_writer *writer,
                                       struct geometry_line_spans *spans)
{
    const struct cpu_draw_state *state = cpu_writer_state(writer, PIPE_SHAPE_LINE);
    *spans = geometry_line_spans(t->places[0], t->places[1], state->line_width / GEOMETRY_PIXEL);
    t->flags = (spans->is_steep & CPU_Y_MAJOR) | (spans->is_reversed & CPU_REVERSED);
    util_int32x8 steps[2] = {t->places[1][0] - t->places[0][0], t->places[1][1] - t->places[0][1]};
    util_floatx8 x = CPU_AS(util_floatx8, steps[0]) / (float)GEOMETRY_PIXEL;
    util_floatx8 y = CPU_AS(util_floatx8, steps[1]) / (float)GEOMETRY_PIXEL;

    if (state->smooth || state->multisample) {
        cpu_find_boxes(t, 2, util_splat(state->line_width / 2 + GEOMETRY_PIXEL));
        util_floatx8 inverse_square = 1 / (x * x + y * y);
        util_floatx8 inverse_length = util_square_root(inverse_square);
        t->gradients[0] = x * inverse_square;
        t->gradients[1] = y * inverse_square;
        t->gradients[2] = -y * inverse_length;
        t->gradients[3] = x * inverse_length;
    } else {
        /* No column's centre is over half a pixel beyond an end, and the line climbs no faster. */
        cpu_find_boxes(t, 2, util_splat(state->line_width / 2 + CPU_HALF_PIXEL + 1));
        t->box[0] = util_choose(spans->is_steep, t->box[0], spans->low);
        t->box[1] = util_choose(spans->is_steep, spans->low, t->box[1]);
        t->box[2] = util_choose(spans->is_steep, t->box[2], spans->high);
        t->box[3] = util_choose(spans->is_steep, spans->high, t->box[3]);
        /* Section 3.4.2: all of a wide line's column has the same data. */
        util_int32x8 major = util_choose(spans->is_steep, (util_int32x8)y, (util_int32x8)x);
        util_int32x8 inverse = (util_int32x8)(1 / (util_floatx8)major);
        t->gradients[0] = (util_floatx8)(inverse & ~spans->is_steep);
        t->gradients[1] = (util_floatx8)(inverse & spans->is_steep);
        t->gradients[2] = t->gradients[3] = (util_floatx8){0};
    }
    return cpu_scissor_boxes(t, writer->scissor) & util_signs((steps[0] | steps[1]) != 0);
}

/* The gradients are of the corners in anticlockwise order. */
UTIL_INLINE unsigned cpu_measure_triangles(struct cpu_eight *t, const struct cpu_writer *writer)
{
    const struct pipe_rasterizer *rasterizer = writer->stage->rasterizer;
    bool has_fringe = rasterizer->smooth[PIPE_SHAPE_POLYGON] || rasterizer->multisample;
    util_int32x8 extent = cpu_find_boxes(t, 3, util_splat(has_fringe ? CPU_HALF_PIXEL : 0));

    /* Doubles hold the products exactly. */
    util_int32x8 x[2] = {t->places[1][0] - t->places[0][0], t->places[2][0] - t->places[0][0]};
    util_int32x8 y[2] = {t->places[1][1] - t->places[0][1], t->places[2][1] - t->places[0][1]};
    util_doublex8 exact = CPU_AS(util_doublex8, x[0]) * CPU_AS(util_doublex8, y[1]) -
                          CPU_AS(util_doublex8, x[1]) * CPU_AS(util_doublex8, y[0]);
    util_int32x8 area = (util_int32x8)CPU_AS(util_floatx8, exact);
    util_int32x8 size = area & INT32_MAX;
    util_int32x8 turned = area >> 31;
    util_floatx8 scale = (float)GEOMETRY_PIXEL / (util_floatx8)size;
    t->gradients[0] = CPU_AS(util_floatx8, util_choose(turned, y[0], y[1])) * scale;
    t->gradients[1] = CPU_AS(util_floatx8, -util_choose(turned, x[0], x[1])) * scale;
    t->gradients[2] = CPU_AS(util_floatx8, -util_choose(turned, y[1], y[0])) * scale;
    t->gradients[3] = CPU_AS(util_floatx8, util_choose(turned, x[1], x[0])) * scale;
    t->is_clockwise = turned;

    util_int32x8 is_back = turned ^ -(int32_t)rasterizer->front_is_clockwise;
    t->flags =
        (is_back & CPU_BACK_FACE) | ((extent < CPU_COMPACT_SIZE * GEOMETRY_PIXEL) & CPU_COMPACT);
    unsigned back = util_signs(is_back);
    unsigned culled = (rasterizer->cull[PIPE_FACE_BACK] ? back : 0) |
                      (rasterizer->cull[PIPE_FACE_FRONT] ? ~back : 0);
    return cpu_scissor_boxes(t, writer->scissor) & util_signs(-size) & ~culled;
}
