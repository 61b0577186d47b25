/* The vertex stage, made ready for one draw. Threads share it, and only read it, during the draw.
 */
#pragma once

#include "exec/kernel.h"
#include "geometry/assemble.h"
#include "geometry/vertex.h"
#include "pipe/context.h"
#include "util/cache.h"

struct geometry_stage {
    const struct geometry_assembler *assembler;
    struct util_cache kernels;
    struct exec_kernel *kernel;
    uint32_t stale; /* dirty bits that a failure left unhandled */

    struct geometry_layout layout;
    unsigned stride;
    unsigned point_size_word;
    uint32_t planes; /* as in a vertex's code: those that clip */
    struct geometry_constants constants;
    const void *uniforms;
    const struct pipe_rasterizer *rasterizer;

    const struct pipe_draw *draw;
    enum pipe_shape shape;
    const unsigned char *indices;
    uint32_t index_count;  /* how many may be read */
    uint32_t last_element; /* that every array holds; larger ones are clamped to it */
    bool is_empty;
    /* The draw is of filled polygons that may spill over the viewport, so whoever rasterises them
     * must scissor to it. */
    bool has_guard_band;
};

void geometry_stage_init(struct geometry_stage *stage);
void geometry_stage_finish(struct geometry_stage *stage);

/* `dirty` says what has changed since the last call. False means no memory. */
bool geometry_stage_prepare(struct geometry_stage *stage, struct pipe_context *pipe,
                            const struct pipe_state *state, uint32_t dirty,
                            const struct pipe_draw *draw, bool may_use_guard_band);
