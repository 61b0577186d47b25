/* The matrix stacks (section 2.11.2). */
#pragma once

#include "gl/context.h"

void gl_matrices_init(struct gl_context *context);
void gl_matrices_finish(struct gl_context *context);

static inline struct gl_matrix *gl_modelview(struct gl_context *context)
{
    return &context->transform.stacks[GL_STACK_MODELVIEW].top;
}
