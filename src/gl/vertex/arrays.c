/* The commands that describe and enable vertex arrays. */
#include "gl/vertex/arrays.h"

#include "gl/commands.h"

/* Sets of enum pipe_number, which is in the order of GL_BYTE to GL_FLOAT. */
enum {
    REALS = 1 << PIPE_NUMBER_FLOAT | 1 << PIPE_NUMBER_DOUBLE,
    COORDINATES = REALS | 1 << PIPE_NUMBER_INT16 | 1 << PIPE_NUMBER_INT32,
    ANY_NUMBER = 0xff,
};

/* Table 2.4 */
static const struct array_kind {
    GLenum name;
    uint8_t fewest, most, numbers;
    bool normalized;
} kinds[] = {
    [GL_ATTRIBUTE_POSITION] = {GL_VERTEX_ARRAY, 2, 4, COORDINATES, false},
    [GL_ATTRIBUTE_NORMAL] = {GL_NORMAL_ARRAY, 3, 3, COORDINATES | 1 << PIPE_NUMBER_INT8, true},
    [GL_ATTRIBUTE_COLOR] = {GL_COLOR_ARRAY, 3, 4, ANY_NUMBER, true},
    [GL_ATTRIBUTE_SECONDARY_COLOR] = {GL_SECONDARY_COLOR_ARRAY, 3, 3, ANY_NUMBER, true},
    [GL_ATTRIBUTE_FOG] = {GL_FOG_COORD_ARRAY, 1, 1, REALS, false},
    [GL_ATTRIBUTE_INDEX] = {GL_INDEX_ARRAY, 1, 1, COORDINATES | 1 << PIPE_NUMBER_UINT8, false},
    [GL_ATTRIBUTE_EDGE_FLAG] = {GL_EDGE_FLAG_ARRAY, 1, 1, 1 << PIPE_NUMBER_UINT8, false},
    [GL_ATTRIBUTE_TEXTURE] = {GL_TEXTURE_COORD_ARRAY, 1, 4, COORDINATES, false},
};

static const struct array_kind *kind_of(enum gl_attribute attribute)
{
    return &kinds[UTIL_MIN(attribute, GL_ATTRIBUTE_TEXTURE)];
}

/* Past the last number, if the type is not one. */
static unsigned number_of(GLenum type)
{
    if (type >= GL_BYTE && type <= GL_FLOAT)
        return type - GL_BYTE;
    return type == GL_DOUBLE ? PIPE_NUMBER_DOUBLE : PIPE_NUMBER_DOUBLE + 1;
}

void gl_arrays_init(struct gl_arrays *arrays)
{
    *arrays = (struct gl_arrays){0};
    for (unsigned i = 0; i < GL_ATTRIBUTE_ARRAY_COUNT; i++) {
        arrays->arrays[i].size = kind_of(i)->most;
        arrays->arrays[i].type = GL_FLOAT;
    }
}

void gl_arrays_finish(struct gl_arrays *arrays)
{
    for (unsigned i = 0; i < GL_ATTRIBUTE_ARRAY_COUNT; i++)
        gl_buffer_assign(&arrays->arrays[i].buffer, NULL);
    gl_buffer_assign(&arrays->elements, NULL);
}

void gl_arrays_forget_buffer(struct gl_arrays *arrays, const struct gl_buffer *buffer)
{
    for (unsigned i = 0; i < GL_ATTRIBUTE_ARRAY_COUNT; i++) {
        if (arrays->arrays[i].buffer == buffer) {
            gl_buffer_assign(&arrays->arrays[i].buffer, NULL);
            arrays->arrays[i].has_address = false;
        }
    }
    if (arrays->elements == buffer)
        gl_buffer_assign(&arrays->elements, NULL);
}

void gl_array_set(struct gl_context *context, enum gl_attribute attribute, GLint size, GLenum type,
                  GLsizei stride, const void *pointer)
{
    struct gl_array *array = &context->array.bound.arrays[attribute];
    enum pipe_number number = UTIL_MIN(number_of(type), PIPE_NUMBER_DOUBLE);
    array->size = size;
    array->type = type;
    array->stride = stride;
    array->count = 0;
    array->pointer = pointer;
    array->element = (struct pipe_vertex_element){
        .number = number,
        .size = size,
        .normalized = kind_of(attribute)->normalized && number < PIPE_NUMBER_FLOAT,
    };
    array->step = stride ? (uint32_t)stride : size * pipe_number_size(number);
    array->has_address = pointer || context->buffers.array;
    gl_buffer_assign(&array->buffer, context->buffers.array);
}

bool gl_check_array_pointer(struct gl_context *context, GLsizei stride, const void *pointer)
{
    bool is_client_memory = pointer && !context->buffers.array;
    return gl_require(context, stride >= 0, GL_INVALID_VALUE) &&
           gl_require(context, !is_client_memory || !context->array.bound_name,
                      GL_INVALID_OPERATION);
}

static void set_pointer(struct gl_context *context, enum gl_attribute attribute, GLint size,
                        GLenum type, GLsizei stride, GLsizei count, const void *pointer)
{
    const struct array_kind *kind = kind_of(attribute);
    if (!gl_require(context, kind->numbers >> number_of(type) & 1, GL_INVALID_ENUM) ||
        !gl_require(context, size >= kind->fewest && size <= kind->most && count >= 0,
                    GL_INVALID_VALUE) ||
        !gl_check_array_pointer(context, stride, pointer))
        return;
    gl_array_set(context, attribute, size, type, stride, pointer);
    context->array.bound.arrays[attribute].count = count;
}

