/* Keeps a texture's texels, apron and drawing surface in step. Scenes hold the storage that they
 * sample, so a small texture is copied before a change rather than waited for. */
#include "backends/cpu/texture.h"

#include <math.h>

#include "backends/cpu/tile.h"

enum {
    LARGEST_CHEAP_COPY = 256 * 1024
};

atomic_uint cpu_texture_epoch;

static void note_change(void)
{
    atomic_fetch_add_explicit(&cpu_texture_epoch, 1, memory_order_relaxed);
}

/* Makes the texels safe to change. Scenes take no locks, so finishing under this one is safe. */
static bool make_private(struct pipe_context *pipe, struct cpu_resource *texture)
{
    struct cpu_storage *old = texture->storage;
    if (util_reference_is_shared(&old->reference) && old->size > LARGEST_CHEAP_COPY)
        pipe->finish(pipe);
    if (util_reference_is_shared(&old->reference)) {
        struct cpu_storage *fresh = cpu_storage_create(sizeof *fresh, old->size, old->bytes);
        if (!fresh)
            return false;
        texture->storage = fresh;
        cpu_storage_release(old);
    }
    cpu_storage_release(texture->copy);
    texture->copy = NULL;
    note_change();
    return true;
}

static struct pipe_transfer texels_of(const struct cpu_resource *texture, unsigned number,
                                      int32_t layer)
{
    struct cpu_level level = cpu_resource_level(texture, number);
    return (struct pipe_transfer){
        .area = {0, 0, level.size[0], level.size[1]},
        .pixels = texture->storage->bytes + level.origin + layer * level.steps[2],
        .stride = level.steps[1],
    };
}

static void copy_surface(struct cpu_resource *texture, bool to_texels)
{
    const struct cpu_tile_functions *tiles = UTIL_SIMD_CHOOSE(cpu_tiles);
    struct pipe_transfer texels =
        texels_of(texture, texture->surface_level, texture->surface_layer);
    struct util_rectangle range = cpu_tiles_of(texels.area);
    for (int32_t row = 0; row < range.y1; row++) {
        for (int32_t column = 0; column < range.x1; column++) {
            struct cpu_tile tile = cpu_surface_tile(texture->surface, column, row);
            if (to_texels)
                tiles->read(&tile, &texels);
            else
                tiles->write(&tile, &texels, CPU_PLANE_ALL);
        }
    }
}

static bool collect_drawing(struct pipe_context *pipe, struct cpu_resource *texture)
{
    if (!texture->surface_is_newer)
        return true;
    pipe->finish(pipe);
    if (!make_private(pipe, texture))
        return false;
    copy_surface(texture, true);
    texture->surface_is_newer = false;
    texture->apron.is_filled = false;
    return true;
}

static void drop_surface(struct cpu_resource *texture)
{
    cpu_surface_release(texture->surface);
    texture->surface = NULL;
}

uint32_t cpu_border_texel(const struct pipe_sampler *sampler)
{
    static const unsigned shifts[] = {16, 8, 0, 24};
    const float *color = sampler->border_color;
    if (sampler->texture->layout.format == PIPE_FORMAT_Z24S8)
        return (uint32_t)lround(UTIL_CLAMP(color[0], 0.0, 1.0) * CPU_DEPTH_ONE);
    uint32_t texel = 0;
    for (unsigned i = 0; i < 4; i++)
        texel |= (uint32_t)(UTIL_CLAMP(color[i], 0.0F, 1.0F) * 255 + 0.5F) << shifts[i];
    return texel;
}

/* Fills both sides of one axis, across the whole of the other two. Where sides meet, the later
 * axis wins: that repeats or clamps what the earlier one put there, as wrapping each would. */
