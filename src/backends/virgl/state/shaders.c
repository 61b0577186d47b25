/* Builds shader keys from state, and keeps the host's shaders in bounded caches. */
#include "backends/virgl/state/shaders.h"

#include <stdlib.h>
#include <string.h>

#include "backends/virgl/resource/element.h"
#include "backends/virgl/resource/texture.h"
#include "backends/virgl/shader/tgsi.h"
#include "util/options.h"

enum {
    SHADERS_KEPT = 1024
};

static void release_shader(void *value)
{
    struct virgl_shader *shader = value;
    virgl_destroy_object(shader->stream, VIRGL_OBJECT_SHADER, shader->handle);
    free(shader);
}

void virgl_shaders_init(struct virgl_device *device)
{
    util_cache_init(&device->vertex_shaders, sizeof(struct virgl_vertex_key), SHADERS_KEPT,
                    release_shader);
    util_cache_init(&device->fragment_shaders, sizeof(struct virgl_fragment_key), SHADERS_KEPT,
                    release_shader);
}

void virgl_shaders_finish(struct virgl_device *device)
{
    util_cache_finish(&device->vertex_shaders);
    util_cache_finish(&device->fragment_shaders);
}

static uint32_t send_text(struct virgl_stream *stream, enum virgl_stage stage, const char *text)
{
    const size_t most = 4 * VIRGL_MAX_PACKET_WORDS - 4 - sizeof(struct virgl_shader_packet);
    size_t size = strlen(text) + 1;
    uint32_t handle = ++stream->last_handle;
    for (size_t sent = 0; sent < size; sent += most) {
        size_t part = UTIL_MIN(size - sent, most);
        /* No token takes less than two characters to write. */
        struct virgl_shader_packet packet = {stage, sent ? sent : size, sent != 0, size / 2, 0};
        size_t text_size = util_align(part, 4);
        char *bytes = virgl_reserve(stream, VIRGL_CREATE_OBJECT, VIRGL_OBJECT_SHADER,
                                    sizeof handle + sizeof packet + text_size);
        bytes = mempcpy(mempcpy(bytes, &handle, sizeof handle), &packet, sizeof packet);
        memset(mempcpy(bytes, text + sent, part), 0, text_size - part);
    }
    stream->statistics.shaders++;
    return handle;
}

/* Takes over the lowered program. */
static const struct virgl_shader *add_shader(struct virgl_stream *stream, struct util_cache *cache,
                                             const void *key, struct virgl_lowered lowered)
{
    if (!lowered.program)
        return NULL;
    bool fits = lowered.program->interface.uniform_count <= VIRGL_MAX_UNIFORMS;
    char *text = fits ? virgl_write_tgsi(&lowered, stream->capabilities.invariant) : NULL;
    struct virgl_shader *shader = text ? malloc(sizeof *shader) : NULL;
    if (shader) {
        if (util_debug(UTIL_DEBUG_TGSI))
            fprintf(stderr, "indium: TGSI for %s:\n%s\n", lowered.program->name, text);
        enum virgl_stage stage = lowered.is_fragment ? VIRGL_STAGE_FRAGMENT : VIRGL_STAGE_VERTEX;
        *shader = (struct virgl_shader){stream, send_text(stream, stage, text),
                                        lowered.program->interface.uniform_count, lowered};
        shader->lowered.program = NULL;
    }
    free(text);
    ir_program_release(lowered.program);
    return shader && util_cache_insert(cache, key, shader) ? shader : NULL;
}

static void describe_texture(struct virgl_texture_key *key, const struct pipe_sampler *sampler)
{
    const struct pipe_resource_layout *layout = &sampler->texture->layout;
    key->target = layout->target;
    key->format = layout->format;
    key->arrangement = virgl_texture_of(sampler->texture)->arrangement;
    key->compare = sampler->compare;
    bool shader_filters = key->arrangement == VIRGL_ARRANGED_AS_ATLAS;
    for (unsigned axis = 0; axis < 3; axis++) {
        if (shader_filters || virgl_wrap_on_host(sampler, axis) == PIPE_WRAP_CLAMP) {
            key->wrap[axis] = sampler->wrap[axis];
            key->uses_scale = sampler->mipmap || sampler->minify != sampler->magnify;
        }
    }
    if (!shader_filters)
        return;
    key->border = layout->border;
    key->minify = sampler->minify;
    key->magnify = sampler->magnify;
    key->mipmap = sampler->mipmap;
    key->comparison = sampler->comparison;
    if (sampler->palette)
        key->palette_arrangement = virgl_texture_of(sampler->palette)->arrangement;
}

const struct virgl_shader *virgl_fragment_shader(struct virgl_device *device,
                                                 const struct virgl_pass *pass)
{
    const struct pipe_state *state = pass->state;
    const struct ir_program *program = state->fragment_programs[pass->shape];
    struct virgl_fragment_key key;
    memset(&key, 0, sizeof key);
    key.program = program->digest;
    key.figure = pass->figure;
    key.polygon_stipple = pass->shape == PIPE_SHAPE_POLYGON && state->rasterizer.polygon_stipple;
    key.line_stipple = pass->shape == PIPE_SHAPE_LINE && state->rasterizer.line_stipple_factor;
    key.two_targets = state->framebuffer.color[1].resource;
    key.has_unit_scale = pass->shape == PIPE_SHAPE_RECTANGLE ||
                         (pass->shape == PIPE_SHAPE_POINT && !state->rasterizer.point_sprite);
    for (uint64_t units = virgl_units_of(program); units;) {
        unsigned unit = util_take_bit(&units);
        describe_texture(&key.textures[unit], &state->samplers[unit]);
    }

    const struct virgl_shader *shader = util_cache_find(&device->fragment_shaders, &key);
    return shader ? shader
                  : add_shader(device->stream, &device->fragment_shaders, &key,
                               virgl_lower_fragment(program, &key));
}

static void describe_vertices(struct virgl_vertex_key *key, const struct virgl_pass *pass)
{
    const struct pipe_state *state = pass->state;
    key->program = state->vertex_program->digest;
    key->nudges = pass->shape != PIPE_SHAPE_POLYGON;
    key->sizes_points = virgl_sizes_points(pass);
    key->rounds_point_size = key->sizes_points && !state->rasterizer.point_sprite;
    for (uint64_t used = state->vertex_program->interface.attributes; used;) {
        unsigned i = util_take_bit(&used);
        struct pipe_vertex_element element = pass->elements[i];
        if (element.constant)
            key->elements[i].constant = true;
        else if (element.normalized && virgl_is_signed(element.number))
            key->elements[i] = element;
    }
}

const struct virgl_shader *virgl_vertex_shader(struct virgl_device *device,
                                               const struct virgl_pass *pass, uint64_t varyings)
{
    const struct ir_program *program = NULL;
    struct virgl_vertex_key key;
    memset(&key, 0, sizeof key);
    key.varyings = varyings;
    if (pass->figure == VIRGL_FIGURE_NATIVE) {
        program = pass->state->vertex_program;
        describe_vertices(&key, pass);
    }

    const struct virgl_shader *shader = util_cache_find(&device->vertex_shaders, &key);
    return shader ? shader
                  : add_shader(device->stream, &device->vertex_shaders, &key,
                               virgl_lower_vertex(program, &key));
}
