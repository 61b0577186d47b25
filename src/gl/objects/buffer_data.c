/* The commands that fill, read and copy the data of buffer objects. */
#include "gl/commands.h"
#include "gl/objects/buffers.h"
#include "gl/vertex/element.h"

static void write_bytes(struct pipe_context *pipe, const struct gl_buffer *buffer, size_t offset,
                        size_t size, const void *data)
{
    if (!size || !data)
        return;
    memcpy(pipe->map_buffer(pipe, buffer->resource, offset, size, PIPE_ACCESS_WRITE), data, size);
    pipe->unmap_buffer(pipe, buffer->resource, offset, size, PIPE_ACCESS_WRITE);
}

static bool is_usage(GLenum usage)
{
    return usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && (usage - GL_STREAM_DRAW) % 4 < 3;
}

void gl_buffer_data(struct gl_context *context, GLenum target, GLsizeiptr size, const void *data,
                    GLenum usage)
{
    struct gl_buffer *buffer = gl_bound_buffer(context, target);
    if (!buffer || !gl_require(context, size >= 0, GL_INVALID_VALUE) ||
        !gl_require(context, is_usage(usage), GL_INVALID_ENUM))
        return;

    /* Programs respecify a buffer every frame, mostly at the same size. */
    struct pipe_resource *resource = NULL;
    if ((size_t)size == buffer->size)
        pipe_resource_assign(&resource, buffer->resource);
    else if (size)
        resource = gl_create_buffer_resource(context->screen, (size_t)size);
    if (!gl_require(context, resource || !size, GL_OUT_OF_MEMORY))
        return;

    gl_buffer_unmap(context, buffer);
    pipe_resource_assign(&buffer->resource, NULL);
    buffer->resource = resource;
    buffer->size = (size_t)size;
    buffer->usage = usage;
    buffer->access = GL_READ_WRITE;
    write_bytes(context->pipe, buffer, 0, buffer->size, data);
}

static struct gl_buffer *find_range(struct gl_context *context, GLenum target, GLintptr offset,
                                    GLsizeiptr size)
{
    struct gl_buffer *buffer = gl_bound_buffer(context, target);
    bool usable = buffer && gl_require(context, !buffer->map.pointer, GL_INVALID_OPERATION) &&
                  gl_check_range(context, offset, size, buffer->size);
    return usable ? buffer : NULL;
}

void gl_buffer_sub_data(struct gl_context *context, GLenum target, GLintptr offset, GLsizeiptr size,
                        const void *data)
{
    const struct gl_buffer *buffer = find_range(context, target, offset, size);
    if (buffer)
        write_bytes(context->pipe, buffer, (size_t)offset, (size_t)size, data);
}

void gl_get_buffer_sub_data(struct gl_context *context, GLenum target, GLintptr offset,
                            GLsizeiptr size, void *data)
{
    const struct gl_buffer *buffer = find_range(context, target, offset, size);
    if (buffer && size && data)
        gl_read_array_bytes(context, buffer, (uint64_t)offset, (size_t)size, data);
}

void gl_copy_buffer_sub_data(struct gl_context *context, GLenum readTarget, GLenum writeTarget,
                             GLintptr readOffset, GLintptr writeOffset, GLsizeiptr size)
{
    const struct gl_buffer *source = find_range(context, readTarget, readOffset, size);
    const struct gl_buffer *target =
        source ? find_range(context, writeTarget, writeOffset, size) : NULL;
    if (!target || !size)
        return;
    bool overlaps =
        source == target && readOffset < writeOffset + size && writeOffset < readOffset + size;
    if (!gl_require(context, !overlaps, GL_INVALID_VALUE))
        return;

    struct pipe_context *pipe = context->pipe;
    write_bytes(pipe, target, writeOffset, size,
                pipe->map_buffer(pipe, source->resource, readOffset, size, PIPE_ACCESS_READ));
    pipe->unmap_buffer(pipe, source->resource, readOffset, size, PIPE_ACCESS_READ);
}
