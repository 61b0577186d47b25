/* Hands scenes to the threads, one at a time, so that each tile sees its primitives in order. */
#include "backends/cpu/queue.h"

#include "backends/cpu/render.h"
#include "util/thread.h"

/* Less work than this is not worth waking a thread for. */
enum {
    FEW_TILES = 4,
    FEW_PRIMITIVES = 512
};

void cpu_queue_init(struct cpu_queue *queue)
{
    for (unsigned i = 0; i < 2; i++) {
        cpu_scene_init(&queue->scenes[i]);
        queue->scenes[i].job.run = UTIL_SIMD_CHOOSE(cpu_render_tile);
    }
    queue->filling = &queue->scenes[0];
    queue->drawing = &queue->scenes[1];
    cpu_pool_join();
}

void cpu_queue_finish(struct cpu_queue *queue)
{
    cpu_queue_drain(queue);
    cpu_pool_leave();
    for (unsigned i = 0; i < 2; i++)
        cpu_scene_finish(&queue->scenes[i]);
}

static void complete(struct cpu_queue *queue)
{
    util_float_mode mode = util_float_mode_enter();
    cpu_job_finish(&queue->drawing->job, &queue->worker);
    util_float_mode_leave(mode);
    cpu_scene_reset(queue->drawing);
}

void cpu_queue_submit(struct cpu_queue *queue)
{
    struct cpu_scene *scene = queue->filling;
    scene->tiles = cpu_batch_list_measure(&scene->batches);
    for (unsigned i = 0; i < scene->readback_count; i++)
        scene->tiles =
            util_rectangle_enclose(scene->tiles, cpu_tiles_of(scene->readbacks[i].transfer.area));
    struct util_rectangle tiles = scene->tiles;
    unsigned count =
        util_rectangle_is_empty(tiles) ? 0 : (tiles.x1 - tiles.x0) * (tiles.y1 - tiles.y0);
    queue->scene_count += count != 0;
    queue->primitive_count += scene->primitive_count;

    complete(queue);
    queue->filling = queue->drawing;
    queue->drawing = scene;
    cpu_job_start(&scene->job, count,
                  count > FEW_TILES || scene->primitive_count >= FEW_PRIMITIVES);
}

void cpu_queue_keep_moving(struct cpu_queue *queue)
{
    bool would_help =
        queue->filling->primitive_count >= FEW_PRIMITIVES &&
        (cpu_job_is_all_taken(&queue->drawing->job) || !queue->drawing->job.is_offered) &&
        util_options()->threads > 1;
    if (would_help || cpu_scene_is_full(queue->filling))
        cpu_queue_submit(queue);
}

void cpu_queue_drain(struct cpu_queue *queue)
{
    cpu_queue_submit(queue);
    complete(queue);
}
