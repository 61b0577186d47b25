/* Finds the host's shaders for a pass, and makes those that it does not have yet. */
#pragma once

#include "backends/virgl/shader/lower.h"
#include "backends/virgl/state/device.h"

enum {
    /* What a register holds, in whole vectors, and less than OpenGL 3.3 promises. */
    VIRGL_MAX_UNIFORMS = VIRGL_REGISTER_WORDS - 4
};

struct virgl_shader {
    struct virgl_stream *stream;
    uint32_t handle, uniform_count;
    struct virgl_lowered lowered; /* without its program */
};

void virgl_shaders_init(struct virgl_device *device);
void virgl_shaders_finish(struct virgl_device *device);

/* Each result lasts until the next call for its stage. NULL means no memory. */
const struct virgl_shader *virgl_fragment_shader(struct virgl_device *device,
                                                 const struct virgl_pass *pass);
const struct virgl_shader *virgl_vertex_shader(struct virgl_device *device,
                                               const struct virgl_pass *pass, uint64_t varyings);

/* Axes that a texture lacks must not meet a border, and nor does a nearest filter on GL_CLAMP. */
static inline enum pipe_wrap virgl_wrap_on_host(const struct pipe_sampler *sampler, unsigned axis)
{
    bool blends = sampler->minify == PIPE_FILTER_LINEAR || sampler->magnify == PIPE_FILTER_LINEAR;
    if (axis >= virgl_axis_count(sampler->texture->layout.target) ||
        (sampler->wrap[axis] == PIPE_WRAP_CLAMP && !blends))
        return PIPE_WRAP_CLAMP_TO_EDGE;
    return sampler->wrap[axis];
}

/* The units that a fragment program reads, with a bit for each. */
static inline uint32_t virgl_units_of(const struct ir_program *program)
{
    bool shows = program->interface.system_values & 1U << IR_SYSTEM_SHOWN_INDEX;
    return program->interface.units | (uint32_t)shows << VIRGL_UNIT_SHOWN;
}