static void fill_sides(unsigned char *bytes, const struct cpu_level *level, unsigned axis,
                       const struct cpu_apron *apron)
{
    unsigned inner = axis == 0 ? 1 : 0;
    unsigned outer = axis == 2 ? 1 : 2;
    int32_t inner_apron = inner < level->axes;
    int32_t outer_apron = outer < level->axes;
    ptrdiff_t step = level->steps[axis];
    ptrdiff_t across = step * (level->size[axis] - 1);
    ptrdiff_t reach = apron->wrap[axis] == PIPE_WRAP_REPEAT ? across : 0;
    bool is_border = pipe_wrap_reaches_border(apron->wrap[axis]);
    for (int32_t j = -outer_apron; j < level->size[outer] + outer_apron; j++) {
        for (int32_t i = -inner_apron; i < level->size[inner] + inner_apron; i++) {
            unsigned char *first =
                bytes + level->origin + i * level->steps[inner] + j * level->steps[outer];
            const void *before = is_border ? (const void *)&apron->border : first + reach;
            const void *after = is_border ? (const void *)&apron->border : first + across - reach;
            if (level->steps[0] == sizeof(uint32_t)) {
                memcpy(first - step, before, sizeof(uint32_t));
                memcpy(first + across + step, after, sizeof(uint32_t));
            } else {
                memcpy(first - step, before, level->steps[0]);
                memcpy(first + across + step, after, level->steps[0]);
            }
        }
    }
}

static void fill_apron(struct cpu_resource *texture, struct cpu_storage *storage,
                       struct cpu_apron apron)
{
    const struct pipe_resource_layout *layout = &texture->base.layout;
    for (unsigned number = 0; number < layout->levels; number++) {
        struct cpu_level level = cpu_resource_level(texture, number);
        for (unsigned axis = 0; axis < level.axes; axis++)
            if (!layout->border || !pipe_wrap_reaches_border(apron.wrap[axis]))
                fill_sides(storage->bytes, &level, axis, &apron);
    }
    texture->apron = apron;
}

/* Modes that need the same texels are made equal, so that changing between them costs nothing. */
static struct cpu_apron apron_for(const struct pipe_sampler *sampler)
{
    struct cpu_apron apron = {.is_filled = true};
    for (unsigned axis = 0; axis < cpu_sampled_axes(sampler->texture->layout.target); axis++) {
        apron.wrap[axis] = sampler->wrap[axis];
        if (sampler->wrap[axis] == PIPE_WRAP_MIRRORED_REPEAT)
            apron.wrap[axis] = PIPE_WRAP_CLAMP_TO_EDGE;
        if (pipe_wrap_reaches_border(sampler->wrap[axis])) {
            apron.wrap[axis] = PIPE_WRAP_CLAMP;
            apron.border = cpu_border_texel(sampler);
        }
    }
    return apron;
}

static struct cpu_storage *texels_for(struct pipe_context *pipe, struct cpu_resource *texture,
                                      const struct pipe_sampler *sampler)
{
    bool is_drawn_elsewhere = sampler && (texture->surface_level < sampler->first_level ||
                                          texture->surface_level > sampler->last_level);
    if (!is_drawn_elsewhere && !collect_drawing(pipe, texture))
        return NULL;
    if (!sampler)
        return texture->storage;

    struct cpu_apron apron = apron_for(sampler);
    bool is_current = memcmp(&apron, &texture->apron, sizeof apron) == 0;
    if (!texture->base.layout.border) {
        if (!is_current && !make_private(pipe, texture))
            return NULL;
        if (!is_current)
            fill_apron(texture, texture->storage, apron);
        return texture->storage;
    }
    if (!is_current || !texture->copy) {
        cpu_storage_release(texture->copy);
        texture->copy = cpu_storage_create(sizeof *texture->copy, texture->storage->size,
                                           texture->storage->bytes);
        if (texture->copy)
            fill_apron(texture, texture->copy, apron);
    }
    return texture->copy;
}

struct cpu_storage *cpu_texture_for_sampling(struct pipe_context *pipe,
                                             struct cpu_resource *texture,
                                             const struct pipe_sampler *sampler)
{
    pthread_mutex_lock(&texture->lock);
    struct cpu_storage *storage = cpu_storage_retain(texels_for(pipe, texture, sampler));
    pthread_mutex_unlock(&texture->lock);
    return storage;
}

static struct cpu_surface *surface_for(struct pipe_context *pipe, struct cpu_resource *texture,
                                       struct pipe_image image)
{
    if (!texture->surface || texture->surface_level != image.level ||
        texture->surface_layer != image.layer) {
        if (!collect_drawing(pipe, texture))
            return NULL;
        drop_surface(texture);
        struct cpu_level level = cpu_resource_level(texture, image.level);
        texture->surface =
            cpu_surface_create(texture->base.layout.format, level.size[0], level.size[1], 1);
        if (!texture->surface)
            return NULL;
        texture->surface_level = image.level;
        texture->surface_layer = image.layer;
        copy_surface(texture, false);
    }
    if (!texture->surface_is_newer)
        note_change();
    texture->surface_is_newer = true;
    return texture->surface;
}

