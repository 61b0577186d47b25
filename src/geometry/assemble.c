/* Primitive assembly, by section 2.6.1 of the OpenGL 1.5 specification. Any primitive can be made
 * from its number alone, so threads can take any part of a draw. */
#include "geometry/assemble.h"

#include "util/vector.h"

enum {
    EDGE_0 = 1,
    EDGE_1 = 2,
    EDGE_2 = 4
};

struct corners {
    uint32_t at[3];
    uint8_t flags;
};

/* A polygon is a fan, turned so that its first vertex provokes. */
static struct corners polygon_triangle(uint32_t n, uint32_t vertices)
{
    unsigned flags = GEOMETRY_USES_EDGE_FLAGS | GEOMETRY_STARTS_AT_LAST | EDGE_0;
    if (n == 0)
        flags |= GEOMETRY_RESTARTS_STIPPLE | EDGE_2;
    if (n + 3 == vertices)
        flags |= EDGE_1;
    return (struct corners){{n + 1, n + 2, 0}, flags};
}

/* Quad abcd, of which d provokes, is abd and bcd. */
UTIL_INLINE struct corners quad_half(uint32_t n, uint32_t a, uint32_t b, uint32_t c, uint32_t d,
                                     unsigned flags)
{
    if (n % 2)
        return (struct corners){{b, c, d}, flags | EDGE_0 | EDGE_1};
    flags |= GEOMETRY_STARTS_AT_LAST | GEOMETRY_RESTARTS_STIPPLE;
    return (struct corners){{a, b, d}, flags | EDGE_0 | EDGE_2};
}

/* Quad abcd is abc and acd. */
UTIL_INLINE struct corners fanned_half(uint32_t n, uint32_t a)
{
    unsigned flags = GEOMETRY_USES_EDGE_FLAGS | EDGE_1;
    if (n % 2)
        return (struct corners){{a, a + 2, a + 3}, flags | EDGE_2};
    return (struct corners){{a, a + 1, a + 2},
                            flags | EDGE_0 | GEOMETRY_RESTARTS_STIPPLE | GEOMETRY_PROVOKED_BY_NEXT};
}

UTIL_INLINE struct corners corners_of(unsigned primitive, uint32_t n, uint32_t vertices)
{
    unsigned whole = GEOMETRY_EDGES | GEOMETRY_RESTARTS_STIPPLE;
    unsigned restart_first = n == 0 ? GEOMETRY_RESTARTS_STIPPLE : 0;
    uint32_t even = n & ~1U;
    switch (primitive) {
    case PIPE_POINTS:
        return (struct corners){{n}, 0};
    case PIPE_LINES:
        return (struct corners){{2 * n, 2 * n + 1}, GEOMETRY_RESTARTS_STIPPLE};
    case PIPE_LINE_LOOP:
    case PIPE_LINE_STRIP:
        return (struct corners){{n, n + 1 == vertices ? 0 : n + 1}, restart_first};
    case PIPE_TRIANGLES:
        return (struct corners){{3 * n, 3 * n + 1, 3 * n + 2}, whole | GEOMETRY_USES_EDGE_FLAGS};
    case PIPE_TRIANGLE_STRIP:
        return (struct corners){{n + n % 2, n + 1 - n % 2, n + 2}, whole};
    case PIPE_TRIANGLE_FAN:
        return (struct corners){{0, n + 1, n + 2}, whole};
    case PIPE_QUADS:
        return quad_half(n, 2 * even, 2 * even + 1, 2 * even + 2, 2 * even + 3,
                         GEOMETRY_USES_EDGE_FLAGS);
    case GEOMETRY_FANNED_QUADS:
        return fanned_half(n, 2 * even);
    case PIPE_QUAD_STRIP:
        return quad_half(n, even + 2, even, even + 1, even + 3, 0);
    default:
        return polygon_triangle(n, vertices);
    }
}

UTIL_INLINE void assemble_each(unsigned primitive, struct pipe_range range, uint32_t first,
                               uint32_t count, uint32_t *corners, uint8_t *flags)
{
    size_t size = geometry_corner_count(pipe_primitive_shape(primitive));
    for (uint32_t i = 0; i < count; i++) {
        struct corners found = corners_of(primitive, first + i, range.count);
        for (size_t corner = 0; corner < size; corner++)
            corners[i * size + corner] = range.start + found.at[corner];
        if (flags)
            flags[i] = found.flags;
    }
}

