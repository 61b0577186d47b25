/* A context's two scenes: threads draw one while the program fills the other. */
#pragma once

#include "backends/cpu/scene.h"

struct cpu_queue {
    struct cpu_scene *filling, *drawing;
    uint64_t scene_count, primitive_count; /* for INDIUM_DEBUG=stats */
    struct cpu_scene scenes[2];
    struct cpu_worker worker;
};

/* The memory must start zeroed. */
void cpu_queue_init(struct cpu_queue *queue);
void cpu_queue_finish(struct cpu_queue *queue);

/* Starts drawing the scene being filled, once the other is done, and begins a new one. */
void cpu_queue_submit(struct cpu_queue *queue);
/* Submits it if it is full, or if threads would otherwise be idle. */
void cpu_queue_keep_moving(struct cpu_queue *queue);
/* Returns when both are drawn. */
void cpu_queue_drain(struct cpu_queue *queue);
