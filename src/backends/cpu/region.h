/* The part of a primitive's box that is in one tile, as a mask of columns and a mask of rows. */
#pragma once

#include "backends/cpu/primitive.h"

/* Blocks count from the one that has the box's first pixel in the tile. */
struct region {
    uint64_t columns, rows;
    unsigned first_block;
    unsigned width, height;
    int32_t x, y; /* that block's first centre, in subpixels */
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

UTIL_INLINE bool is_tiny(const struct region *region)
{
    return region->width <= 2 && region->height <= 2;
}
