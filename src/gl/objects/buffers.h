/* Finding the buffers that commands refer to. */
#pragma once

#include "gl/context.h"

/* The buffer that is bound to a target. If there is none, raises the error and returns NULL. */
struct gl_buffer *gl_bound_buffer(struct gl_context *context, GLenum target);

/* Raises GL_INVALID_VALUE unless the range lies within `limit` bytes. */
static inline bool gl_check_range(struct gl_context *context, GLintptr offset, GLsizeiptr size,
                                  size_t limit)
{
    return gl_require(context, offset >= 0 && size >= 0 && (size_t)offset + (size_t)size <= limit,
                      GL_INVALID_VALUE);
}

/* Ends the program's map, if there is one. */
void gl_buffer_unmap(struct gl_context *context, struct gl_buffer *buffer);

/* Unbinds a buffer from the context's own targets; NULL unbinds every buffer. */
void gl_unbind_buffer(struct gl_context *context, const struct gl_buffer *buffer);
