/* Copies into the scene all that a draw's fragments will need, and finds their kernel. */
#include "backends/cpu/state.h"

#include <math.h>

#include "backends/cpu/kernel/fragment.h"
#include "backends/cpu/texture.h"
#include "geometry/primitive.h"

enum {
    FRAGMENT_STATE = PIPE_DIRTY_FRAMEBUFFER | PIPE_DIRTY_VIEWPORT | PIPE_DIRTY_RASTERIZER |
                     PIPE_DIRTY_DEPTH_STENCIL | PIPE_DIRTY_BLEND | PIPE_DIRTY_SAMPLERS |
                     PIPE_DIRTY_FRAGMENT_PROGRAMS | PIPE_DIRTY_FRAGMENT_UNIFORMS,
};

/* References to a unit's texels and palette. Taking them may finish the scene, so it is done
 * before anything is put there. */
struct sources {
    struct cpu_storage *of[IR_MAX_UNITS][2];
};

static void release_sources(const struct sources *sources)
{
    for (unsigned unit = 0; unit < IR_MAX_UNITS; unit++)
        for (unsigned i = 0; i < 2; i++)
            if (sources->of[unit][i])
                cpu_storage_release(sources->of[unit][i]);
}

static bool take_sources(struct sources *sources, struct pipe_context *pipe,
                         const struct pipe_sampler *samplers, uint64_t units)
{
    while (units) {
        unsigned unit = util_take_bit(&units);
        const struct pipe_sampler *sampler = &samplers[unit];
        struct cpu_storage **taken = sources->of[unit];
        /* A sampler with no filter is only fetched from, which never reaches the apron. */
        taken[0] = cpu_texture_for_sampling(pipe, cpu_resource(sampler->texture),
                                            sampler->magnify ? sampler : NULL);
        if (sampler->palette)
            taken[1] = cpu_texture_for_sampling(pipe, cpu_resource(sampler->palette), NULL);
        if (!taken[0] || (sampler->palette && !taken[1]))
            return false;
    }
    return true;
}

static float scale_squared(float lod)
{
    if (fabsf(lod) < 60)
        return lod == 0 ? 1 : exp2f(2 * lod);
    return lod > 0 ? 0x1p120F : 0x1p-120F;
}

static void describe_texture(struct cpu_scene *scene, struct cpu_texture_constants *constants,
                             const struct pipe_sampler *sampler,
                             struct cpu_storage *const storage[2])
{
    *constants = (struct cpu_texture_constants){
        .texels = storage[0]->bytes,
        .levels = (const struct cpu_level_record *)storage[0]->bytes + sampler->first_level,
        .lod_bias = scale_squared(sampler->lod_bias),
        .min_lod = scale_squared(sampler->min_lod),
        .max_lod = scale_squared(sampler->max_lod),
        .last_level = (float)(1 << 2 * (sampler->last_level - sampler->first_level)),
    };
    cpu_scene_hold(scene, cpu_storage_retain(storage[0]));
    if (!storage[1])
        return;
    constants->palette =
        storage[1]->bytes + cpu_resource_level(cpu_resource(sampler->palette), 0).origin;
    constants->palette_mask = (int32_t)sampler->palette->layout.width - 1;
    constants->border = cpu_border_texel(sampler);
    cpu_scene_hold(scene, cpu_storage_retain(storage[1]));
}

static struct exec_kernel *find_kernel(struct cpu_context *context,
                                       const struct ir_program *program, const struct cpu_key *key)
{
    struct exec_kernel *kernel = util_cache_find(&context->kernels, key);
    if (kernel)
        return kernel;
    kernel = exec_kernel_create(cpu_build_fragment_kernel(program, key));
    return kernel && util_cache_insert(&context->kernels, key, kernel) ? kernel : NULL;
}

/* Adds a state with its kernel and textures; the caller fills in `constants`. */
static struct cpu_draw_state *add_state(struct cpu_context *context,
                                        const struct ir_program *program, const struct cpu_key *key,
                                        const struct pipe_sampler *samplers,
                                        const struct sources *sources,
                                        struct cpu_constants **constants)
{
    struct cpu_scene *scene = context->queue.filling;
    struct exec_kernel *kernel = find_kernel(context, program, key);
    uint32_t units = program->interface.units;
    struct cpu_draw_state *state = cpu_scene_allocate(scene, scene->arenas, sizeof *state);
    *constants = cpu_scene_allocate(scene, scene->arenas,
                                    sizeof **constants + __builtin_popcount(units) *
                                                             sizeof(struct cpu_texture_constants));
    if (!kernel || !state || !*constants)
        return NULL;
    *state = (struct cpu_draw_state){.kernel = exec_kernel_retain(kernel), .constants = *constants};
    scene->states[scene->state_count++] = state;
    struct cpu_texture_constants *texture = (*constants)->textures;
    for (uint64_t left = units; left; texture++) {
        unsigned unit = util_take_bit(&left);
        describe_texture(scene, texture, &samplers[unit], sources->of[unit]);
    }
    return state;
}

