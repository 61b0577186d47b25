/* The names, bindings and queries of buffer objects (sections 2.9 and 6.1.13). */
#include "gl/objects/buffers.h"

#include "gl/commands.h"
#include "gl/vertex/arrays.h"

#include <stdlib.h>

static struct gl_buffer **find_binding(struct gl_context *context, GLenum target)
{
    switch (target) {
    case GL_ARRAY_BUFFER:
        return &context->buffers.array;
    case GL_ELEMENT_ARRAY_BUFFER:
        return &context->array.bound.elements;
    case GL_PIXEL_PACK_BUFFER:
        return &context->buffers.pack;
    case GL_PIXEL_UNPACK_BUFFER:
        return &context->buffers.unpack;
    case GL_COPY_READ_BUFFER:
        return &context->buffers.copy_read;
    case GL_COPY_WRITE_BUFFER:
        return &context->buffers.copy_write;
    default:
        gl_error(context, GL_INVALID_ENUM);
        return NULL;
    }
}

struct gl_buffer *gl_bound_buffer(struct gl_context *context, GLenum target)
{
    struct gl_buffer **binding = find_binding(context, target);
    return binding && gl_require(context, *binding, GL_INVALID_OPERATION) ? *binding : NULL;
}

static unsigned pipe_access(GLbitfield access)
{
    return (access & GL_MAP_READ_BIT ? PIPE_ACCESS_READ : 0) |
           (access & GL_MAP_WRITE_BIT ? PIPE_ACCESS_WRITE : 0);
}

void gl_buffer_unmap(struct gl_context *context, struct gl_buffer *buffer)
{
    if (buffer->map.size) {
        context->pipe->unmap_buffer(context->pipe, buffer->resource, buffer->map.offset,
                                    buffer->map.size, pipe_access(buffer->map.access));
    }
    memset(&buffer->map, 0, sizeof buffer->map);
}

static void *map(struct gl_context *context, struct gl_buffer *buffer, size_t offset, size_t size,
                 GLbitfield access)
{
    /* An empty buffer has no memory, but a program takes NULL for failure. */
    static _Alignas(16) char nothing[1];
    if (!gl_require(context, !buffer->map.pointer, GL_INVALID_OPERATION))
        return NULL;
    struct pipe_context *pipe = context->pipe;
    buffer->map.offset = offset;
    buffer->map.size = size;
    buffer->map.access = access;
    buffer->map.pointer =
        size ? pipe->map_buffer(pipe, buffer->resource, offset, size, pipe_access(access))
             : nothing;
    buffer->access = !(access & GL_MAP_WRITE_BIT)  ? GL_READ_ONLY
                     : !(access & GL_MAP_READ_BIT) ? GL_WRITE_ONLY
                                                   : GL_READ_WRITE;
    return buffer->map.pointer;
}

void *gl_map_buffer(struct gl_context *context, GLenum target, GLenum access)
{
    if (!gl_require(context, access >= GL_READ_ONLY && access <= GL_READ_WRITE, GL_INVALID_ENUM))
        return NULL;
    struct gl_buffer *buffer = gl_bound_buffer(context, target);
    GLbitfield bits = (access != GL_WRITE_ONLY ? GL_MAP_READ_BIT : 0) |
                      (access != GL_READ_ONLY ? GL_MAP_WRITE_BIT : 0);
    return buffer ? map(context, buffer, 0, buffer->size, bits) : NULL;
}

void *gl_map_buffer_range(struct gl_context *context, GLenum target, GLintptr offset,
                          GLsizeiptr length, GLbitfield access)
{
    const GLbitfield unreadable =
        GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT;
    const GLbitfield known =
        unreadable | GL_MAP_READ_BIT | GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT;
    bool consistent = access & (GL_MAP_READ_BIT | GL_MAP_WRITE_BIT) &&
                      !(access & GL_MAP_READ_BIT && access & unreadable) &&
                      (access & GL_MAP_WRITE_BIT || !(access & GL_MAP_FLUSH_EXPLICIT_BIT));

    struct gl_buffer *buffer = gl_bound_buffer(context, target);
    if (!buffer || !gl_check_range(context, offset, length, buffer->size) ||
        !gl_require(context, !(access & ~known), GL_INVALID_VALUE) ||
        !gl_require(context, consistent && length, GL_INVALID_OPERATION))
        return NULL;
    return map(context, buffer, (size_t)offset, (size_t)length, access);
}

