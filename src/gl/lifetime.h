/* Making, binding, copying and destroying contexts, for the layer that embeds them. */
#pragma once

#include "gl/context.h"

/* `context` is zeroed, and 16-byte aligned. It borrows `pipe` and `driver`. `shared` may be NULL.
 * Out of memory, returns false and leaves nothing to finish. */
bool gl_context_init(struct gl_context *context, const struct gl_driver *driver,
                     struct pipe_context *pipe, const struct gl_visual *visual,
                     struct gl_context *shared, bool debug);
/* The context is current on no thread, and its pipe context still exists. Calls no driver hook. */
void gl_context_finish(struct gl_context *context);

/* Does glFlush in the thread's current context, and takes its drawables away. Then binds `context`,
 * if there is one. The first draw drawable that it gets sets its viewport and scissor box. */
void gl_context_make_current(struct gl_context *context, struct gl_drawable *draw,
                             struct gl_drawable *read);

/* For glXCopyContext: copies the groups in a glPushAttrib mask. `target` is current on no thread,
 * and `source` on none but this. False means no memory. */
bool gl_context_copy(struct gl_context *target, struct gl_context *source, GLbitfield mask);
