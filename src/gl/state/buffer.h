/* Buffer objects (section 2.9). */
#pragma once

#include "gl/state/object.h"
#include "pipe/screen.h"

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

static inline bool gl_buffer_is_mapped(const struct gl_buffer *buffer)
{
    return buffer && buffer->map.pointer;
}

/* Makes `*holder` refer to `buffer` instead of what it did. Either may be NULL. */
static inline void gl_buffer_assign(struct gl_buffer **holder, struct gl_buffer *buffer)
{
    if (*holder == buffer)
        return;
    gl_object_retain((struct gl_object *)buffer);
    gl_object_release((struct gl_object *)*holder);
    *holder = buffer;
}

/* For restoring a saved binding: NULL if the buffer has lost its name since. */
static inline struct gl_buffer *gl_buffer_unless_deleted(const struct gl_names *names,
                                                         struct gl_buffer *buffer)
{
    return buffer && gl_names_find(names, buffer->object.name) == &buffer->object ? buffer : NULL;
}

/* `size` is not 0. NULL means no memory, as it does past 2 GiB, which no query could report. */
static inline struct pipe_resource *gl_create_buffer_resource(struct pipe_screen *screen,
                                                              size_t size)
{
    const struct pipe_resource_layout layout = {
        PIPE_TARGET_BUFFER, .width = size, .height = 1, .depth = 1, .levels = 1, .samples = 1,
    };
    return size <= INT32_MAX ? screen->create_resource(screen, &layout) : NULL;
}
