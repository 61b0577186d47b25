/* Finds the pixels of a render target, for commands that reach them without drawing. */
#pragma once

#include "gl/context.h"
#include "gl/format/resource.h"

/* The planes that the target has buffers for. */
unsigned gl_target_planes(const struct gl_render_target *target);

/* Pixel (x, y) of the image with these planes; for colours, of the first selected buffer. */
struct gl_place gl_target_place(const struct gl_render_target *target, unsigned planes, int32_t x,
                                int32_t y);

/* The part of a rectangle that lies in the target; all zeros if there is none. */
struct util_rectangle gl_target_clip(const struct gl_render_target *target, GLint x, GLint y,
                                     GLsizei width, GLsizei height);
/* The part of the target that passes the scissor test. */
struct util_rectangle gl_target_scissor(const struct gl_context *context,
                                        const struct gl_render_target *target);

/* Writes an image to those planes, or to every selected colour buffer. False means no memory. */
bool gl_target_write(struct gl_context *context, const struct gl_render_target *target,
                     unsigned planes, int32_t x, int32_t y, const struct gl_image *image);
/* The same for 32-bit colours or Z24S8 words, changing only the bits in `mask`. */
bool gl_target_write_masked(struct gl_context *context, const struct gl_render_target *target,
                            unsigned planes, int32_t x, int32_t y, const struct gl_image *image,
                            uint32_t mask);
