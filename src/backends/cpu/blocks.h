/* Tests the blocks of one tile against a box and up to four edges, for coverage.c.
 *
 * Edges are tested for a block's 16 pixels at once. A tiny primitive tests its four blocks with no
 * branch. A large one first sorts a whole row of blocks into outside, inside and cut. */
#pragma once

#include "backends/cpu/edges.h"
#include "backends/cpu/spans.h"

enum {
    ALL_LANES = 0xffff
};

/* An edge in steps of one pixel. Only the sign matters, so the subpixel bits can go. */
struct stepper {
    int32_t a, b;
    int32_t c[CPU_MAX_SAMPLES];
    util_int32x8 lower, upper; /* the change to each pixel of the block's two halves */
};

/* An edge's values at the pixels of one block, and their change to the next across and up. */
struct block_edge {
    util_int32x8 lower, upper, across, up;
};

/* Writes the item whatever it holds, and returns where the next goes. */
UTIL_INLINE struct cpu_item *put_item(struct cpu_item *item, unsigned block, unsigned lanes)
{
    uint32_t both = block | lanes << 16;
    memcpy(item, &both, sizeof both);
    return item + (lanes != 0);
}

UTIL_INLINE unsigned cover_tiny(const struct region *region, const struct block_edge *edges,
                                unsigned count, struct cpu_item *items)
{
    struct cpu_item *next = items;
#pragma GCC unroll 4
    for (unsigned corner = 0; corner < 4; corner++) {
        util_int32x8 lower = {0};
        util_int32x8 upper = {0};
#pragma GCC unroll 4
        for (unsigned i = 0; i < count; i++) {
            util_int32x8 step = {0};
            step += corner % 2 ? edges[i].across : (util_int32x8){0};
            step += corner / 2 ? edges[i].up : (util_int32x8){0};
            lower |= edges[i].lower + step;
            upper |= edges[i].upper + step;
        }
        unsigned x = corner % 2;
        unsigned y = corner / 2;
        unsigned outside = count ? util_signs(lower) | util_signs(upper) << 8 : 0;
        next = put_item(next, region->first_block + y * CPU_BLOCKS_ACROSS + x,
                        column_lanes(region, x) & row_lanes(region, y) & ~outside);
    }
    return next - items;
}

/* The guard band keeps the change across a tile under 2^29, so limiting c changes no sign. */
UTIL_INLINE struct stepper stepper_of(struct cpu_edge edge, unsigned samples)
{
    struct stepper stepper = {.a = edge.a, .b = edge.b};
    for (unsigned sample = 0; sample < samples; sample++) {
        int64_t c = edge.c;
        if (samples > 1)
            c += (int64_t)edge.a * cpu_sample_places[sample][0] +
                 (int64_t)edge.b * cpu_sample_places[sample][1];
        c = UTIL_MAX(c >> GEOMETRY_SUBPIXEL_BITS, -(1 << 30));
        stepper.c[sample] = (int32_t)UTIL_MIN(c, 1 << 30);
    }
    util_int32x8 b = util_splat(edge.b);
    stepper.lower = edge.a * (util_int32x8){0, 1, 2, 3, 0, 1, 2, 3} +
                    (b & (util_int32x8){0, 0, 0, 0, -1, -1, -1, -1});
    stepper.upper = stepper.lower + b + b;
    return stepper;
}

UTIL_INLINE int32_t value_at(const struct stepper *edge, unsigned sample, unsigned column,
                             unsigned row)
{
    return edge->c[sample] + (edge->a * (int32_t)column + edge->b * (int32_t)row) * CPU_BLOCK_SIZE;
}

UTIL_INLINE unsigned test_block(const struct stepper *edges, unsigned count, unsigned sample,
                                unsigned column, unsigned row)
{
    util_int32x8 lower = {0};
    util_int32x8 upper = {0};
#pragma GCC unroll 4
    for (unsigned i = 0; i < count; i++) {
        int32_t c = value_at(&edges[i], sample, column, row);
        lower |= edges[i].lower + c;
        upper |= edges[i].upper + c;
    }
    return ~(util_signs(lower) | util_signs(upper) << 8);
}

/* Writes the item whatever it holds, and returns whether it is worth keeping. */
UTIL_INLINE bool put_block(void *items, size_t number, const struct region *region,
                           const struct stepper *edges, unsigned count, unsigned samples,
                           unsigned column, unsigned row)
{
    unsigned block = region->first_block + row * CPU_BLOCKS_ACROSS + column;
    unsigned lanes = column_lanes(region, column) & row_lanes(region, row);
    if (samples == 1) {
        lanes &= test_block(edges, count, 0, column, row);
        put_item((struct cpu_item *)items + number, block, lanes);
        return lanes != 0;
    }
    struct cpu_multisample_item *item = (struct cpu_multisample_item *)items + number;
    unsigned any = 0;
    item->block = block;
    for (unsigned sample = 0; sample < samples; sample++) {
        item->masks[sample] = lanes & test_block(edges, count, sample, column, row);
        any |= item->masks[sample];
    }
    return any != 0;
}

