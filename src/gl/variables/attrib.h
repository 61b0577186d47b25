/* Saving and restoring groups of state (section 6.1.15). */
#pragma once

#include "gl/context.h"

/* As gl_context_copy(). */
bool gl_attrib_copy(struct gl_context *target, struct gl_context *source, GLbitfield mask);

/* Empties both stacks, restoring nothing. */
void gl_attrib_finish(struct gl_context *context);
