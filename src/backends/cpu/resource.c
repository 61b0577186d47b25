/* Lays out, makes and frees resources. */
#include "backends/cpu/resource.h"

#include <stdlib.h>

struct cpu_level cpu_resource_level(const struct cpu_resource *resource, unsigned level)
{
    const struct pipe_resource_layout *layout = &resource->base.layout;
    const uint32_t sizes[3] = {layout->width, layout->height, layout->depth};
    struct cpu_level result = {
        .origin = resource->level_offsets[level],
        .bytes = pipe_format_size(layout->format),
        .axes = cpu_sampled_axes(layout->target),
    };
    for (unsigned axis = 0; axis < 3; axis++) {
        bool has_apron = axis < result.axes;
        result.size[axis] = (int32_t)(has_apron ? pipe_minify(sizes[axis], level) : sizes[axis]);
        result.steps[axis] = (ptrdiff_t)result.bytes;
        result.origin += has_apron ? result.steps[axis] : 0;
        result.bytes *= result.size[axis] + (has_apron ? 2 : 0);
    }
    return result;
}

static struct cpu_level_record record_of(const struct cpu_resource *resource, unsigned number)
{
    struct cpu_level level = cpu_resource_level(resource, number);
    struct cpu_level_record record = {.offset = resource->level_offsets[number]};
    for (unsigned axis = 0; axis < 3; axis++) {
        record.scale[axis] = (float)(level.size[axis] * CPU_TEXEL);
        /* A coordinate exactly between two texels belongs to the second. The nudge, a few roundings
         * of a float, keeps interpolation's errors from making that a matter of chance. */
        record.nearest_bias[axis] = CPU_TEXEL - 0.5F + record.scale[axis] * 0x1p-21F;
        record.size[axis] = level.size[axis];
        record.last_position[axis] = level.size[axis] * CPU_TEXEL - 1;
        record.steps[axis] = (int32_t)(level.steps[axis] / level.steps[0]);
    }
    return record;
}

static struct cpu_storage *create_texels(struct cpu_resource *resource)
{
    unsigned levels = resource->base.layout.levels;
    uint64_t size = levels * sizeof(struct cpu_level_record);
    uint64_t end = 0;
    for (unsigned number = 0; number < levels; number++) {
        resource->level_offsets[number] = (uint32_t)size;
        struct cpu_level level = cpu_resource_level(resource, number);
        size += level.bytes;
        /* A filter may read one step beyond the apron on each axis, with a weight of zero. */
        uint64_t overrun = 0;
        for (unsigned axis = 0; axis < level.axes; axis++)
            overrun += level.steps[axis];
        end = UTIL_MAX(end, size + overrun);
        /* Kernels find texels with 32-bit arithmetic. */
        if (end > INT32_MAX)
            return NULL;
    }
    struct cpu_storage *storage = cpu_storage_create(sizeof *storage, end, NULL);
    for (unsigned number = 0; storage && number < levels; number++)
        ((struct cpu_level_record *)storage->bytes)[number] = record_of(resource, number);
    return storage;
}

static void destroy(struct pipe_resource *base)
{
    struct cpu_resource *resource = cpu_resource(base);
    cpu_storage_release(resource->storage);
    cpu_storage_release(resource->copy);
    cpu_surface_release(resource->surface);
    pthread_mutex_destroy(&resource->lock);
    free(resource);
}

struct pipe_resource *cpu_resource_create(const struct pipe_resource_layout *layout)
{
    struct cpu_resource *resource = calloc(1, sizeof *resource);
    if (!resource)
        return NULL;
    util_reference_init(&resource->base.reference);
    resource->base.layout = *layout;
    resource->base.destroy = destroy;
    pthread_mutex_init(&resource->lock, NULL);

    if (layout->target == PIPE_TARGET_BUFFER)
        resource->storage = cpu_storage_create(sizeof(struct cpu_storage), layout->width, NULL);
    else if (layout->target != PIPE_TARGET_SURFACE)
        resource->storage = create_texels(resource);
    else if (layout->width <= CPU_MAX_SURFACE_SIZE && layout->height <= CPU_MAX_SURFACE_SIZE)
        resource->surface =
            cpu_surface_create(layout->format, layout->width, layout->height, layout->samples);
    if (resource->storage || resource->surface)
        return &resource->base;
    destroy(&resource->base);
    return NULL;
}