/* The edge's least value over the first few blocks if `least` is set, and else its greatest. */
UTIL_INLINE int32_t extreme_value(const struct stepper *edge, unsigned samples, unsigned width,
                                  unsigned height, bool least)
{
    int32_t c = edge->c[0];
    for (unsigned sample = 1; sample < samples; sample++)
        c = least ? UTIL_MIN(c, edge->c[sample]) : UTIL_MAX(c, edge->c[sample]);
    int32_t a = least ? UTIL_MIN(edge->a, 0) : UTIL_MAX(edge->a, 0);
    int32_t b = least ? UTIL_MIN(edge->b, 0) : UTIL_MAX(edge->b, 0);
    return c + a * ((int32_t)width * CPU_BLOCK_SIZE - 1) +
           b * ((int32_t)height * CPU_BLOCK_SIZE - 1);
}

/* Whether no edge has all (or with `wholly`, any) of the region outside. */
UTIL_INLINE bool test_region(const struct region *region, const struct stepper *edges,
                             unsigned count, unsigned samples, bool wholly)
{
    int32_t signs = 0;
#pragma GCC unroll 4
    for (unsigned i = 0; i < count; i++)
        signs |= extreme_value(&edges[i], samples, region->width, region->height, wholly);
    return signs >= 0;
}

/* The same, with a bit for each block of a row. */
UTIL_INLINE unsigned test_row(const struct stepper *edges, unsigned count, unsigned samples,
                              unsigned row, bool wholly)
{
    util_int32x8 left = {0};
    util_int32x8 right = {0};
#pragma GCC unroll 4
    for (unsigned i = 0; i < count; i++) {
        int32_t c = extreme_value(&edges[i], samples, 1, 1, wholly) +
                    edges[i].b * (int32_t)row * CPU_BLOCK_SIZE;
        util_int32x8 values = edges[i].a * (util_int32x8){0, 4, 8, 12, 16, 20, 24, 28} + c;
        left |= values;
        right |= values + edges[i].a * 32;
    }
    return ~(util_signs(left) | util_signs(right) << 8);
}

/* A bit for each block whose four columns are all in the mask, if those make one run. */
UTIL_INLINE unsigned whole_columns(uint64_t columns)
{
    unsigned first = (__builtin_ctzll(columns) + CPU_BLOCK_SIZE - 1) / CPU_BLOCK_SIZE;
    unsigned end = (64 - __builtin_clzll(columns)) / CPU_BLOCK_SIZE;
    bool is_one_run = ((columns + (columns & -columns)) & columns) == 0;
    return is_one_run && first < end ? (1U << end) - (1U << first) : 0;
}

/* Writes a whole row's worth of covered blocks, of which the caller keeps some. */
UTIL_INLINE void put_whole_blocks(struct cpu_item *items, unsigned first_block)
{
    util_int32x8 lower =
        (util_int32x8){0, 1, 2, 3, 4, 5, 6, 7} + (int32_t)(first_block | (uint32_t)ALL_LANES << 16);
    util_store(items, lower);
    util_store(items + 8, lower + 8);
}

UTIL_INLINE unsigned cover_rows(const struct region *region, const struct stepper *edges,
                                unsigned count, unsigned samples, bool is_thin, void *items)
{
    bool is_wide = !is_thin && samples == 1 && region->width > 3 && region->columns;
    unsigned whole = is_wide ? whole_columns(region->columns) : 0;
    unsigned total = 0;
    for (unsigned row = 0; row < region->height; row++) {
        unsigned touched =
            test_row(edges, count, samples, row, false) & ((1U << region->width) - 1);
        if (whole && row_lanes(region, row) == ALL_LANES) {
            /* The shape is convex, so these are adjacent. */
            unsigned inside = whole & test_row(edges, count, samples, row, true);
            unsigned first = row * CPU_BLOCKS_ACROSS + __builtin_ctz(inside | 1 << 16);
            put_whole_blocks((struct cpu_item *)items + total, region->first_block + first);
            total += __builtin_popcount(inside);
            touched &= ~inside;
        }
        for (; touched; touched &= touched - 1)
            total +=
                put_block(items, total, region, edges, count, samples, __builtin_ctz(touched), row);
    }
    return total;
}

/* A thin shape seldom covers a whole block, so none is looked for. */
UTIL_INLINE unsigned cover(const struct region *region, const struct cpu_edge *exact,
                           unsigned count, unsigned samples, bool is_thin, void *items)
{
    if (samples == 1 && count && !is_tiny(region) && are_short(exact, count))
        return cover_spans(region, exact, count, items);
    struct stepper edges[CPU_MAX_EDGES];
#pragma GCC unroll 4
    for (unsigned i = 0; i < count; i++)
        edges[i] = stepper_of(exact[i], samples);

    if (samples == 1 && is_tiny(region)) {
        struct block_edge first[CPU_MAX_EDGES];
#pragma GCC unroll 4
        for (unsigned i = 0; i < count; i++)
            first[i] = (struct block_edge){
                edges[i].lower + edges[i].c[0], edges[i].upper + edges[i].c[0],
                util_splat(edges[i].a * CPU_BLOCK_SIZE), util_splat(edges[i].b * CPU_BLOCK_SIZE)};
        return cover_tiny(region, first, count, items);
    }
    if (!test_region(region, edges, count, samples, false))
        return 0;
    if (!is_thin && count && test_region(region, edges, count, samples, true))
        return cover_rows(region, edges, 0, samples, false, items);
    return cover_rows(region, edges, count, samples, is_thin, items);
}
