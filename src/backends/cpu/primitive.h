/* What set-up records for the tiles, and what a fragment kernel reads. */
#pragma once

#include "backends/cpu/surface.h"
#include "exec/kernel.h"
#include "geometry/vertex.h"
#include "pipe/command.h"

/* Beyond the shapes of the pipe. */
enum {
    CPU_SHAPE_CLEAR = PIPE_SHAPE_COUNT,
    CPU_STATE_OF_A_CLEAR = UINT16_MAX
};

/* Of points and lines, in pixels. */
enum {
    CPU_MAX_WIDTH = 255
};

enum cpu_primitive_flags {
    CPU_OUTLINE = 7, /* bit n: the edge that faces vertex n is smooth */
    CPU_BACK_FACE = 1 << 3,
    CPU_Y_MAJOR = 1 << 4,
    CPU_REVERSED = 1 << 5,
    CPU_COMPACT = 1 << 6, /* a triangle known to span less than CPU_COMPACT_SIZE on both axes */
};

/* In pixels. Differences of subpixels within it fit 16 bits, with room to spare. */
enum {
    CPU_COMPACT_SIZE = 64
};

/* One cache line. Attributes need no set-up: a kernel mixes the vertices' own. */
struct cpu_primitive {
    /* A triangle's go anticlockwise. A line has two, and other shapes one. */
    _Alignas(64) const union geometry_word *vertices[2];
    union {
        const union geometry_word *third;
        /* The column (or row) where a line's pattern would start; or if the line is smooth or
         * multisampled, the stipple's count at its first vertex. */
        int32_t stipple_origin;
        const uint64_t *bitmap; /* the rows of the box, with a word for each tile; or NULL */
        const struct pipe_clear *clear;
    };
    const union geometry_word *provoking;
    /* For each pixel rightwards and upwards from the first vertex:
     *   triangle   the weight of the second vertex, then that of the third
     *   line       the weight of the second vertex, then the distance from the line
     *   point      instead, 1 / size and then size / 2 */
    float gradients[4];
    int16_t box[4]; /* x0, y0, x1, y1: not empty, and within the scissor */
    float depth_offset;
    uint16_t state; /* its place in the scene's list */
    uint8_t shape;
    uint8_t flags;
};

struct cpu_texture_constants {
    const unsigned char *texels, *palette;
    const struct cpu_level_record *levels; /* from the first that is sampled */
    /* A level of detail is held as the square of its scale factor: 4 to the power of it. */
    float lod_bias, min_lod, max_lod, last_level;
    int32_t palette_mask;
    uint32_t border;
};

struct cpu_constants {
    struct cpu_stencil_constants {
        int16_t reference, value_mask, write_mask;
    } stencil[2];
    int16_t blend_color[4];
    int16_t index_mask;
    float depth_range[2]; /* in steps of the buffer, as is the next */
    float offset_units, offset_factor;
    float line_width;
    struct cpu_texture_constants textures[]; /* of the units in use, in order */
};

static inline unsigned cpu_texture_rank(uint32_t units, unsigned unit)
{
    return __builtin_popcount(units & ((1U << unit) - 1));
}

struct pipe_query {
    _Atomic uint64_t samples;
    uint64_t last_scene;
};

/* Everything about how one shape of one draw is rasterised. It lives as long as its scene. */
struct cpu_draw_state {
    struct exec_kernel *kernel;
    struct exec_kernel *occluder; /* the context's, if runs of this state may wait: see runs.c */
    const struct cpu_constants *constants;
    const void *uniforms;
    struct pipe_query *query;
    uint32_t color_planes, depth_planes; /* those that the kernel touches */
    uint8_t shape, write_mask;
    bool multisample, smooth;
    uint16_t stipple_factor, stipple_pattern; /* of a line */
    int32_t line_width;                       /* in subpixels */
    const uint16_t *stipple_blocks;           /* of a polygon: masks for 8 by 8 blocks, or NULL */
};

/* A kernel's item: a block of the tile, and a bit for each pixel that is covered. */
struct cpu_item {
    uint16_t block, mask;
};

struct cpu_multisample_item {
    uint16_t block, masks[CPU_MAX_SAMPLES];
};

struct cpu_tile_constants {
    float origin[2]; /* the centre of the first pixel */
    uint64_t samples_passed;
};

enum cpu_argument {
    CPU_ARGUMENT_CONSTANTS,
    CPU_ARGUMENT_UNIFORMS,
    CPU_ARGUMENT_TILE,
    CPU_ARGUMENT_BLOCK_PLACES, /* the x and y of each block within a tile, as floats */
    CPU_ARGUMENT_DEPTH_STENCIL,
    CPU_ARGUMENT_COLOR, /* and the next; in a palette lookup, that has the indices */
};

/* From the pixel's centre, in subpixels: the usual rotated grid. */
static const int8_t cpu_sample_places[CPU_MAX_SAMPLES][2] = {
    {-32, -96}, {96, -32}, {-96, 32}, {32, 96}};
