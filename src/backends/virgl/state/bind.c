/* Sends each group of state in turn. */
#include "backends/virgl/state/bind.h"

#include "backends/virgl/state/groups.h"

static void bind_shader(struct virgl_device *device, enum virgl_register which,
                        const struct virgl_shader *shader, enum virgl_stage stage)
{
    struct virgl_bind_shader_packet packet = {shader->handle, stage};
    virgl_set(&device->registers, which, &packet, sizeof packet);
}

bool virgl_bind(struct virgl_device *device, const struct virgl_pass *pass)
{
    const struct pipe_state *state = pass->state;
    const struct virgl_shader *fragment = virgl_fragment_shader(device, pass);
    if (!fragment)
        return false;
    const struct virgl_shader *vertex =
        virgl_vertex_shader(device, pass, fragment->lowered.varyings);
    if (!vertex)
        return false;
    bind_shader(device, VIRGL_REGISTER_VERTEX_SHADER, vertex, VIRGL_STAGE_VERTEX);
    bind_shader(device, VIRGL_REGISTER_FRAGMENT_SHADER, fragment, VIRGL_STAGE_FRAGMENT);
    virgl_bind_constants(device, pass, vertex, fragment);

    return virgl_bind_framebuffer(device, &state->framebuffer) &&
           virgl_bind_rasterizer(device, pass) &&
           virgl_bind_depth_stencil(device, &state->depth_stencil) &&
           virgl_bind_textures(device, state, &fragment->lowered) &&
           virgl_bind_blend(device, state);
}
