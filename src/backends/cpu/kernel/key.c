/* Reduces the pipe's state to what changes a kernel's code, so that few states need their own. */
#include "backends/cpu/kernel/key.h"

#include "backends/cpu/resource.h"
#include "ir/kernel.h"

static bool is_table(const struct pipe_resource_layout *layout)
{
    return layout->target == PIPE_TARGET_1D && layout->format == PIPE_FORMAT_B8G8R8A8 &&
           layout->width == IR_TABLE_SIZE && layout->levels == 1;
}

static void set_sampler(struct cpu_sampler_key *key, const struct pipe_sampler *sampler)
{
    const struct pipe_resource_layout *layout = &sampler->texture->layout;
    key->target = layout->target;
    key->format = layout->format;
    key->has_border = layout->border && pipe_format_is_index(layout->format);
    bool has_palette = sampler->palette && pipe_format_is_index(layout->format);
    key->has_table = is_table(has_palette ? &sampler->palette->layout : layout);
    key->minify = sampler->minify;
    key->magnify = sampler->magnify;
    key->mipmap = sampler->mipmap;
    if (sampler->first_level == sampler->last_level && sampler->minify == sampler->magnify)
        key->mipmap = PIPE_FILTER_NONE;
    key->comparison = sampler->compare ? sampler->comparison + 1 : 0;
    const uint32_t sizes[3] = {layout->width, layout->height, layout->depth};
    key->repeats_by_mask = true;
    for (unsigned axis = 0; axis < cpu_sampled_axes(layout->target); axis++) {
        key->wrap[axis] = sampler->wrap[axis];
        if (sampler->wrap[axis] == PIPE_WRAP_REPEAT && sizes[axis] & (sizes[axis] - 1))
            key->repeats_by_mask = false;
    }
    if (key->mipmap && sampler->minify == PIPE_FILTER_LINEAR && sampler->anisotropy >= 2)
        key->taps = (uint8_t)UTIL_MIN(sampler->anisotropy, CPU_MAX_ANISOTROPY);
}

static void set_depth_stencil(struct cpu_key *key, const struct pipe_depth_stencil *state)
{
    key->depth_test = state->depth_test;
    key->depth_write = state->depth_write;
    key->depth_comparison = state->depth_comparison;
    key->stencil_test = state->stencil_test;
    for (unsigned face = 0; face < 2 && state->stencil_test; face++) {
        const struct pipe_stencil *stencil = &state->stencil[face];
        key->stencil[face].comparison = stencil->comparison;
        if (!stencil->write_mask)
            continue;
        key->stencil[face].on_fail = stencil->on_fail;
        key->stencil[face].on_depth_fail = stencil->on_depth_fail;
        key->stencil[face].on_pass = stencil->on_pass;
    }
}

static void set_color(struct cpu_key *key, const struct pipe_state *state)
{
    enum {
        RGB = 7,
        RGBA = 15
    };
    const struct pipe_blend *blend = &state->blend;
    const struct pipe_image *targets = state->framebuffer.color;
    if (!targets[0].resource)
        return;
    enum pipe_format format = targets[0].resource->layout.format;
    unsigned mask = blend->write_mask & (format == PIPE_FORMAT_B5G6R5 ? RGB : RGBA);
    if (pipe_format_is_index(format))
        mask = blend->write_mask != 0;
    if (!mask)
        return;
    key->write_mask = mask;
    key->color_format = format;
    unsigned all = format == PIPE_FORMAT_INDEX8 ? UINT8_MAX : UINT16_MAX;
    key->masks_index = pipe_format_is_index(format) && (blend->write_mask & all) != all;
    key->color_count = targets[1].resource ? 2 : 1;
    key->dither = blend->dither && format == PIPE_FORMAT_B5G6R5;
    key->logic = blend->logic;
    key->logic_table = blend->logic ? blend->logic_table : 0;
    key->blend = blend->blend;
    if (blend->blend) {
        key->color = blend->color;
        key->alpha = blend->alpha;
    }
}

void cpu_key_init(struct cpu_key *key, const struct pipe_state *state, enum pipe_shape shape)
{
    const struct ir_program *program = state->fragment_programs[shape];
    const struct pipe_rasterizer *rasterizer = &state->rasterizer;
    const struct pipe_framebuffer *framebuffer = &state->framebuffer;
    const struct pipe_resource *target = framebuffer->color[0].resource
                                             ? framebuffer->color[0].resource
                                             : framebuffer->depth_stencil.resource;
    memset(key, 0, sizeof *key);
    key->program = program->digest;
    key->shape = shape;
    key->samples = target ? target->layout.samples : 1;
    if (shape != PIPE_SHAPE_RECTANGLE) {
        key->multisample = rasterizer->multisample && key->samples > 1;
        key->point_sprite = shape == PIPE_SHAPE_POINT && rasterizer->point_sprite;
        key->smooth = rasterizer->smooth[shape] && !key->point_sprite && !key->multisample;
        key->offset = rasterizer->offset[shape];
    }
    if (rasterizer->multisample) {
        key->alpha_to_coverage = state->blend.alpha_to_coverage;
        key->alpha_to_one = state->blend.alpha_to_one;
        key->dropped_samples = state->blend.dropped_samples;
    }
    if (framebuffer->depth_stencil.resource)
        set_depth_stencil(key, &state->depth_stencil);
    if (program->interface.outputs >> IR_SLOT_COLOR & 1)
        set_color(key, state);
    for (uint64_t units = program->interface.units; units;) {
        unsigned unit = util_take_bit(&units);
        set_sampler(&key->samplers[unit], &state->samplers[unit]);
    }
}

void cpu_key_init_lookup(struct cpu_key *key, const struct ir_program *program,
                         const struct pipe_sampler *palette)
{
    memset(key, 0, sizeof *key);
    key->program = program->digest;
    key->shape = PIPE_SHAPE_RECTANGLE;
    key->samples = 1;
    key->is_lookup = true;
    key->color_format = PIPE_FORMAT_B8G8R8A8;
    key->color_count = 1;
    key->write_mask = 15;
    set_sampler(&key->samplers[0], palette);
}
