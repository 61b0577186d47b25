/* The life of framebuffer objects, and of the context's bindings to them. */
#pragma once

#include "gl/context.h"

void gl_framebuffer_state_init(struct gl_context *context);
void gl_framebuffer_state_finish(struct gl_context *context);

/* Takes a texture or renderbuffer that is being deleted out of the bound framebuffers. */
void gl_detach_from_bound_framebuffers(struct gl_context *context, const struct gl_object *object);
