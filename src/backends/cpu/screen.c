/* The CPU back end's screen and contexts: its limits, and its table of hooks. */
#include "backends/cpu/cpu.h"

#include <inttypes.h>
#include <stdlib.h>

#include "backends/cpu/context.h"
#include "backends/cpu/draw.h"
#include "backends/cpu/kernel/key.h"
#include "backends/cpu/resource.h"
#include "backends/cpu/transfer.h"
#include "util/memory.h"

enum {
    KERNELS_KEPT = 512
};

static bool finish(struct pipe_context *pipe)
{
    cpu_queue_drain(&cpu_context(pipe)->queue);
    return true;
}

/* Draws are done with their buffers when they return, so there is never anything to wait for. */
static void *map_buffer(struct pipe_context *pipe, struct pipe_resource *buffer, size_t offset,
                        size_t size, unsigned access)
{
    (void)pipe;
    (void)size;
    (void)access;
    return cpu_resource(buffer)->storage->bytes + offset;
}

static void unmap_buffer(struct pipe_context *pipe, struct pipe_resource *buffer, size_t offset,
                         size_t size, unsigned access)
{
    (void)pipe;
    (void)buffer;
    (void)offset;
    (void)size;
    (void)access;
}

static void count_into(struct cpu_context *context, struct pipe_query *query)
{
    context->query = query;
    context->current_shapes = 0;
}

static struct pipe_query *begin_query(struct pipe_context *pipe)
{
    count_into(cpu_context(pipe), calloc(1, sizeof(struct pipe_query)));
    return cpu_context(pipe)->query;
}

static void end_query(struct pipe_context *pipe)
{
    count_into(cpu_context(pipe), NULL);
}

static uint64_t wait_for_query(struct pipe_context *pipe, struct pipe_query *query)
{
    struct cpu_queue *queue = &cpu_context(pipe)->queue;
    if (query->last_scene == queue->filling->serial || query->last_scene == queue->drawing->serial)
        cpu_queue_drain(queue);
    return atomic_load(&query->samples);
}

static void destroy_query(struct pipe_context *pipe, struct pipe_query *query)
{
    if (cpu_context(pipe)->query == query)
        end_query(pipe);
    wait_for_query(pipe, query);
    free(query);
}

static void destroy_context(struct pipe_context *pipe)
{
    struct cpu_context *context = cpu_context(pipe);
    cpu_queue_finish(&context->queue);
    if (util_debug(UTIL_DEBUG_STATS)) {
        struct exec_statistics kernels = exec_statistics();
        util_log("%" PRIu64 " draws, %" PRIu64 " primitives, %" PRIu64 " scenes",
                 context->draw_count, context->queue.primitive_count, context->queue.scene_count);
        util_log("%u kernels, %u compiled, %u from the cache", kernels.kernels, kernels.compiled,
                 kernels.loaded_from_cache);
    }
    geometry_stage_finish(&context->stage);
    util_cache_finish(&context->kernels);
    for (size_t i = 0; i < UTIL_COUNT(context->occluders); i++)
        exec_kernel_release(context->occluders[i]);
    util_pages_show_pointers(context, sizeof *context, false);
    util_pages_free(context, sizeof *context);
}

static struct pipe_context *create_context(struct pipe_screen *screen)
{
    struct cpu_context *context = util_pages_allocate(sizeof *context);
    if (!context)
        return NULL;
    util_pages_show_pointers(context, sizeof *context, true);
    context->base = (struct pipe_context){
        .screen = screen,
        .dirty = PIPE_DIRTY_ALL,
        .destroy = destroy_context,
        .draw = cpu_draw,
        .draw_rectangle = cpu_draw_rectangle,
        .clear = cpu_clear,
        .upload = cpu_upload,
        .download = cpu_download,
        .map_buffer = map_buffer,
        .unmap_buffer = unmap_buffer,
        .begin_query = begin_query,
        .end_query = end_query,
        .wait_for_query = wait_for_query,
        .destroy_query = destroy_query,
        .finish = finish,
    };
    context->set_up = UTIL_SIMD_CHOOSE(cpu_set_up);
    geometry_stage_init(&context->stage);
    exec_kernel_cache_init(&context->kernels, sizeof(struct cpu_key), KERNELS_KEPT);
    cpu_queue_init(&context->queue);
    return &context->base;
}

static struct pipe_resource *create_resource(struct pipe_screen *screen,
                                             const struct pipe_resource_layout *layout)
{
    (void)screen;
    return cpu_resource_create(layout);
}

static void destroy_screen(struct pipe_screen *screen)
{
    free(screen);
}

struct pipe_screen *cpu_screen_create(void)
{
    struct pipe_screen *screen = malloc(sizeof *screen);
    if (!screen)
        return NULL;
    *screen = (struct pipe_screen){
        .limits =
            {
                .texture_size = CPU_MAX_SURFACE_SIZE,
                .texture_3d_size = 512,
                .texture_cube_size = 4096,
                .surface_size = CPU_MAX_SURFACE_SIZE,
                .samples = CPU_MAX_SAMPLES,
                .subpixel_bits = GEOMETRY_SUBPIXEL_BITS,
                .point_size = CPU_MAX_WIDTH,
                .line_width = CPU_MAX_WIDTH,
                .anisotropy = CPU_MAX_ANISOTROPY,
            },
        .destroy = destroy_screen,
        .create_resource = create_resource,
        .create_context = create_context,
    };
    snprintf(screen->name, sizeof screen->name, "CPU (%s)", exec_description());
    return screen;
}
