/* Lists the corners of a draw's points, lines or triangles. */
#pragma once

#include "pipe/command.h"
#include "util/simd.h"

/* GL_QUADS cut from the first vertex to the third, as most hardware cuts them. PIPE_QUADS are cut
 * the other way, so that the provoking vertex is the last corner of both halves. */
enum {
    GEOMETRY_FANNED_QUADS = PIPE_POLYGON + 1
};

static inline unsigned geometry_corner_count(enum pipe_shape shape)
{
    return shape + 1;
}

/* Quads and polygons count as their triangles. */
static inline uint32_t geometry_primitive_count(enum pipe_primitive primitive, uint32_t vertices)
{
    switch (primitive) {
    case PIPE_POINTS:
        return vertices;
    case PIPE_LINES:
        return vertices / 2;
    case PIPE_LINE_LOOP:
        return vertices < 2 ? 0 : vertices;
    case PIPE_LINE_STRIP:
        return vertices < 2 ? 0 : vertices - 1;
    case PIPE_TRIANGLES:
        return vertices / 3;
    case PIPE_QUADS:
        return vertices / 4 * 2;
    case PIPE_QUAD_STRIP:
        return vertices < 4 ? 0 : (vertices - 2) / 2 * 2;
    default:
        return vertices < 3 ? 0 : vertices - 2;
    }
}

enum geometry_flags {
    /* Bit n: the edge from corner n to the next is on the polygon's outline. */
    GEOMETRY_EDGES = 7,
    GEOMETRY_USES_EDGE_FLAGS = 1 << 3,
    GEOMETRY_STARTS_AT_LAST = 1 << 4, /* the outline reaches this triangle at its last corner */
    GEOMETRY_RESTARTS_STIPPLE = 1 << 5,
    GEOMETRY_PROVOKED_BY_NEXT = 1 << 6, /* the first half of a fanned quad */
};

/* The place of the provoking vertex among the corners of a primitive and of those after it. */
static inline unsigned geometry_provoking_corner(unsigned corner_count, unsigned flags)
{
    return corner_count - 1 + (flags & GEOMETRY_PROVOKED_BY_NEXT ? corner_count : 0);
}

/* Assembly may scribble on the corners and flags of this many primitives after the last. */
enum {
    GEOMETRY_ASSEMBLY_SLACK = 8
};

struct geometry_bounds {
    uint32_t lowest, highest;
};

struct geometry_assembler {
    /* Writes the corners of `count` primitives of a range, from its primitive number `first`:
     * positions in the draw's indices, or elements if it has none. `flags` may be NULL. */
    void (*assemble)(struct pipe_range range, uint32_t first, uint32_t count, uint32_t *corners,
                     uint8_t *flags);
    /* Replaces positions by their indices. With `in_order`, only the first need have been set. */
    void (*index)(const unsigned char *indices, unsigned index_size, bool in_order,
                  uint32_t *corners, uint32_t count);
    /* Adds `base` to each corner and clamps it to `last`. */
    struct geometry_bounds (*bound)(uint32_t *corners, uint32_t count, uint32_t base,
                                    uint32_t last);
    void (*subtract)(uint32_t *corners, uint32_t count, uint32_t amount);
};

UTIL_SIMD_DECLARE(const struct geometry_assembler, geometry_assembler);
