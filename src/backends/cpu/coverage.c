/* Every shape is a box cut by up to four edges, and then perhaps by a pattern. */
#include "backends/cpu/coverage.h"

#include "backends/cpu/blocks.h"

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
                           int32_t x, int32_t y, void *items)
{
    struct region region = region_of(line, x, y);
    struct cpu_edge edges[CPU_MAX_EDGES];
    if (!state->smooth && !state->multisample) {
        if (state->stipple_factor && line->flags & CPU_Y_MAJOR)
            region.rows = stipple_line(line, state, region.y, region.rows);
        else if (state->stipple_factor)
            region.columns = stipple_line(line, state, region.x, region.columns);
        cpu_line_edges(line, state, false, region.x, region.y, edges);
        return cover(&region, edges, 2, 1, true, items);
    }
    cpu_line_edges(line, state, true, region.x, region.y, edges);
    unsigned count = state->smooth ? cover(&region, edges, 4, 1, true, items)
                                   : cover(&region, edges, 4, CPU_MAX_SAMPLES, true, items);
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
                                       const struct cpu_draw_state *state, int32_t x, int32_t y,
                                       void *items)
{
    struct region region = region_of(triangle, x, y);
    struct cpu_edge edges[3];
    cpu_triangle_edges(triangle, state->smooth, region.x, region.y, edges);
    unsigned count = state->multisample ? cover(&region, edges, 3, CPU_MAX_SAMPLES, false, items)
                                        : cover(&region, edges, 3, 1, false, items);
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

UTIL_INLINE util_int32x8 place_from(const union geometry_word *vertex, const struct region *region)
{
    int32_t x = vertex[GEOMETRY_X].integer - region->x;
    int32_t y = vertex[GEOMETRY_Y].integer - region->y;
    return util_splat((int32_t)((uint16_t)x | (uint32_t)y << 16));
}

/* cpu_triangle_edges() in 16 bits. A place is x in a lane's low half and y in its high half. */
UTIL_INLINE struct block_edge compact_edge(util_int32x8 from, util_int32x8 to)
{
#define PLACE(x, y) ((x) | (y) << 16)
#define ROW(y) PLACE(0, y), PLACE(1, y), PLACE(2, y), PLACE(3, y)
    const util_int32x8 lower = {ROW(0), ROW(1)};
    const util_int32x8 upper = {ROW(2), ROW(3)};
    util_int32x8 normal = util_turn_left(from, to);
    /* Negative unless it is a left or a bottom edge. */
    util_int32x8 order =
        util_dot_halves(normal, util_splat(PLACE(CPU_COMPACT_SIZE * GEOMETRY_PIXEL, 1)));
    util_int32x8 c = ((order >> 31) - util_dot_halves(normal, from)) >> GEOMETRY_SUBPIXEL_BITS;
    return (struct block_edge){
        util_dot_halves(normal, lower) + c,
        util_dot_halves(normal, upper) + c,
        util_dot_halves(normal, util_splat(PLACE(CPU_BLOCK_SIZE, 0))),
        util_dot_halves(normal, util_splat(PLACE(0, CPU_BLOCK_SIZE))),
    };
#undef ROW
#undef PLACE
}

static unsigned cover_triangle(const struct cpu_primitive *triangle,
                               const struct cpu_draw_state *state, int32_t x, int32_t y,
                               void *items)
{
    (void)state;
    struct region region = region_of(triangle, x, y);
    if (triangle->flags & CPU_COMPACT && is_tiny(&region)) {
        const util_int32x8 v[3] = {place_from(triangle->vertices[0], &region),
                                   place_from(triangle->vertices[1], &region),
                                   place_from(triangle->third, &region)};
        struct block_edge edges[3] = {compact_edge(v[0], v[1]), compact_edge(v[1], v[2]),
                                      compact_edge(v[2], v[0])};
        return cover_tiny(&region, edges, 3, items);
    }
    struct cpu_edge edges[3];
    cpu_triangle_edges(triangle, false, region.x, region.y, edges);
    return cover(&region, edges, 3, 1, false, items);
}

static unsigned cover_box(const struct cpu_primitive *primitive, const struct cpu_draw_state *state,
                          int32_t x, int32_t y, void *items)
{
    struct region region = region_of(primitive, x, y);
    if (primitive->bitmap)
        return cover_bitmap(primitive, &region, items);
    return state->multisample ? cover(&region, NULL, 0, CPU_MAX_SAMPLES, false, items)
                              : cover(&region, NULL, 0, 1, false, items);
}

cpu_coverage *UTIL_SIMD_NAME(cpu_choose_coverage)(const struct cpu_draw_state *state)
{
    if (state->shape == PIPE_SHAPE_LINE)
        return cover_line;
    if (state->shape != PIPE_SHAPE_POLYGON)
        return cover_box;
    return state->smooth || state->multisample || state->stipple_blocks ? cover_unusual_triangle
                                                                        : cover_triangle;
}
