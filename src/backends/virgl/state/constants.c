/* Sends each stage its program's uniforms, followed by those that lowering added. */
#include <string.h>

#include "backends/virgl/resource/element.h"
#include "backends/virgl/state/groups.h"

static void send_constants(struct virgl_device *device, const struct virgl_shader *shader,
                           const struct ir_program *program, const void *uniforms,
                           const void *extras)
{
    struct {
        struct virgl_stage_packet header;
        uint32_t words[VIRGL_MAX_UNIFORMS];
    } packet;
    size_t count = shader->uniform_count;
    size_t own = UTIL_MIN(program->interface.uniform_count, count);
    size_t padded = util_align(count, 4);
    bool is_fragment = shader->lowered.is_fragment;
    packet.header.stage = is_fragment ? VIRGL_STAGE_FRAGMENT : VIRGL_STAGE_VERTEX;
    packet.header.first = 0;
    if (own)
        memcpy(packet.words, uniforms, own * 4);
    memcpy(&packet.words[own], extras, (count - own) * 4);
    memset(&packet.words[count], 0, (padded - count) * 4);
    virgl_set(&device->registers,
              is_fragment ? VIRGL_REGISTER_FRAGMENT_CONSTANTS : VIRGL_REGISTER_VERTEX_CONSTANTS,
              &packet, sizeof packet.header + padded * 4);
}

/* Programs put points and lines on whole coordinates, where two pixels have an equal claim. Section
 * 3.3.1 gives a point to the one above and to the right, and section 3.4.1 a line to the other. A
 * host may choose either, until one of its subpixels decides. */
static float nudge(const struct virgl_pass *pass, unsigned axis)
{
    float scale = pass->viewport.scale[axis];
    float pixels = (pass->shape == PIPE_SHAPE_POINT ? 1 : -1) / 256.0f;
    return scale != 0 ? pixels / scale : 0;
}

static void send_vertex_constants(struct virgl_device *device, const struct virgl_pass *pass,
                                  const struct virgl_shader *shader)
{
    const struct pipe_state *state = pass->state;
    struct virgl_vertex_extras extras = {.nudge = {nudge(pass, 0), nudge(pass, 1)}};
    unsigned count = 0;
    for (uint64_t used = state->vertex_program->interface.attributes; used;) {
        unsigned i = util_take_bit(&used);
        if (pass->elements[i].constant)
            virgl_read_element(pass->elements[i], virgl_address_of(state->vertex_buffers[i].data),
                               extras.constants[count++]);
    }
    send_constants(device, shader, state->vertex_program, state->vertex_uniforms.words, &extras);
}

static struct virgl_texture_extras describe_texture(const struct pipe_sampler *sampler)
{
    const struct pipe_resource_layout *layout = &sampler->texture->layout;
    struct virgl_texture_extras extras = {
        .size = {layout->width, layout->height, layout->depth},
        .palette_mask = sampler->palette ? sampler->palette->layout.width - 1 : 0,
        .lod_bias = sampler->lod_bias,
        .min_lod = sampler->min_lod,
        .max_lod = sampler->max_lod,
        .first_level = sampler->first_level,
        .last_level = sampler->last_level,
    };
    memcpy(extras.border_color, sampler->border_color, sizeof extras.border_color);
    return extras;
}

static void send_fragment_constants(struct virgl_device *device, const struct virgl_pass *pass,
                                    const struct virgl_shader *shader)
{
    const struct pipe_state *state = pass->state;
    const struct ir_program *program = state->fragment_programs[pass->shape];
    struct virgl_fragment_extras extras = {
        .index_mask = state->blend.write_mask,
        .stipple_pattern = state->rasterizer.line_stipple_pattern,
        .stipple_factor = state->rasterizer.line_stipple_factor,
    };
    for (uint64_t units = program->interface.units; units;) {
        unsigned unit = util_take_bit(&units);
        extras.textures[unit] = describe_texture(&state->samplers[unit]);
    }
    send_constants(device, shader, program, state->fragment_uniforms.words, &extras);
}

void virgl_bind_constants(struct virgl_device *device, const struct virgl_pass *pass,
                          const struct virgl_shader *vertex, const struct virgl_shader *fragment)
{
    if (vertex->uniform_count)
        send_vertex_constants(device, pass, vertex);
    if (fragment->uniform_count)
        send_fragment_constants(device, pass, fragment);
}
