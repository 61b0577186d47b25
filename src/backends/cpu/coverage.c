/* Every shape is a box cut by up to four edges. The box, and a line's stipple, become a mask of
 * columns and a mask of rows; edges are tested for a block's 16 pixels at once. A small primitive
 * tests its four blocks without a branch. A large one first sorts a whole row of blocks into
 * outside, inside and cut. */
#include "backends/cpu/coverage.h"

#include "backends/cpu/edges.h"
#include "util/vector.h"

enum {
    MAX_EDGES = 4,
    ALL_LANES = 0xffff
};

/* Blocks count from the one that has the box's first pixel in the tile. */
struct region {
    uint64_t columns, rows;
    unsigned first_block;
    unsigned width, height;
    int32_t x, y; /* that block's first centre, in subpixels */
};

/* An edge in steps of one pixel. Only the sign matters, so the subpixel bits can go. */
struct stepper {
    int32_t a, b;
    int32_t c[CPU_MAX_SAMPLES];
    util_int32x8 lower, upper; /* the change to each pixel of the block's two halves */
};

UTIL_INLINE uint64_t bits_between(int32_t low, int32_t high)
{
    return UINT64_MAX >> (64 - (high - low)) << low;
}

UTIL_INLINE struct region region_of(const struct cpu_primitive *primitive, int32_t x, int32_t y)
{
    int32_t x0 = UTIL_MAX(primitive->box[0] - x, 0);
    int32_t y0 = UTIL_MAX(primitive->box[1] - y, 0);
    int32_t x1 = UTIL_MIN(primitive->box[2] - x, CPU_TILE_SIZE);
    int32_t y1 = UTIL_MIN(primitive->box[3] - y, CPU_TILE_SIZE);
    int32_t left = x0 & -CPU_BLOCK_SIZE;
    int32_t bottom = y0 & -CPU_BLOCK_SIZE;
    return (struct region){
        .columns = bits_between(x0 - left, x1 - left),
        .rows = bits_between(y0 - bottom, y1 - bottom),
        .first_block = ((unsigned)bottom * CPU_BLOCKS_ACROSS + left) / CPU_BLOCK_SIZE,
        .width = (unsigned)(x1 - left + CPU_BLOCK_SIZE - 1) / CPU_BLOCK_SIZE,
        .height = (unsigned)(y1 - bottom + CPU_BLOCK_SIZE - 1) / CPU_BLOCK_SIZE,
        .x = (x + left) * GEOMETRY_PIXEL + GEOMETRY_PIXEL / 2,
        .y = (y + bottom) * GEOMETRY_PIXEL + GEOMETRY_PIXEL / 2,
    };
}

UTIL_INLINE unsigned column_lanes(const struct region *region, unsigned column)
{
    return (region->columns >> column * CPU_BLOCK_SIZE & 15) * 0x1111;
}

