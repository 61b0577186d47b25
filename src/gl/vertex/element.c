/* Converts elements of arrays to attribute values. */
#include "gl/vertex/element.h"

#include "gl/commands.h"
#include "gl/vertex/arrays.h"
#include "gl/vertex/immediate.h"

void gl_read_array_bytes(struct gl_context *context, const struct gl_buffer *buffer,
                         uint64_t offset, size_t size, void *result)
{
    if (!buffer) {
        memcpy(result, (const void *)(uintptr_t)offset, size);
        return;
    }
    struct pipe_context *pipe = context->pipe;
    gl_lock(context);
    if (offset < buffer->size && size <= buffer->size - offset) {
        memcpy(result, pipe->map_buffer(pipe, buffer->resource, offset, size, PIPE_ACCESS_READ),
               size);
        pipe->unmap_buffer(pipe, buffer->resource, offset, size, PIPE_ACCESS_READ);
    } else {
        memset(result, 0, size);
    }
    gl_unlock(context);
}

union components {
    GLbyte b[4];
    GLubyte ub[4];
    GLshort s[4];
    GLushort us[4];
    GLint i[4];
    GLuint ui[4];
    GLfloat f[4];
    GLdouble d[4];
};

static float convert(const union components *c, unsigned i, struct pipe_vertex_element element)
{
    switch (element.number) {
    case PIPE_NUMBER_INT8:
        return element.normalized ? gl_normalize_byte(c->b[i]) : (float)c->b[i];
    case PIPE_NUMBER_UINT8:
        return element.normalized ? gl_normalize_ubyte(c->ub[i]) : (float)c->ub[i];
    case PIPE_NUMBER_INT16:
        return element.normalized ? gl_normalize_short(c->s[i]) : (float)c->s[i];
    case PIPE_NUMBER_UINT16:
        return element.normalized ? gl_normalize_ushort(c->us[i]) : (float)c->us[i];
    case PIPE_NUMBER_INT32:
        return element.normalized ? gl_normalize_int(c->i[i]) : (float)c->i[i];
    case PIPE_NUMBER_UINT32:
        return element.normalized ? gl_normalize_uint(c->ui[i]) : (float)c->ui[i];
    case PIPE_NUMBER_FLOAT:
        return c->f[i];
    default:
        return (float)c->d[i];
    }
}

static gl_vector fetch(struct gl_context *context, const struct gl_array *array, uint32_t index)
{
    struct pipe_vertex_element element = array->element;
    uint64_t offset = (uintptr_t)array->pointer + (uint64_t)index * array->step;
    union components c;

    /* The usual case has copies of a constant size, and builds its vector in registers. */
    if (!array->buffer && element.number == PIPE_NUMBER_FLOAT && element.size == 3) {
        memcpy(c.f, (const void *)(uintptr_t)offset, sizeof(float[3]));
        return (gl_vector){c.f[0], c.f[1], c.f[2], 1};
    }
    gl_read_array_bytes(context, array->buffer, offset,
                        (size_t)element.size * pipe_number_size(element.number), &c);
    return (gl_vector){
        convert(&c, 0, element),
        element.size > 1 ? convert(&c, 1, element) : 0,
        element.size > 2 ? convert(&c, 2, element) : 0,
        element.size > 3 ? convert(&c, 3, element) : 1,
    };
}

void gl_send_element(struct gl_context *context, gl_attribute_sink *sink, uint32_t index)
{
    const struct gl_arrays *arrays = &context->array.bound;
    for (uint32_t left = arrays->enabled; left;) {
        unsigned attribute = 31 - (unsigned)__builtin_clz(left);
        left -= 1U << attribute;
        const struct gl_array *array = &arrays->arrays[attribute];
        if (!array->has_address)
            continue;
        gl_vector value = fetch(context, array, index);
        if (attribute == GL_ATTRIBUTE_EDGE_FLAG)
            value[0] = value[0] != 0;
        sink(context, attribute, array->element.size, value);
    }
}

static void take_quickly(struct gl_context *context, unsigned attribute, unsigned size,
                         gl_vector value)
{
    if (attribute == GL_ATTRIBUTE_POSITION)
        gl_vertex(context, size, value);
    else
        gl_attribute(context, attribute, size, value);
}

void gl_array_element(struct gl_context *context, GLint i)
{
    if (gl_require(context, i >= 0, GL_INVALID_VALUE) &&
        gl_require(context, !gl_arrays_are_mapped(&context->array.bound), GL_INVALID_OPERATION))
        gl_send_element(context, take_quickly, (uint32_t)i);
}
