/* Binds the depth and stencil tests. The wire numbers comparisons and operations as pipe does. */
#include "backends/virgl/state/groups.h"

bool virgl_bind_depth_stencil(struct virgl_device *device, const struct pipe_depth_stencil *state)
{
    struct virgl_depth_stencil_packet packet = {
        .depth_test = state->depth_test,
        .depth_write = state->depth_write,
        .depth_comparison = state->depth_comparison,
    };
    if (state->stencil_test) {
        for (unsigned face = 0; face < 2; face++) {
            const struct pipe_stencil *stencil = &state->stencil[face];
            packet.stencil[face] = (struct virgl_stencil_word){
                .test = true,
                .comparison = stencil->comparison,
                .on_fail = stencil->on_fail,
                .on_pass = stencil->on_pass,
                .on_depth_fail = stencil->on_depth_fail,
                .value_mask = stencil->value_mask,
                .write_mask = stencil->write_mask,
            };
        }
        struct virgl_stencil_reference_packet reference = {
            .front = state->stencil[PIPE_FACE_FRONT].reference,
            .back = state->stencil[PIPE_FACE_BACK].reference,
        };
        virgl_set(&device->registers, VIRGL_REGISTER_STENCIL_REFERENCE, &reference,
                  sizeof reference);
    }
    return virgl_set_object(&device->registers, VIRGL_REGISTER_DEPTH_STENCIL, &packet,
                            sizeof packet);
}
