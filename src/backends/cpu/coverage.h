/* Finds which samples of a tile a primitive covers. */
#pragma once

#include "backends/cpu/primitive.h"
#include "util/simd.h"

/* Writes an item for each block that is touched, of the kind that the state calls for, and returns
 * how many. It may scribble on a row's worth more. (x, y) is the tile's first pixel. */
typedef unsigned cpu_coverage(const struct cpu_primitive *primitive,
                              const struct cpu_draw_state *state, int32_t x, int32_t y,
                              void *items);

typedef cpu_coverage *cpu_coverage_choice(const struct cpu_draw_state *state);
UTIL_SIMD_DECLARE(cpu_coverage_choice, cpu_choose_coverage);

/* In 64-bit words. A bitmap's rows cover whole tiles. */
static inline size_t cpu_bitmap_stride(const struct cpu_primitive *primitive)
{
    return cpu_tiles_for(primitive->box[2]) - (primitive->box[0] >> CPU_TILE_SHIFT);
}
