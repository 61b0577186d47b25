/* The groups of state that virgl_bind() sends, each with a file of its own. */
#pragma once

#include "backends/virgl/state/shaders.h"

/* Its images are arranged plainly. */
bool virgl_bind_framebuffer(struct virgl_device *device,
                            const struct pipe_framebuffer *framebuffer);
bool virgl_bind_rasterizer(struct virgl_device *device, const struct virgl_pass *pass);
bool virgl_bind_depth_stencil(struct virgl_device *device, const struct pipe_depth_stencil *state);
void virgl_bind_constants(struct virgl_device *device, const struct virgl_pass *pass,
                          const struct virgl_shader *vertex, const struct virgl_shader *fragment);
bool virgl_bind_textures(struct virgl_device *device, const struct pipe_state *state,
                         const struct virgl_lowered *shader);
/* Last, as it may have to draw nothing with the rest. */
bool virgl_bind_blend(struct virgl_device *device, const struct pipe_state *state);
