/* Finds the coverage of shapes with short edges, for coverage.c. Each edge gives where every row of
 * pixels starts or ends, for eight rows at once; the rows' masks are then cut into blocks. */
#pragma once

#include "backends/cpu/edges.h"
#include "backends/cpu/region.h"
#include "util/vector.h"

enum {
    /* In subpixels. An edge that spans less crosses each row at least 2^-16 from a pixel's centre
     * once half a unit is added, which is more than floats can be wrong by within a band. */
    SHORT_EDGE = 1 << 15,
    BAND_WIDTH = 32,
    BAND_HEIGHT = 8
};

/* value * slope, plus 1, rounds down to the first pixel that is inside, or the first beyond. */
struct row_edge {
    util_floatx8 value, step, slope;
    util_floatx8 to_start, to_end; /* 1 for the side that it bounds; else out of reach */
};

UTIL_INLINE bool are_short(const struct cpu_edge *edges, unsigned count)
{
    uint32_t sizes = 0;
#pragma GCC unroll 4
    for (unsigned i = 0; i < count; i++)
        sizes |= (uint32_t)(edges[i].a + SHORT_EDGE) | (uint32_t)(edges[i].b + SHORT_EDGE);
    return sizes < 2 * SHORT_EDGE;
}

UTIL_INLINE struct row_edge row_edge_of(struct cpu_edge edge, unsigned column)
{
    /* Beyond this, the whole tile is on one side; within it, floats are exact. */
    const int64_t limit = (int64_t)SHORT_EDGE * (2 * CPU_TILE_SIZE + 1);
    int64_t c = (edge.c >> GEOMETRY_SUBPIXEL_BITS) + (int64_t)edge.a * column * CPU_BLOCK_SIZE;
    c = UTIL_MAX(c, -limit);
    util_int32x8 near = util_splat((int32_t)UTIL_MIN(c, limit));
    util_int32x8 a = util_splat(edge.a);
    util_floatx8 b = __builtin_convertvector(util_splat(edge.b), util_floatx8);
    /* A level edge is made to lean by too little to matter. */
    util_int32x8 lean = (a == 0) & (util_int32x8)util_float_splat(0x1p-8F);
    util_floatx8 leaning =
        (util_floatx8)((util_int32x8) __builtin_convertvector(a, util_floatx8) | lean);
    util_int32x8 one = (util_int32x8)util_float_splat(1);
    return (struct row_edge){
        .value = b * (util_floatx8){0, 1, 2, 3, 4, 5, 6, 7} +
                 __builtin_convertvector(near, util_floatx8) + 0.5F,
        .step = b * (float)BAND_HEIGHT,
        .slope = util_float_splat(-1 / leaning[0]),
        .to_start =
            (util_floatx8)util_choose(a >> 31, (util_int32x8)util_float_splat(-0x1p60F), one),
        .to_end = (util_floatx8)util_choose(a >> 31, one, (util_int32x8)util_float_splat(0x1p60F)),
    };
}

UTIL_INLINE util_uint32x8 next_rows(struct row_edge *edges, unsigned count)
{
    const util_floatx8 zero = {0};
    util_floatx8 start = zero;
    util_floatx8 end = zero + (float)BAND_WIDTH;
#pragma GCC unroll 4
    for (unsigned i = 0; i < count; i++) {
        util_floatx8 crossing = edges[i].value * edges[i].slope;
        start = util_float_maximum(start, crossing + edges[i].to_start);
        end = util_float_minimum(end, crossing + edges[i].to_end);
        edges[i].value += edges[i].step;
    }
    start = util_float_minimum(start, zero + (float)BAND_WIDTH);
    end = util_float_maximum(end, zero);
    return util_ones_from(__builtin_convertvector(start, util_int32x8)) &
           ~util_ones_from(__builtin_convertvector(end, util_int32x8));
}