void gl_vertex_pointer_ext(struct gl_context *context, GLint size, GLenum type, GLsizei stride,
                           GLsizei count, const void *pointer)
{
    set_pointer(context, GL_ATTRIBUTE_POSITION, size, type, stride, count, pointer);
}

void gl_normal_pointer_ext(struct gl_context *context, GLenum type, GLsizei stride, GLsizei count,
                           const void *pointer)
{
    set_pointer(context, GL_ATTRIBUTE_NORMAL, 3, type, stride, count, pointer);
}

void gl_color_pointer_ext(struct gl_context *context, GLint size, GLenum type, GLsizei stride,
                          GLsizei count, const void *pointer)
{
    set_pointer(context, GL_ATTRIBUTE_COLOR, size, type, stride, count, pointer);
}

void gl_index_pointer_ext(struct gl_context *context, GLenum type, GLsizei stride, GLsizei count,
                          const void *pointer)
{
    set_pointer(context, GL_ATTRIBUTE_INDEX, 1, type, stride, count, pointer);
}

void gl_edge_flag_pointer_ext(struct gl_context *context, GLsizei stride, GLsizei count,
                              const GLboolean *pointer)
{
    set_pointer(context, GL_ATTRIBUTE_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, count, pointer);
}

void gl_tex_coord_pointer_ext(struct gl_context *context, GLint size, GLenum type, GLsizei stride,
                              GLsizei count, const void *pointer)
{
    set_pointer(context, GL_ATTRIBUTE_TEXTURE + context->array.active_unit, size, type, stride,
                count, pointer);
}

void gl_vertex_pointer(struct gl_context *context, GLint size, GLenum type, GLsizei stride,
                       const void *pointer)
{
    gl_vertex_pointer_ext(context, size, type, stride, 0, pointer);
}

void gl_normal_pointer(struct gl_context *context, GLenum type, GLsizei stride, const void *pointer)
{
    gl_normal_pointer_ext(context, type, stride, 0, pointer);
}

void gl_color_pointer(struct gl_context *context, GLint size, GLenum type, GLsizei stride,
                      const void *pointer)
{
    gl_color_pointer_ext(context, size, type, stride, 0, pointer);
}

void gl_index_pointer(struct gl_context *context, GLenum type, GLsizei stride, const void *pointer)
{
    gl_index_pointer_ext(context, type, stride, 0, pointer);
}

void gl_edge_flag_pointer(struct gl_context *context, GLsizei stride, const void *pointer)
{
    gl_edge_flag_pointer_ext(context, stride, 0, pointer);
}

void gl_tex_coord_pointer(struct gl_context *context, GLint size, GLenum type, GLsizei stride,
                          const void *pointer)
{
    gl_tex_coord_pointer_ext(context, size, type, stride, 0, pointer);
}

void gl_secondary_color_pointer(struct gl_context *context, GLint size, GLenum type, GLsizei stride,
                                const void *pointer)
{
    set_pointer(context, GL_ATTRIBUTE_SECONDARY_COLOR, size, type, stride, 0, pointer);
}

void gl_fog_coord_pointer(struct gl_context *context, GLenum type, GLsizei stride,
                          const void *pointer)
{
    set_pointer(context, GL_ATTRIBUTE_FOG, 1, type, stride, 0, pointer);
}

void gl_client_active_texture(struct gl_context *context, GLenum texture)
{
    if (gl_require(context, texture - GL_TEXTURE0 < GL_UNIT_COUNT, GL_INVALID_ENUM))
        context->array.active_unit = texture - GL_TEXTURE0;
}

bool gl_is_array_name(GLenum name)
{
    bool found = false;
    for (size_t i = 0; i < UTIL_COUNT(kinds); i++)
        found |= kinds[i].name == name;
    return found;
}

/* 0 after an error. */
static uint32_t bit_of(struct gl_context *context, GLenum name)
{
    for (unsigned i = 0; i < UTIL_COUNT(kinds); i++) {
        if (kinds[i].name == name)
            return 1U << (i == GL_ATTRIBUTE_TEXTURE ? i + context->array.active_unit : i);
    }
    gl_error(context, GL_INVALID_ENUM);
    return 0;
}

void gl_enable_client_state(struct gl_context *context, GLenum array)
{
    context->array.bound.enabled |= bit_of(context, array);
}

void gl_disable_client_state(struct gl_context *context, GLenum array)
{
    context->array.bound.enabled &= ~bit_of(context, array);
}

unsigned gl_get_array_state(struct gl_context *context, GLenum name, double *values)
{
    if (name == GL_CLIENT_ACTIVE_TEXTURE)
        values[0] = GL_TEXTURE0 + context->array.active_unit;
    else
        values[0] = (context->array.bound.enabled & bit_of(context, name)) != 0;
    return 1;
}

/* Locking only promises that the arrays will not change, so the range is merely kept. */
void gl_lock_arrays_ext(struct gl_context *context, GLint first, GLsizei count)
{
    if (!gl_require(context, first >= 0 && count > 0, GL_INVALID_VALUE) ||
        !gl_require(context, !context->array.locked_count, GL_INVALID_OPERATION))
        return;
    context->array.locked_first = first;
    context->array.locked_count = count;
}

void gl_unlock_arrays_ext(struct gl_context *context)
{
    gl_require(context, context->array.locked_count, GL_INVALID_OPERATION);
    context->array.locked_first = 0;
    context->array.locked_count = 0;
}
