/* Render targets, kept in the order that kernels want them.
 *
 * A surface is rows of tiles, each 64 pixels square and small enough for the nearest caches. A tile
 * holds each sample in turn, and a sample holds 16 rows of 16 blocks. A block is 4 by 4 pixels:
 *
 *     colour     16 pairs of blue and green bytes, then 16 of red and alpha (B5G6R5 is widened)
 *     index      16 uint16s
 *     depth      16 int32s, with the middle rows swapped (see ir_wide_place())
 *     stencil    16 uint16s; these blocks follow the last of the depth's
 *
 * so a kernel loads whole registers and never shuffles. Clearing a whole tile only sets a flag.
 */
#pragma once

#include "backends/cpu/storage.h"
#include "pipe/resource.h"
#include "util/rectangle.h"

enum {
    CPU_TILE_SHIFT = 6,
    CPU_TILE_SIZE = 1 << CPU_TILE_SHIFT,
    CPU_BLOCK_SIZE = 4,
    CPU_BLOCKS_ACROSS = CPU_TILE_SIZE / CPU_BLOCK_SIZE,
    CPU_TILE_BLOCKS = CPU_BLOCKS_ACROSS * CPU_BLOCKS_ACROSS,
    CPU_NARROW_BLOCK = 32, /* bytes, with 16 bits to a pixel */
    CPU_WIDE_BLOCK = 64,
    CPU_STENCIL_OFFSET = CPU_TILE_BLOCKS * CPU_WIDE_BLOCK,
    CPU_MAX_SAMPLES = 4,
    CPU_MAX_SURFACE_SIZE = 8192,
    CPU_DEPTH_ONE = 0xffffff,
};

/* The bits of a tile's pixel that can be cleared apart. */
#define CPU_PLANE_DEPTH UINT32_C(0x00ffffff)
#define CPU_PLANE_STENCIL UINT32_C(0xff000000)
#define CPU_PLANE_ALL UINT32_MAX

/* Where `stored` lacks a plane, the tile's memory is stale and every pixel is `value`. */
struct cpu_tile_state {
    uint32_t stored, value;
};

struct cpu_surface {
    struct cpu_storage storage;
    enum pipe_format format;
    uint32_t width, height, samples, columns;
    struct cpu_tile_state tiles[];
};

/* One tile of a surface. */
struct cpu_tile {
    unsigned char *bytes;
    struct cpu_tile_state *state;
    enum pipe_format format;
    unsigned samples;
    struct util_rectangle area; /* the part that is within the surface */
};

static inline size_t cpu_sample_size(enum pipe_format format)
{
    size_t block = pipe_format_is_index(format) ? CPU_NARROW_BLOCK : CPU_WIDE_BLOCK;
    return CPU_TILE_BLOCKS * (block + (format == PIPE_FORMAT_Z24S8 ? CPU_NARROW_BLOCK : 0));
}

static inline uint32_t cpu_tiles_for(uint32_t pixels)
{
    return (pixels + CPU_TILE_SIZE - 1) / CPU_TILE_SIZE;
}

/* The tiles that an area of pixels touches. */
static inline struct util_rectangle cpu_tiles_of(struct util_rectangle area)
{
    return (struct util_rectangle){area.x0 >> CPU_TILE_SHIFT, area.y0 >> CPU_TILE_SHIFT,
                                   (int32_t)cpu_tiles_for(area.x1),
                                   (int32_t)cpu_tiles_for(area.y1)};
}

/* Holds zeros. Returns NULL when out of memory. */
struct cpu_surface *cpu_surface_create(enum pipe_format format, uint32_t width, uint32_t height,
                                       uint32_t samples);
struct cpu_surface *cpu_surface_retain(struct cpu_surface *surface);
void cpu_surface_release(struct cpu_surface *surface);

struct cpu_tile cpu_surface_tile(struct cpu_surface *surface, int32_t column, int32_t row);
