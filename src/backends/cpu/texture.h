/* Gives access to a texture in the form that each use needs. Any of these may finish `pipe`, and
 * each returns NULL or false when out of memory. */
#pragma once

#include "backends/cpu/resource.h"
#include "pipe/context.h"

/* Changes whenever what an earlier call returned may be out of date, in any context. */
extern atomic_uint cpu_texture_epoch;

/* Returns a reference to texels whose apron suits the sampler. Without one, it is left alone. */
struct cpu_storage *cpu_texture_for_sampling(struct pipe_context *pipe,
                                             struct cpu_resource *texture,
                                             const struct pipe_sampler *sampler);

/* Returns a reference to a surface that stands for an image of a texture or of a surface. */
struct cpu_surface *cpu_texture_for_drawing(struct pipe_context *pipe, struct pipe_image image);

bool cpu_texture_upload(struct pipe_context *pipe, const struct pipe_transfer *transfer,
                        uint32_t mask);
bool cpu_texture_download(struct pipe_context *pipe, const struct pipe_transfer *transfer);

/* A sampler's border colour as a texel, or for indices as an entry of the palette. */
uint32_t cpu_border_texel(const struct pipe_sampler *sampler);
