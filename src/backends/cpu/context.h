/* A context of the CPU back end. */
#pragma once

#include "backends/cpu/queue.h"
#include "backends/cpu/setup.h"

struct cpu_context {
    struct pipe_context base;
    struct geometry_stage stage;
    cpu_setup *set_up;
    struct util_cache kernels;
    struct exec_kernel *occluders[2]; /* without and with polygon offset; made when needed */
    struct pipe_query *query;         /* the one that is counting */

    /* What the scene being filled has of the state. */
    uint64_t scene_serial;
    unsigned texture_epoch;
    unsigned current_shapes; /* a bit for each entry of `states` that is still right */
    uint16_t states[PIPE_SHAPE_COUNT];
    struct geometry_layout layout;
    bool has_framebuffer;

    uint64_t draw_count;
    struct cpu_queue queue;
};

static inline struct cpu_context *cpu_context(struct pipe_context *pipe)
{
    return (struct cpu_context *)pipe;
}

/* A writer for the calling thread, with the states of the last cpu_state_update(). */
static inline struct cpu_writer cpu_writer_open(struct cpu_context *context,
                                                struct util_rectangle scissor)
{
    struct cpu_scene *scene = context->queue.filling;
    struct cpu_writer writer = {
        .scene = scene,
        .arena = scene->arenas,
        .batches = &scene->batches,
        .stage = &context->stage,
        .scissor = scissor,
    };
    memcpy(writer.states, context->states, sizeof writer.states);
    return writer;
}

/* Returns false if memory ran out. */
static inline bool cpu_writer_close(struct cpu_context *context, const struct cpu_writer *writer)
{
    writer->scene->primitive_count += writer->primitive_count;
    cpu_queue_keep_moving(&context->queue);
    return !writer->failed;
}