UTIL_INLINE unsigned row_lanes(const struct region *region, unsigned row)
{
    static const uint16_t lanes[16] = {0x0000, 0x000f, 0x00f0, 0x00ff, 0x0f00, 0x0f0f,
                                       0x0ff0, 0x0fff, 0xf000, 0xf00f, 0xf0f0, 0xf0ff,
                                       0xff00, 0xff0f, 0xfff0, 0xffff};
    return lanes[region->rows >> row * CPU_BLOCK_SIZE & 15];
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

UTIL_INLINE unsigned test_block(const struct stepper *edges, unsigned count, unsigned sample,
                                unsigned column, unsigned row)
{
    util_int32x8 lower = {0};
    util_int32x8 upper = {0};
#pragma GCC unroll 4
    for (unsigned i = 0; i < count; i++) {
        int32_t c = edges[i].c[sample] +
                    (edges[i].a * (int32_t)column + edges[i].b * (int32_t)row) * CPU_BLOCK_SIZE;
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
        ((struct cpu_item *)items)[number] = (struct cpu_item){block, lanes};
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

/* A bit for each block of a row: whether no edge has all (or with `wholly`, any) of it outside. */
UTIL_INLINE unsigned test_row(const struct stepper *edges, unsigned count, unsigned samples,
                              unsigned row, bool wholly)
{
    util_int32x8 left = {0};
    util_int32x8 right = {0};
#pragma GCC unroll 4
    for (unsigned i = 0; i < count; i++) {
        int32_t a = edges[i].a;
        int32_t b = edges[i].b;
        int32_t c = edges[i].c[0];
        for (unsigned sample = 1; sample < samples; sample++)
            c = wholly ? UTIL_MIN(c, edges[i].c[sample]) : UTIL_MAX(c, edges[i].c[sample]);
        int32_t corner = wholly ? UTIL_MIN(a, 0) + UTIL_MIN(b, 0) : UTIL_MAX(a, 0) + UTIL_MAX(b, 0);
        c += corner * (CPU_BLOCK_SIZE - 1) + b * (int32_t)row * CPU_BLOCK_SIZE;
        util_int32x8 values = a * (util_int32x8){0, 4, 8, 12, 16, 20, 24, 28} + c;
        left |= values;
        right |= values + a * 32;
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
    util_int32x8 upper = lower + 8;
    memcpy(items, &lower, sizeof lower);
    memcpy(items + 8, &upper, sizeof upper);
}

UTIL_INLINE unsigned cover(const struct region *region, const struct cpu_edge *exact,
                           unsigned count, unsigned samples, void *items)
{
    struct stepper edges[MAX_EDGES];
#pragma GCC unroll 4
    for (unsigned i = 0; i < count; i++)
        edges[i] = stepper_of(exact[i], samples);

    unsigned total = 0;
    if (region->width <= 2 && region->height <= 2) {
#pragma GCC unroll 4
        for (unsigned i = 0; i < 4; i++)
            total += put_block(items, total, region, edges, count, samples, i % 2, i / 2);
        return total;
    }

    bool is_wide = samples == 1 && region->width > 3 && region->columns;
    unsigned whole = is_wide ? whole_columns(region->columns) : 0;
    for (unsigned row = 0; row < region->height; row++) {
        unsigned touched =
            test_row(edges, count, samples, row, false) & ((1U << region->width) - 1);
        if (whole && row_lanes(region, row) == ALL_LANES) {
            /* The shape is convex, so these are adjacent. */
            unsigned inside = whole & test_row(edges, count, samples, row, true);
            put_whole_blocks((struct cpu_item *)items + total, region->first_block +
                                                                   row * CPU_BLOCKS_ACROSS +
                                                                   __builtin_ctz(inside | 1 << 16));
            total += __builtin_popcount(inside);
            touched &= ~inside;
        }
        for (; touched; touched &= touched - 1)
            total +=
                put_block(items, total, region, edges, count, samples, __builtin_ctz(touched), row);
    }
    return total;
}

/* Section 3.4.2: bit (s / factor) % 16 decides fragment s. */
static unsigned stipple_bit(const struct cpu_draw_state *state, int32_t s)
{
    return state->stipple_pattern >> s / state->stipple_factor % 16 & 1;
}

static uint64_t stipple_line(const struct cpu_primitive *line, const struct cpu_draw_state *state,
                             int32_t first_centre, uint64_t candidates)
{
    int32_t first = first_centre >> GEOMETRY_SUBPIXEL_BITS;
    uint64_t kept = 0;
    while (candidates) {
        unsigned bit = util_take_bit(&candidates);
        int32_t offset = first + (int32_t)bit - line->stipple_origin;
        int32_t s = UTIL_MAX(line->flags & CPU_REVERSED ? -offset : offset, 0);
        kept |= (uint64_t)stipple_bit(state, s) << bit;
    }
    return kept;
}

/* A smooth or multisampled line counts pixels of its length instead of fragments. */
static void stipple_rectangle(const struct cpu_primitive *line, const struct cpu_draw_state *state,
                              const struct region *region, uint16_t *items, unsigned count)
{
    const int32_t tile = CPU_TILE_SIZE * GEOMETRY_PIXEL;
    const union geometry_word *from = line->vertices[0];
    int32_t x = (region->x & -tile) + GEOMETRY_PIXEL / 2 - from[GEOMETRY_X].integer;
    int32_t y = (region->y & -tile) + GEOMETRY_PIXEL / 2 - from[GEOMETRY_Y].integer;
    float along_x = line->gradients[3];
    float along_y = -line->gradients[2];
    float start = ((float)x * along_x + (float)y * along_y) / GEOMETRY_PIXEL;
    unsigned samples = state->multisample ? CPU_MAX_SAMPLES : 1;
    for (; count--; items += 1 + samples) {
        unsigned left = items[0] % CPU_BLOCKS_ACROSS * CPU_BLOCK_SIZE;
        unsigned bottom = items[0] / CPU_BLOCKS_ACROSS * CPU_BLOCK_SIZE;
        unsigned kept = 0;
        for (unsigned lane = 0; lane < IR_LANES; lane++) {
            unsigned column = left + lane % CPU_BLOCK_SIZE;
            unsigned row = bottom + lane / CPU_BLOCK_SIZE;
            float distance = start + (float)column * along_x + (float)row * along_y;
            kept |= stipple_bit(state, line->stipple_origin + (int32_t)UTIL_MAX(distance, 0))
                    << lane;
        }
        for (unsigned sample = 0; sample < samples; sample++)
            items[1 + sample] &= kept;
    }
}

static unsigned cover_line(const struct cpu_primitive *line, const struct cpu_draw_state *state,
                           struct region region, void *items)
{
    struct cpu_edge edges[MAX_EDGES];
    if (!state->smooth && !state->multisample) {
        if (state->stipple_factor && line->flags & CPU_Y_MAJOR)
            region.rows = stipple_line(line, state, region.y, region.rows);
        else if (state->stipple_factor)
            region.columns = stipple_line(line, state, region.x, region.columns);
        cpu_line_edges(line, state, false, region.x, region.y, edges);
        return cover(&region, edges, 2, 1, items);
    }
    cpu_line_edges(line, state, true, region.x, region.y, edges);
    unsigned count = state->smooth ? cover(&region, edges, 4, 1, items)
                                   : cover(&region, edges, 4, CPU_MAX_SAMPLES, items);
    if (state->stipple_factor)
        stipple_rectangle(line, state, &region, items, count);
    return count;
}

static void stipple_polygon(const struct cpu_draw_state *state, uint16_t *items, unsigned count)
{
    unsigned samples = state->multisample ? CPU_MAX_SAMPLES : 1;
    for (; count--; items += 1 + samples) {
        unsigned pattern =
            state->stipple_blocks[items[0] / CPU_BLOCKS_ACROSS % 8 * 8 + items[0] % 8];
        for (unsigned sample = 0; sample < samples; sample++)
            items[1 + sample] &= pattern;
    }
}

static unsigned cover_unusual_triangle(const struct cpu_primitive *triangle,
                                       const struct cpu_draw_state *state, struct region region,
                                       void *items)
{
    struct cpu_edge edges[3];
    cpu_triangle_edges(triangle, state->smooth, region.x, region.y, edges);
    unsigned count = state->multisample ? cover(&region, edges, 3, CPU_MAX_SAMPLES, items)
                                        : cover(&region, edges, 3, 1, items);
    if (state->stipple_blocks)
        stipple_polygon(state, items, count);
    return count;
}

static unsigned cover_bitmap(const struct cpu_primitive *bitmap, const struct region *region,
                             struct cpu_item *items)
{
    int32_t x = region->x >> GEOMETRY_SUBPIXEL_BITS;
    int32_t y = region->y >> GEOMETRY_SUBPIXEL_BITS;
    size_t stride = cpu_bitmap_stride(bitmap);
    const uint64_t *words =
        bitmap->bitmap + ((x >> CPU_TILE_SHIFT) - (bitmap->box[0] >> CPU_TILE_SHIFT));
    unsigned total = 0;
    for (unsigned row = 0; row < region->height; row++) {
        uint64_t lines[CPU_BLOCK_SIZE];
        for (int32_t i = 0; i < CPU_BLOCK_SIZE; i++, y++) {
            bool is_inside = y >= bitmap->box[1] && y < bitmap->box[3];
            lines[i] = is_inside ? words[(y - bitmap->box[1]) * stride] >> x % CPU_TILE_SIZE &
                                       region->columns
                                 : 0;
        }
        for (unsigned column = 0; column < region->width; column++) {
            unsigned lanes = 0;
            for (unsigned i = 0; i < CPU_BLOCK_SIZE; i++)
                lanes |= (lines[i] >> column * CPU_BLOCK_SIZE & 15) << i * CPU_BLOCK_SIZE;
            items[total] =
                (struct cpu_item){region->first_block + row * CPU_BLOCKS_ACROSS + column, lanes};
            total += lanes != 0;
        }
    }
    return total;
}

unsigned UTIL_SIMD_NAME(cpu_cover)(const struct cpu_primitive *primitive,
                                   const struct cpu_draw_state *state, int32_t x, int32_t y,
                                   void *items)
{
    struct region region = region_of(primitive, x, y);
    if (primitive->shape == PIPE_SHAPE_POLYGON) {
        if (UTIL_UNLIKELY(state->smooth || state->multisample || state->stipple_blocks))
            return cover_unusual_triangle(primitive, state, region, items);
        struct cpu_edge edges[3];
        cpu_triangle_edges(primitive, false, region.x, region.y, edges);
        return cover(&region, edges, 3, 1, items);
    }
    if (primitive->shape == PIPE_SHAPE_LINE)
        return cover_line(primitive, state, region, items);
    if (primitive->bitmap)
        return cover_bitmap(primitive, &region, items);
    return state->multisample ? cover(&region, NULL, 0, CPU_MAX_SAMPLES, items)
                              : cover(&region, NULL, 0, 1, items);
}
