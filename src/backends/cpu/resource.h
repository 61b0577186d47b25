/* Buffers, textures and surfaces in the processor's memory.
 *
 * A texture is rows of texels with an apron, one texel deep, on every side that is sampled. The
 * apron holds whatever the wrap mode would find there, so a kernel filters by reading adjacent
 * texels and never tests for an edge. The storage starts with a record of each level.
 */
#pragma once

#include <pthread.h>

#include "backends/cpu/surface.h"

/* What a texture's apron was filled for. */
struct cpu_apron {
    uint8_t wrap[3];
    bool is_filled;
    uint32_t border;
};

struct cpu_resource {
    struct pipe_resource base;
    pthread_mutex_t lock; /* for the pointers below, which any context may replace */

    struct cpu_storage *storage; /* a buffer's bytes or a texture's texels */
    uint32_t level_offsets[PIPE_MAX_LEVELS];
    struct cpu_apron apron;
    /* With a real border in the apron, wrap modes that ignore it are served from a copy. */
    struct cpu_storage *copy;

    /* A surface's pixels; or a copy of the one image of a texture that was last drawn to. */
    struct cpu_surface *surface;
    uint32_t surface_level;
    int32_t surface_layer;
    bool surface_is_newer;
};

/* A level of a texture. Texel (0, 0, 0) is `origin` bytes into the storage. */
struct cpu_level {
    int32_t size[3];
    ptrdiff_t steps[3];
    ptrdiff_t origin;
    size_t bytes;
    unsigned axes; /* those with an apron */
};

/* Positions in a texture have this many bits of fraction. */
enum {
    CPU_TEXEL_BITS = 8,
    CPU_TEXEL = 1 << CPU_TEXEL_BITS
};

/* A level, as a kernel reads it. */
struct cpu_level_record {
    _Alignas(64) float scale[3]; /* from a coordinate to a position */
    float nearest_bias[3];       /* what to add to that, to find the nearest texel by rounding */
    int32_t size[3];
    int32_t last_position[3];
    int32_t steps[3]; /* in texels */
    uint32_t offset;  /* of the apron's first texel, in bytes */
};

static inline struct cpu_resource *cpu_resource(struct pipe_resource *resource)
{
    return (struct cpu_resource *)resource;
}

static inline unsigned cpu_sampled_axes(enum pipe_target target)
{
    if (target == PIPE_TARGET_1D)
        return 1;
    return target == PIPE_TARGET_3D ? 3 : 2;
}

struct pipe_resource *cpu_resource_create(const struct pipe_resource_layout *layout);

struct cpu_level cpu_resource_level(const struct cpu_resource *resource, unsigned level);
