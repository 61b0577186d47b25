/* One thread's place in a scene while it sets up primitives. */
#pragma once

#include "backends/cpu/scene.h"
#include "geometry/stage.h"

struct cpu_writer {
    struct cpu_scene *scene;
    struct cpu_arena *arena;
    struct cpu_batch_list *batches;
    const struct geometry_stage *stage;
    struct util_rectangle scissor;
    uint16_t states[PIPE_SHAPE_COUNT];
    uint32_t stipple_count; /* fragments since the pattern began */
    size_t primitive_count;
    bool failed;
};

static inline const struct cpu_draw_state *cpu_writer_state(const struct cpu_writer *writer,
                                                            enum pipe_shape shape)
{
    return writer->scene->states[writer->states[shape]];
}

/* Returns a batch with room for `count` more, or NULL when out of memory. */
UTIL_INLINE struct cpu_batch *cpu_writer_reserve(struct cpu_writer *writer, unsigned count)
{
    struct cpu_batch *batch = writer->batches->last;
    if (UTIL_LIKELY(batch && batch->count + count <= CPU_BATCH_PRIMITIVES))
        return batch;
    batch = cpu_scene_add_batch(writer->scene, writer->arena, writer->batches);
    writer->failed |= !batch;
    return batch;
}

/* Adds a primitive, and returns it with only its shape, state and box set; or returns NULL. */
UTIL_INLINE struct cpu_primitive *cpu_writer_add(struct cpu_writer *writer, unsigned shape,
                                                 struct util_rectangle box)
{
    box = util_rectangle_intersect(box, writer->scissor);
    struct cpu_batch *batch = util_rectangle_is_empty(box) ? NULL : cpu_writer_reserve(writer, 1);
    if (!batch)
        return NULL;
    struct cpu_primitive *primitive = &batch->primitives[batch->count];
    *primitive = (struct cpu_primitive){
        .box = {(int16_t)box.x0, (int16_t)box.y0, (int16_t)box.x1, (int16_t)box.y1},
        .state = shape == CPU_SHAPE_CLEAR ? CPU_STATE_OF_A_CLEAR : writer->states[shape],
        .shape = shape,
    };
    cpu_batch_commit(batch, box);
    writer->primitive_count++;
    return primitive;
}

static inline void *cpu_writer_allocate(struct cpu_writer *writer, size_t size)
{
    void *memory = cpu_scene_allocate(writer->scene, writer->arena, size);
    writer->failed |= !memory;
    return memory;
}
