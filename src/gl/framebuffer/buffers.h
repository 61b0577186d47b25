/* The choice of buffers to draw to and read from, for the attribute stack. */
#pragma once

#include "gl/context.h"

/* Sets a value that gl_binding_buffer() gave, unless another kind of framebuffer is bound now. */
void gl_restore_selected_buffer(struct gl_context *context, struct gl_framebuffer_binding *binding,
                                GLenum buffer);