/* Triangles follow a pattern that repeats after two, and the compiler works out that of eight. */
UTIL_INLINE void assemble_by_pattern(unsigned primitive, struct pipe_range range, uint32_t first,
                                     uint32_t count, uint32_t *corners, uint8_t *flags)
{
    util_uint32x8 pattern[3];
    util_uint32x8 steps[3];
    uint8_t flag_pattern[GEOMETRY_ASSEMBLY_SLACK];
#pragma GCC unroll 24
    for (unsigned i = 0; i < 24; i++) {
        struct corners found = corners_of(primitive, i / 3, 0);
        pattern[i / 8][i % 8] = found.at[i % 3];
        steps[i / 8][i % 8] = corners_of(primitive, i / 3 + 2, 0).at[i % 3] - found.at[i % 3];
        flag_pattern[i / 3] = found.flags;
    }
#pragma GCC unroll 3
    for (unsigned i = 0; i < 3; i++)
        pattern[i] += range.start + steps[i] * (first / 2);
    for (size_t done = 0; done < count; done += 8) {
#pragma GCC unroll 3
        for (size_t i = 0; i < 3; i++) {
            util_store(corners + 3 * done + 8 * i, (util_int32x8)pattern[i]);
            pattern[i] += steps[i] * 4;
        }
        if (flags)
            memcpy(flags + done, flag_pattern, sizeof flag_pattern);
    }
}

UTIL_INLINE void assemble_as(unsigned primitive, struct pipe_range range, uint32_t first,
                             uint32_t count, uint32_t *corners, uint8_t *flags)
{
    if (primitive < PIPE_TRIANGLES || primitive == PIPE_POLYGON) {
        assemble_each(primitive, range, first, count, corners, flags);
        return;
    }
    size_t odd = UTIL_MIN(first % 2, count);
    assemble_each(primitive, range, first, odd, corners, flags);
    assemble_by_pattern(primitive, range, first + odd, count - odd, corners + 3 * odd,
                        flags ? flags + odd : NULL);
}

static void assemble(struct pipe_range range, uint32_t first, uint32_t count, uint32_t *corners,
                     uint8_t *flags)
{
    switch (range.primitive) {
#define CASE(primitive)                                                                            \
    case primitive:                                                                                \
        assemble_as(primitive, range, first, count, corners, flags);                               \
        break
        CASE(PIPE_POINTS);
        CASE(PIPE_LINES);
        CASE(PIPE_LINE_LOOP);
        CASE(PIPE_LINE_STRIP);
        CASE(PIPE_TRIANGLES);
        CASE(PIPE_TRIANGLE_STRIP);
        CASE(PIPE_TRIANGLE_FAN);
        CASE(PIPE_QUADS);
        CASE(PIPE_QUAD_STRIP);
        CASE(GEOMETRY_FANNED_QUADS);
#undef CASE
    default:
        assemble_as(PIPE_POLYGON, range, first, count, corners, flags);
    }
}

UTIL_INLINE uint32_t read_index(const unsigned char *indices, unsigned size, size_t position)
{
    typedef uint16_t __attribute__((aligned(1), may_alias)) loose_uint16;
    typedef uint32_t __attribute__((aligned(1), may_alias)) loose_uint32;
    if (size == 1)
        return indices[position];
    return size == 2 ? ((const loose_uint16 *)indices)[position]
                     : ((const loose_uint32 *)indices)[position];
}

UTIL_INLINE void index_as(const unsigned char *restrict indices, unsigned size, bool in_order,
                          uint32_t *restrict corners, uint32_t count)
{
    size_t first = corners[0];
    if (in_order) {
        for (size_t i = 0; i < count; i++)
            corners[i] = read_index(indices, size, first + i);
    } else {
        for (size_t i = 0; i < count; i++)
            corners[i] = read_index(indices, size, corners[i]);
    }
}

static void look_up_indices(const unsigned char *indices, unsigned size, bool in_order,
                            uint32_t *corners, uint32_t count)
{
    if (size == 1)
        index_as(indices, 1, in_order, corners, count);
    else if (size == 2)
        index_as(indices, 2, in_order, corners, count);
    else
        index_as(indices, 4, in_order, corners, count);
}

static struct geometry_bounds bound(uint32_t *corners, uint32_t count, uint32_t base, uint32_t last)
{
    uint32_t lowest = UINT32_MAX;
    uint32_t highest = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t element = UTIL_MIN(corners[i] + base, last);
        corners[i] = element;
        lowest = UTIL_MIN(lowest, element);
        highest = UTIL_MAX(highest, element);
    }
    return (struct geometry_bounds){lowest, highest};
}

static void subtract(uint32_t *corners, uint32_t count, uint32_t amount)
{
    for (size_t i = 0; i < count; i++)
        corners[i] -= amount;
}

const struct geometry_assembler UTIL_SIMD_NAME(geometry_assembler) = {
    .assemble = assemble,
    .index = look_up_indices,
    .bound = bound,
    .subtract = subtract,
};
