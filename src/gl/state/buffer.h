/* Buffer objects (section 2.9). */
#pragma once

#include "gl/state/object.h"
#include "pipe/resource.h"

struct gl_buffer {
    struct gl_object object;
    struct pipe_resource *resource; /* NULL while the size is 0 */
    size_t size;
    GLenum usage;
    GLenum access; /* GL_BUFFER_ACCESS, which outlasts a map */
    struct {
        void *pointer; /* NULL unless the program has the buffer mapped */
        size_t offset, size;
        GLbitfield access;
    } map;
};

/* The element array's binding belongs to the vertex array object. NULL stands for buffer 0. */
struct gl_buffer_bindings {
    struct gl_buffer *array, *pack, *unpack, *copy_read, *copy_write;
};

/* Makes `*holder` refer to `buffer` instead of what it did. Either may be NULL. */
static inline void gl_buffer_assign(struct gl_buffer **holder, struct gl_buffer *buffer)
{
    if (*holder == buffer)
        return;
    gl_object_retain((struct gl_object *)buffer);
    gl_object_release((struct gl_object *)*holder);
    *holder = buffer;
}