/* Unmapping makes all of the range's writes visible, so only the errors are left to do. */
void gl_flush_mapped_buffer_range(struct gl_context *context, GLenum target, GLintptr offset,
                                  GLsizeiptr length)
{
    const struct gl_buffer *buffer = gl_bound_buffer(context, target);
    if (buffer && gl_require(context, offset >= 0 && length >= 0, GL_INVALID_VALUE) &&
        gl_require(context, buffer->map.access & GL_MAP_FLUSH_EXPLICIT_BIT, GL_INVALID_OPERATION))
        gl_check_range(context, offset, length, buffer->map.size);
}

GLboolean gl_unmap_buffer(struct gl_context *context, GLenum target)
{
    struct gl_buffer *buffer = gl_bound_buffer(context, target);
    if (!buffer || !gl_require(context, buffer->map.pointer, GL_INVALID_OPERATION))
        return GL_FALSE;
    gl_buffer_unmap(context, buffer);
    return GL_TRUE;
}

static void destroy_buffer(struct gl_object *object)
{
    pipe_resource_assign(&((struct gl_buffer *)object)->resource, NULL);
    free(object);
}

static struct gl_buffer *create_buffer(struct gl_names *names, GLuint name)
{
    struct gl_buffer *buffer = calloc(1, sizeof *buffer);
    if (!buffer)
        return NULL;
    gl_object_init(&buffer->object, name, destroy_buffer);
    buffer->usage = GL_STATIC_DRAW;
    buffer->access = GL_READ_WRITE;
    return gl_names_insert(names, &buffer->object) ? buffer : NULL;
}

void gl_gen_buffers(struct gl_context *context, GLsizei n, GLuint *buffers)
{
    gl_generate_names(context, &context->shared->buffers, n, buffers);
}

GLboolean gl_is_buffer(struct gl_context *context, GLuint buffer)
{
    return gl_names_find(&context->shared->buffers, buffer) != NULL;
}

void gl_bind_buffer(struct gl_context *context, GLenum target, GLuint buffer)
{
    struct gl_buffer **binding = find_binding(context, target);
    if (!binding)
        return;
    struct gl_buffer *object = (void *)gl_names_find(&context->shared->buffers, buffer);
    if (buffer && !object)
        object = create_buffer(&context->shared->buffers, buffer);
    if (gl_require(context, object || !buffer, GL_OUT_OF_MEMORY))
        gl_buffer_assign(binding, object);
}

void gl_unbind_buffer(struct gl_context *context, const struct gl_buffer *buffer)
{
    struct gl_buffer_bindings *bound = &context->buffers;
    struct gl_buffer **bindings[] = {&bound->array, &bound->pack, &bound->unpack, &bound->copy_read,
                                     &bound->copy_write};
    for (size_t i = 0; i < UTIL_COUNT(bindings); i++) {
        if (!buffer || *bindings[i] == buffer)
            gl_buffer_assign(bindings[i], NULL);
    }
}

void gl_delete_buffers(struct gl_context *context, GLsizei n, const GLuint *buffers)
{
    gl_require(context, n >= 0, GL_INVALID_VALUE);
    for (GLsizei i = 0; buffers && i < n; i++) {
        struct gl_buffer *buffer = (void *)gl_names_find(&context->shared->buffers, buffers[i]);
        if (buffer) {
            gl_buffer_unmap(context, buffer);
            gl_unbind_buffer(context, buffer);
            gl_arrays_forget_buffer(&context->array.bound, buffer);
        }
        gl_names_remove(&context->shared->buffers, buffers[i]);
    }
}

void gl_get_buffer_parameteriv(struct gl_context *context, GLenum target, GLenum pname,
                               GLint *params)
{
    const struct gl_buffer *buffer = gl_bound_buffer(context, target);
    if (!buffer)
        return;
    const struct {
        GLenum name;
        size_t value;
    } answers[] = {
        {GL_BUFFER_SIZE, buffer->size},
        {GL_BUFFER_USAGE, buffer->usage},
        {GL_BUFFER_ACCESS, buffer->access},
        {GL_BUFFER_MAPPED, buffer->map.pointer != NULL},
        {GL_BUFFER_ACCESS_FLAGS, buffer->map.access},
        {GL_BUFFER_MAP_OFFSET, buffer->map.offset},
        {GL_BUFFER_MAP_LENGTH, buffer->map.size},
    };
    for (size_t i = 0; i < UTIL_COUNT(answers); i++) {
        if (answers[i].name == pname) {
            *params = (GLint)answers[i].value;
            return;
        }
    }
    gl_error(context, GL_INVALID_ENUM);
}

void gl_get_buffer_pointerv(struct gl_context *context, GLenum target, GLenum pname, void **params)
{
    if (!gl_require(context, pname == GL_BUFFER_MAP_POINTER, GL_INVALID_ENUM))
        return;
    const struct gl_buffer *buffer = gl_bound_buffer(context, target);
    if (buffer)
        *params = buffer->map.pointer;
}
