/* The fences of GL_ARB_sync. A handle is a name in disguise, so a stale one does no harm. */
#pragma once

#include "gl/context.h"

static inline struct gl_object *gl_find_sync(struct gl_context *context, const void *handle)
{
    GLuint name = (GLuint)(uintptr_t)handle;
    return name == (uintptr_t)handle ? gl_names_find(&context->shared->syncs, name) : NULL;
}
