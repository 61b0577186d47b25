/* Resolves the bound framebuffers into images that the back end can use. */
#pragma once

#include "gl/state/framebuffer.h"

struct gl_context;

/* Both are cheap when nothing has changed, and never NULL. When the draw target does change, even
 * by a resize or by another context's doing, the call sets the framebuffer's dirty bit. */
const struct gl_render_target *gl_draw_target(struct gl_context *context);
const struct gl_render_target *gl_read_target(struct gl_context *context);

/* For a command that is about to draw or clear: notes a change to the front buffer. If the
 * framebuffer is incomplete, raises GL_INVALID_FRAMEBUFFER_OPERATION and returns NULL. */
const struct gl_render_target *gl_target_for_drawing(struct gl_context *context);
/* The same error, for a command that is about to read. */
const struct gl_render_target *gl_target_for_reading(struct gl_context *context);

/* Either may be NULL. */
void gl_framebuffer_set_drawables(struct gl_context *context, struct gl_drawable *draw,
                                  struct gl_drawable *read);

/* The binding of GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER or GL_READ_FRAMEBUFFER. For any other target,
 * raises GL_INVALID_ENUM and returns NULL. */
struct gl_framebuffer_binding *gl_find_binding(struct gl_context *context, GLenum target);

/* Where a binding keeps its choice of buffer: in its object, if it has one. */
GLenum *gl_binding_buffer(struct gl_context *context, struct gl_framebuffer_binding *binding);
/* A bit for each gl_drawable_buffer that a glDrawBuffer argument names. */
unsigned gl_drawable_buffers_named(GLenum buffer);
unsigned gl_visual_color_bits(const struct gl_visual *visual, unsigned channel);

/* Releases a target's resources, and leaves it zeroed. */
void gl_render_target_finish(struct gl_render_target *target);