struct cpu_surface *cpu_texture_for_drawing(struct pipe_context *pipe, struct pipe_image image)
{
    struct cpu_resource *resource = cpu_resource(image.resource);
    if (image.resource->layout.target == PIPE_TARGET_SURFACE)
        return cpu_surface_retain(resource->surface);
    pthread_mutex_lock(&resource->lock);
    struct cpu_surface *surface = cpu_surface_retain(surface_for(pipe, resource, image));
    pthread_mutex_unlock(&resource->lock);
    return surface;
}

static void copy_row(unsigned char *to, const unsigned char *from, size_t size, bool swap,
                     uint32_t mask)
{
    if (!swap && mask == CPU_PLANE_ALL) {
        memcpy(to, from, size);
        return;
    }
    /* Nearly every upload is of RGBA bytes. */
    typedef uint32_t __attribute__((vector_size(16), aligned(1), may_alias)) four;
    size_t i = 0;
    for (; mask == CPU_PLANE_ALL && i + sizeof(four) <= size; i += sizeof(four)) {
        four texels = *(const four *)(from + i);
        four red_blue = texels & 0x00ff00ff;
        *(four *)(to + i) = (texels ^ red_blue) | red_blue << 16 | red_blue >> 16;
    }
    for (; i < size; i += sizeof(uint32_t)) {
        uint32_t texel;
        uint32_t old = 0;
        memcpy(&texel, from + i, sizeof texel);
        if (mask != CPU_PLANE_ALL)
            memcpy(&old, to + i, sizeof old);
        texel = (old & ~mask) | ((swap ? cpu_swap_red_blue(texel) : texel) & mask);
        memcpy(to + i, &texel, sizeof texel);
    }
}

static void copy_rows(const struct cpu_resource *texture, const struct pipe_transfer *transfer,
                      bool is_upload, uint32_t mask)
{
    struct pipe_transfer texels = texels_of(texture, transfer->image.level, transfer->image.layer);
    struct util_rectangle area = transfer->area;
    ptrdiff_t texel_size = pipe_format_size(texture->base.layout.format);
    for (int32_t y = area.y0; y < area.y1; y++) {
        unsigned char *ours =
            (unsigned char *)texels.pixels + y * texels.stride + area.x0 * texel_size;
        unsigned char *theirs =
            (unsigned char *)transfer->pixels + (y - area.y0) * transfer->stride;
        copy_row(is_upload ? ours : theirs, is_upload ? theirs : ours,
                 (area.x1 - area.x0) * texel_size, transfer->swap_red_blue, mask);
    }
}

bool cpu_texture_upload(struct pipe_context *pipe, const struct pipe_transfer *transfer,
                        uint32_t mask)
{
    struct cpu_resource *texture = cpu_resource(transfer->image.resource);
    struct cpu_level level = cpu_resource_level(texture, transfer->image.level);
    struct util_rectangle area = transfer->area;
    bool reaches_edge = level.axes != 2 || area.x0 <= 0 || area.y0 <= 0 ||
                        area.x1 >= level.size[0] || area.y1 >= level.size[1];

    pthread_mutex_lock(&texture->lock);
    bool is_ready = collect_drawing(pipe, texture) && make_private(pipe, texture);
    if (is_ready) {
        drop_surface(texture);
        copy_rows(texture, transfer, true, mask);
        texture->apron.is_filled &= !reaches_edge;
    }
    pthread_mutex_unlock(&texture->lock);
    return is_ready;
}

bool cpu_texture_download(struct pipe_context *pipe, const struct pipe_transfer *transfer)
{
    struct cpu_resource *texture = cpu_resource(transfer->image.resource);
    pthread_mutex_lock(&texture->lock);
    bool is_ready = collect_drawing(pipe, texture);
    if (is_ready)
        copy_rows(texture, transfer, false, CPU_PLANE_ALL);
    pthread_mutex_unlock(&texture->lock);
    return is_ready;
}