/* From eight rows of 32 pixels to two rows of eight blocks: a transposition of nibbles. */
UTIL_INLINE util_uint16x16 cut_into_blocks(util_uint32x8 rows)
{
    typedef uint8_t bytes __attribute__((vector_size(32)));
#define IN_BOTH_HALVES(x, ORDER)                                                                   \
    (util_uint32x8) __builtin_shufflevector((bytes)(x), (bytes)(x), ORDER(0), ORDER(16))
#define COLUMN(n) (n), (n) + 4, (n) + 8, (n) + 12
#define COLUMNS(n) COLUMN(n), COLUMN((n) + 1), COLUMN((n) + 2), COLUMN((n) + 3)
#define SWAP(n) (n), (n) + 2, (n) + 1, (n) + 3
#define SWAPS(n) SWAP(n), SWAP((n) + 4), SWAP((n) + 8), SWAP((n) + 12)
    util_uint32x8 pairs = IN_BOTH_HALVES(rows, COLUMNS);
    util_uint32x8 difference = (pairs ^ pairs >> 4) & 0x00f000f0;
    return (util_uint16x16)IN_BOTH_HALVES(pairs ^ difference ^ difference << 4, SWAPS);
#undef SWAPS
#undef SWAP
#undef COLUMNS
#undef COLUMN
#undef IN_BOTH_HALVES
}

/* Keeps each row's blocks from the first that is touched to the last. */
UTIL_INLINE struct cpu_item *put_band(struct cpu_item *next, util_uint16x16 masks, unsigned block)
{
    /* Each row is loaded from within one store, as a load across two would wait for both. */
    const util_uint16x16 stored[2] = {
        masks,
        __builtin_shufflevector(masks, masks, 8, 9, 10, 11, 12, 13, 14, 15, 8, 9, 10, 11, 12, 13,
                                14, 15),
    };
    uint32_t touched = ~util_byte_signs((util_int32x8)(masks == 0));
#pragma GCC unroll 2
    for (size_t row = 0; row < 2; row++) {
        /* Two bits for each block. */
        uint32_t own = touched >> 16 * row & UINT16_MAX;
        unsigned first = (unsigned)__builtin_ctz(own | 1 << 16) / 2;
        unsigned end = (unsigned)(31 - __builtin_clz(own << 1 | 1)) / 2;
        util_store(next,
                   (util_int32x8)(util_load_halves((const uint16_t *)&stored[row] + first) << 16) +
                       (util_int32x8){0, 1, 2, 3, 4, 5, 6, 7} +
                       (int32_t)(block + row * CPU_BLOCKS_ACROSS + first));
        /* With no branch, which would be a guess that takes long to check. */
        int32_t count = (int32_t)(end - first);
        next += count & ~(count >> 31);
    }
    return next;
}

UTIL_INLINE unsigned cover_spans(const struct region *region, const struct cpu_edge *exact,
                                 unsigned count, struct cpu_item *items)
{
    const util_uint32x8 row_bits = {1, 2, 4, 8, 16, 32, 64, 128};
    struct cpu_item *next = items;
    for (unsigned column = 0; column < region->width; column += BAND_WIDTH / CPU_BLOCK_SIZE) {
        struct row_edge edges[CPU_MAX_EDGES];
#pragma GCC unroll 4
        for (unsigned i = 0; i < count; i++)
            edges[i] = row_edge_of(exact[i], column);
        uint32_t columns = (uint32_t)(region->columns >> column * CPU_BLOCK_SIZE);
        unsigned block = region->first_block + column;
        for (uint64_t rows = region->rows; rows; rows >>= BAND_HEIGHT) {
            util_uint32x8 is_wanted = (util_uint32x8)(((uint32_t)rows & row_bits) == row_bits);
            next = put_band(next, cut_into_blocks(next_rows(edges, count) & columns & is_wanted),
                            block);
            block += BAND_HEIGHT / CPU_BLOCK_SIZE * CPU_BLOCKS_ACROSS;
        }
    }
    return next - items;
}