static void fill_constants(struct cpu_constants *constants, const struct pipe_state *state)
{
    const struct pipe_rasterizer *rasterizer = &state->rasterizer;
    for (unsigned face = 0; face < 2; face++) {
        const struct pipe_stencil *stencil = &state->depth_stencil.stencil[face];
        constants->stencil[face] = (struct cpu_stencil_constants){
            stencil->reference, stencil->value_mask, stencil->write_mask};
    }
    for (unsigned i = 0; i < 4; i++)
        constants->blend_color[i] =
            (int16_t)(UTIL_CLAMP(state->blend.constant[i], 0, 1) * IR_COLOR_ONE + 0.5F);
    const struct pipe_resource *target = state->framebuffer.color[0].resource;
    bool is_narrow = target && target->layout.format == PIPE_FORMAT_INDEX8;
    constants->index_mask =
        (int16_t)(state->blend.write_mask & (is_narrow ? UINT8_MAX : UINT16_MAX));

    float middle = rasterizer->depth_clamp ? state->viewport.offset[2] : 0.5F;
    float reach = rasterizer->depth_clamp ? fabsf(state->viewport.scale[2]) : 0.5F;
    constants->depth_range[0] = UTIL_CLAMP(middle - reach, 0, 1) * CPU_DEPTH_ONE;
    constants->depth_range[1] = UTIL_CLAMP(middle + reach, 0, 1) * CPU_DEPTH_ONE;
    constants->offset_units = rasterizer->offset_units * GEOMETRY_DEPTH_RESOLUTION * CPU_DEPTH_ONE;
    constants->offset_factor = rasterizer->offset_factor;
    constants->line_width = rasterizer->line_width;
}

static const uint16_t *stipple_blocks(struct cpu_scene *scene, const uint32_t rows[32])
{
    uint16_t *blocks = cpu_scene_allocate(scene, scene->arenas, sizeof(uint16_t[8 * 8]));
    for (unsigned block = 0; blocks && block < 8 * 8; block++) {
        blocks[block] = 0;
        for (unsigned y = 0; y < CPU_BLOCK_SIZE; y++)
            blocks[block] |=
                (rows[block / 8 * CPU_BLOCK_SIZE + y] >> block % 8 * CPU_BLOCK_SIZE & 15)
                << y * CPU_BLOCK_SIZE;
    }
    return blocks;
}

static bool describe_rasterizing(struct cpu_scene *scene, struct cpu_draw_state *draw_state,
                                 const struct pipe_rasterizer *rasterizer,
                                 const struct cpu_key *key)
{
    draw_state->color_planes = key->color_count ? CPU_PLANE_ALL : 0;
    draw_state->depth_planes =
        (key->depth_test ? CPU_PLANE_DEPTH : 0) | (key->stencil_test ? CPU_PLANE_STENCIL : 0);
    draw_state->shape = key->shape;
    draw_state->multisample = key->multisample;
    draw_state->smooth = key->smooth;
    if (key->shape == PIPE_SHAPE_LINE) {
        float width = UTIL_CLAMP(rasterizer->line_width, 0, CPU_MAX_WIDTH);
        if (!key->smooth && !key->multisample)
            width = UTIL_MAX(roundf(width), 1);
        draw_state->line_width = (int32_t)(width * GEOMETRY_PIXEL + 0.5F);
        draw_state->stipple_factor = rasterizer->line_stipple_factor;
        draw_state->stipple_pattern = rasterizer->line_stipple_pattern;
    }
    if (key->shape != PIPE_SHAPE_POLYGON || !rasterizer->polygon_stipple)
        return true;
    draw_state->stipple_blocks = stipple_blocks(scene, rasterizer->stipple_rows);
    return draw_state->stipple_blocks != NULL;
}

/* NULL is no failure: the polygons are then shaded in the plain way. */
static struct exec_kernel *find_occluder(struct cpu_context *context,
                                         const struct ir_program *program,
                                         const struct cpu_key *key)
{
    if (!program->interface.units || !cpu_is_opaque(program, key))
        return NULL;
    struct exec_kernel **occluder = &context->occluders[key->offset];
    if (!*occluder)
        *occluder = exec_kernel_create(cpu_build_occluder_kernel(key->offset));
    return *occluder;
}

