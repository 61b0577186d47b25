/* Binds the textures and samplers that a fragment shader reads. */
#include <string.h>

#include "backends/virgl/resource/transfer.h"
#include "backends/virgl/state/groups.h"

enum {
    /* Enough for new samplers and views on every unit, and for the rest of a draw. */
    WORDS_TO_DRAW = 1024
};

static struct pipe_resource *stipple_texture(struct virgl_device *device, const uint32_t rows[32])
{
    static const struct pipe_resource_layout layout = {
        PIPE_TARGET_SURFACE, PIPE_FORMAT_INDEX8, 4, 32, 1, .levels = 1, .samples = 1};
    if (device->stipple && memcmp(device->stipple_rows, rows, sizeof device->stipple_rows) == 0)
        return device->stipple;

    if (!device->stipple)
        device->stipple = virgl_texture_create(device->stream, &layout);
    memcpy(device->stipple_rows, rows, sizeof device->stipple_rows);
    struct pipe_transfer transfer = {
        .image = {.resource = device->stipple},
        .area = {0, 0, 4, 32},
        .pixels = device->stipple_rows,
        .stride = 4,
    };
    return device->stipple && virgl_write_pixels(&transfer) ? device->stipple : NULL;
}

static struct pipe_resource *resource_for(struct virgl_device *device,
                                          const struct pipe_state *state,
                                          struct virgl_binding binding)
{
    if (binding.source == VIRGL_BINDS_STIPPLE)
        return stipple_texture(device, state->rasterizer.stipple_rows);
    const struct pipe_sampler *sampler = &state->samplers[binding.unit];
    return binding.source == VIRGL_BINDS_PALETTE ? sampler->palette : sampler->texture;
}

/* The shader sees to the rest of PIPE_WRAP_CLAMP. */
static unsigned wire_wrap(const struct pipe_sampler *sampler, unsigned axis)
{
    static const uint8_t wraps[] = {
        [PIPE_WRAP_REPEAT] = 0,          [PIPE_WRAP_CLAMP_TO_EDGE] = 2,   [PIPE_WRAP_CLAMP] = 3,
        [PIPE_WRAP_CLAMP_TO_BORDER] = 3, [PIPE_WRAP_MIRRORED_REPEAT] = 4,
    };
    return wraps[virgl_wrap_on_host(sampler, axis)];
}

static struct virgl_sampler_packet describe_sampler(const struct pipe_sampler *sampler)
{
    static const uint8_t mipmaps[] = {
        [PIPE_FILTER_NEAREST] = 0, [PIPE_FILTER_LINEAR] = 1, [PIPE_FILTER_NONE] = 2};
    struct virgl_sampler_packet packet = {
        .wrap_s = wire_wrap(sampler, 0),
        .wrap_t = wire_wrap(sampler, 1),
        .wrap_r = wire_wrap(sampler, 2),
        .minify_linear = sampler->minify == PIPE_FILTER_LINEAR,
        .mipmap = mipmaps[sampler->mipmap],
        .magnify_linear = sampler->magnify == PIPE_FILTER_LINEAR,
        .compare = sampler->compare,
        .comparison = sampler->comparison,
        .anisotropy = (unsigned)UTIL_CLAMP(sampler->anisotropy, 0, 16),
        .lod_bias = sampler->lod_bias,
        .min_lod = sampler->min_lod,
        .max_lod = sampler->max_lod,
    };
    memcpy(packet.border_color, sampler->border_color, sizeof packet.border_color);
    return packet;
}

bool virgl_bind_textures(struct virgl_device *device, const struct pipe_state *state,
                         const struct virgl_lowered *shader)
{
    unsigned count = shader->binding_count;
    if (count > device->stream->capabilities.texture_units)
        return false;
    struct pipe_resource *resources[VIRGL_MAX_BINDINGS];
    for (unsigned i = 0; i < count; i++) {
        resources[i] = resource_for(device, state, shader->bindings[i]);
        if (!resources[i] || !virgl_texture_define(virgl_texture_of(resources[i])))
            return false;
    }
    if (!count)
        return true;

    /* Between batches the host may bind other textures, so these must share one with the draw. */
    virgl_make_room(device->stream, WORDS_TO_DRAW);
    struct {
        struct virgl_stage_packet header;
        uint32_t handles[VIRGL_MAX_BINDINGS];
    } views = {.header.stage = VIRGL_STAGE_FRAGMENT}, samplers = views;
    for (unsigned i = 0; i < count; i++) {
        struct pipe_sampler nearest = {.texture = resources[i]};
        const struct pipe_sampler *sampler =
            shader->bindings[i].filters ? &state->samplers[shader->bindings[i].unit] : &nearest;
        struct virgl_sampler_packet packet = describe_sampler(sampler);
        samplers.handles[i] =
            virgl_find_object(&device->registers, VIRGL_OBJECT_SAMPLER, &packet, sizeof packet);
        if (!samplers.handles[i])
            return false;
        views.handles[i] = virgl_texture_view(virgl_texture_of(resources[i]), sampler->first_level,
                                              sampler->last_level);
    }
    size_t size = sizeof views.header + count * sizeof *views.handles;
    virgl_set(&device->registers, VIRGL_REGISTER_VIEWS, &views, size);
    virgl_set(&device->registers, VIRGL_REGISTER_SAMPLERS, &samplers, size);
    return true;
}
