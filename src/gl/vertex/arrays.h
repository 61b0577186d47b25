/* Vertex arrays (section 2.8), as the rest of the state machine sees them. */
#pragma once

#include "gl/context.h"

void gl_arrays_init(struct gl_arrays *arrays);
void gl_arrays_finish(struct gl_arrays *arrays);

/* Takes any size and type, unchecked, and the buffer that is bound. */
void gl_array_set(struct gl_context *context, enum gl_attribute attribute, GLint size, GLenum type,
                  GLsizei stride, const void *pointer);
/* The checks that every command which sets a pointer makes. */
bool gl_check_array_pointer(struct gl_context *context, GLsizei stride, const void *pointer);

/* GL_EXT_vertex_array enabled arrays with glEnable, and programs still do. */
bool gl_is_array_name(GLenum name);

/* True if an enabled array is in a buffer that the program has mapped, which is an error to read.
 */
static inline bool gl_arrays_are_mapped(const struct gl_arrays *arrays)
{
    for (uint64_t enabled = arrays->enabled; enabled;) {
        if (gl_buffer_is_mapped(arrays->arrays[util_take_bit(&enabled)].buffer))
            return true;
    }
    return false;
}

/* Unbinds a buffer that is being deleted. */
void gl_arrays_forget_buffer(struct gl_arrays *arrays, const struct gl_buffer *buffer);

/* GL_CLIENT_VERTEX_ARRAY_BIT's state. Saving gives NULL when out of memory; destroying takes it. */
struct gl_saved_arrays;
struct gl_saved_arrays *gl_save_arrays(struct gl_context *context);
void gl_restore_arrays(struct gl_context *context, const struct gl_saved_arrays *saved);
void gl_saved_arrays_destroy(struct gl_saved_arrays *saved);