static bool add_shape(struct cpu_context *context, enum pipe_shape shape,
                      const struct sources *sources)
{
    const struct pipe_state *state = &context->base.state;
    const struct ir_program *program = state->fragment_programs[shape];
    struct cpu_scene *scene = context->queue.filling;
    struct cpu_key key;
    cpu_key_init(&key, state, shape);
    key.layout = shape == PIPE_SHAPE_RECTANGLE ? cpu_rectangle_layout(program) : context->layout;
    key.counts = context->query != NULL;

    struct cpu_constants *constants;
    struct cpu_draw_state *draw_state =
        add_state(context, program, &key, state->samplers, sources, &constants);
    size_t uniform_size = program->interface.uniform_count * sizeof(float);
    void *uniforms = cpu_scene_allocate(scene, scene->arenas, uniform_size);
    if (!draw_state || !uniforms ||
        !describe_rasterizing(scene, draw_state, &state->rasterizer, &key))
        return false;
    fill_constants(constants, state);
    draw_state->occluder = find_occluder(context, program, &key);
    draw_state->write_mask = key.write_mask;
    if (uniform_size)
        draw_state->uniforms = memcpy(uniforms, state->fragment_uniforms.words, uniform_size);
    draw_state->query = context->query;
    if (context->query)
        context->query->last_scene = scene->serial;
    context->states[shape] = scene->state_count - 1;
    context->current_shapes |= 1U << shape;
    return true;
}

static bool update_framebuffer(struct cpu_context *context)
{
    const struct pipe_framebuffer *wanted = &context->base.state.framebuffer;
    const struct pipe_image *images[] = {&wanted->color[0], &wanted->color[1],
                                         &wanted->depth_stencil};
    struct cpu_surface *surfaces[UTIL_COUNT(images)] = {0};
    bool is_whole = true;
    for (size_t i = 0; i < UTIL_COUNT(images); i++) {
        if (images[i]->resource)
            surfaces[i] = cpu_texture_for_drawing(&context->base, *images[i]);
        is_whole &= !images[i]->resource || surfaces[i];
    }
    struct cpu_framebuffer framebuffer = {
        wanted->width, wanted->height, {surfaces[0], surfaces[1]}, surfaces[2]};
    struct cpu_scene *scene = context->queue.filling;
    if (is_whole && scene->framebuffer.width &&
        memcmp(&scene->framebuffer, &framebuffer, sizeof framebuffer) != 0)
        cpu_queue_submit(&context->queue);
    scene = context->queue.filling;
    if (is_whole)
        scene->framebuffer = framebuffer;
    for (size_t i = 0; i < UTIL_COUNT(images); i++)
        if (surfaces[i])
            cpu_scene_hold(scene, &surfaces[i]->storage);
    return is_whole;
}

static void forget_what_changed(struct cpu_context *context)
{
    uint32_t dirty = context->base.dirty;
    context->stage.stale |= dirty;
    context->base.dirty = 0;
    unsigned epoch = atomic_load_explicit(&cpu_texture_epoch, memory_order_relaxed);
    if (dirty & PIPE_DIRTY_FRAMEBUFFER || epoch != context->texture_epoch ||
        context->scene_serial != context->queue.filling->serial)
        context->has_framebuffer = false;
    if (dirty & FRAGMENT_STATE || !context->has_framebuffer ||
        memcmp(&context->layout, &context->stage.layout, sizeof context->layout) != 0)
        context->current_shapes = 0;
    context->layout = context->stage.layout;
    context->texture_epoch = epoch;
    context->scene_serial = context->queue.filling->serial;
}

bool cpu_state_update(struct cpu_context *context, unsigned shapes)
{
    const struct pipe_state *state = &context->base.state;
    forget_what_changed(context);
    if (context->has_framebuffer && !(shapes & ~context->current_shapes))
        return true;

    if (cpu_scene_is_full(context->queue.filling))
        cpu_queue_submit(&context->queue);
    uint32_t units = 0;
    for (uint64_t left = shapes; left;)
        units |= state->fragment_programs[util_take_bit(&left)]->interface.units;
    struct sources sources = {0};
    bool is_ready = take_sources(&sources, &context->base, state->samplers, units);
    forget_what_changed(context);
    if (is_ready && !context->has_framebuffer) {
        is_ready = update_framebuffer(context);
        context->has_framebuffer = is_ready;
        context->scene_serial = context->queue.filling->serial;
    }
    for (uint64_t left = shapes & ~context->current_shapes; is_ready && left;)
        is_ready = add_shape(context, util_take_bit(&left), &sources);
    if (units)
        release_sources(&sources);
    return is_ready;
}

const struct cpu_draw_state *cpu_state_for_lookup(struct cpu_context *context,
                                                  const struct pipe_download *download)
{
    if (cpu_scene_is_full(context->queue.filling))
        cpu_queue_submit(&context->queue);
    struct pipe_sampler palette = {.texture = download->palette};
    struct cpu_key key;
    cpu_key_init_lookup(&key, download->lookup, &palette);
    struct sources sources = {0};
    struct cpu_constants *constants;
    struct cpu_draw_state *state = NULL;
    if (take_sources(&sources, &context->base, &palette, 1))
        state = add_state(context, download->lookup, &key, &palette, &sources, &constants);
    release_sources(&sources);
    return state;
}
