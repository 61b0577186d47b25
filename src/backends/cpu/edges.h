/* The edges of triangles and lines, as half-planes in exact integers. */
#pragma once

#include <math.h>
#include <stdlib.h>

#include "backends/cpu/primitive.h"

enum {
    CPU_MAX_EDGES = 4
};

/* A place (x, y) subpixels from a reference is inside if a * x + b * y + c >= 0. */
struct cpu_edge {
    int32_t a, b;
    int64_t c;
};

/* The edge with normal (a, b) that passes `reach` / |(a, b)| outside a vertex. A sample exactly on
 * it is inside only for a left or a bottom edge, so two primitives that share it draw it once. */
UTIL_INLINE struct cpu_edge cpu_edge_at(int32_t a, int32_t b, const union geometry_word *vertex,
                                        int64_t reach, int32_t x, int32_t y)
{
    int64_t c = (int64_t)a * (x - vertex[GEOMETRY_X].integer) +
                (int64_t)b * (y - vertex[GEOMETRY_Y].integer);
    return (struct cpu_edge){a, b, c + reach - (2 * a - (b <= 0) < 0)};
}

UTIL_INLINE void cpu_triangle_edges(const struct cpu_primitive *triangle, bool smooth, int32_t x,
                                    int32_t y, struct cpu_edge *edges)
{
    const union geometry_word *v[3] = {triangle->vertices[0], triangle->vertices[1],
                                       triangle->third};
#pragma GCC unroll 3
    for (unsigned i = 0; i < 3; i++) {
        const union geometry_word *from = v[(i + 1) % 3];
        const union geometry_word *to = v[(i + 2) % 3];
        int32_t a = from[GEOMETRY_Y].integer - to[GEOMETRY_Y].integer;
        int32_t b = to[GEOMETRY_X].integer - from[GEOMETRY_X].integer;
        int64_t reach = smooth && triangle->flags >> i & 1
                            ? (int64_t)(abs(a) + abs(b)) * (GEOMETRY_PIXEL / 2)
                            : 0;
        edges[i] = cpu_edge_at(a, b, from, reach, x, y);
    }
}

/* The two sides, and then for a smooth or multisampled line the two ends. A plain line's width is
 * measured along its minor axis. */
UTIL_INLINE void cpu_line_edges(const struct cpu_primitive *line,
                                const struct cpu_draw_state *state, bool is_rectangle, int32_t x,
                                int32_t y, struct cpu_edge *edges)
{
    const union geometry_word *from = line->vertices[0];
    const union geometry_word *to = line->vertices[1];
    int32_t along_x = to[GEOMETRY_X].integer - from[GEOMETRY_X].integer;
    int32_t along_y = to[GEOMETRY_Y].integer - from[GEOMETRY_Y].integer;
    int64_t reach = (int64_t)UTIL_MAX(abs(along_x), abs(along_y)) * (state->line_width / 2);
    if (is_rectangle) {
        double length = sqrt((double)along_x * along_x + (double)along_y * along_y);
        double fringe = state->smooth ? GEOMETRY_PIXEL / 2.0 : 0;
        reach = (int64_t)(length * (state->line_width / 2.0 + fringe));
        edges[2] = cpu_edge_at(along_x, along_y, from, (int64_t)(length * fringe), x, y);
        edges[3] = cpu_edge_at(-along_x, -along_y, to, (int64_t)(length * fringe), x, y);
    }
    /* Section 3.4.1 nudges a plain line left, and much less down, to choose between two pixels. */
    bool is_first_low = along_y ? along_y < 0 : along_x > 0;
    int64_t on_line = (int64_t)along_x * (y - from[GEOMETRY_Y].integer) -
                      (int64_t)along_y * (x - from[GEOMETRY_X].integer);
    edges[0] = (struct cpu_edge){-along_y, along_x, reach + on_line - !is_first_low};
    edges[1] = (struct cpu_edge){along_y, -along_x, reach - on_line - is_first_low};
}
