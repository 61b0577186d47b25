/* glInterleavedArrays: table 2.5, with the rows of GL_EXT_index_array_formats. */
#include "gl/commands.h"
#include "gl/vertex/arrays.h"

/* The sizes of a vertex's parts, in their order in memory. */
static const struct format {
    GLenum name;
    uint8_t texture, byte_color, color, index, normal, position;
} formats[] = {
    {GL_V2F, .position = 2},
    {GL_V3F, .position = 3},
    {GL_C4UB_V2F, .byte_color = 4, .position = 2},
    {GL_C4UB_V3F, .byte_color = 4, .position = 3},
    {GL_C3F_V3F, .color = 3, .position = 3},
    {GL_N3F_V3F, .normal = 3, .position = 3},
    {GL_C4F_N3F_V3F, .color = 4, .normal = 3, .position = 3},
    {GL_T2F_V3F, .texture = 2, .position = 3},
    {GL_T4F_V4F, .texture = 4, .position = 4},
    {GL_T2F_C4UB_V3F, .texture = 2, .byte_color = 4, .position = 3},
    {GL_T2F_C3F_V3F, .texture = 2, .color = 3, .position = 3},
    {GL_T2F_N3F_V3F, .texture = 2, .normal = 3, .position = 3},
    {GL_T2F_C4F_N3F_V3F, .texture = 2, .color = 4, .normal = 3, .position = 3},
    {GL_T4F_C4F_N3F_V4F, .texture = 4, .color = 4, .normal = 3, .position = 4},
    {GL_IUI_V2F_EXT, .index = 1, .position = 2},
    {GL_IUI_V3F_EXT, .index = 1, .position = 3},
    {GL_IUI_N3F_V2F_EXT, .index = 1, .normal = 3, .position = 2},
    {GL_IUI_N3F_V3F_EXT, .index = 1, .normal = 3, .position = 3},
    {GL_T2F_IUI_V2F_EXT, .texture = 2, .index = 1, .position = 2},
    {GL_T2F_IUI_V3F_EXT, .texture = 2, .index = 1, .position = 3},
    {GL_T2F_IUI_N3F_V2F_EXT, .texture = 2, .index = 1, .normal = 3, .position = 2},
    {GL_T2F_IUI_N3F_V3F_EXT, .texture = 2, .index = 1, .normal = 3, .position = 3},
};

static void set_arrays(struct gl_context *context, const struct format *format, GLsizei stride,
                       const char *pointer)
{
    unsigned texture = GL_ATTRIBUTE_TEXTURE + context->array.active_unit;
    const struct {
        unsigned attribute;
        GLint size;
        GLenum type;
        int bytes;
    } parts[] = {
        {texture, format->texture, GL_FLOAT, 4 * format->texture},
        {GL_ATTRIBUTE_COLOR, format->byte_color, GL_UNSIGNED_BYTE, format->byte_color},
        {GL_ATTRIBUTE_COLOR, format->color, GL_FLOAT, 4 * format->color},
        {GL_ATTRIBUTE_INDEX, format->index, GL_UNSIGNED_INT, 4 * format->index},
        {GL_ATTRIBUTE_NORMAL, format->normal, GL_FLOAT, 4 * format->normal},
        {GL_ATTRIBUTE_POSITION, format->position, GL_FLOAT, 4 * format->position},
    };
    GLsizei packed = 0;
    for (size_t i = 0; i < UTIL_COUNT(parts); i++)
        packed += parts[i].bytes;

    /* Only the other units' arrays stay as they were. */
    struct gl_arrays *arrays = &context->array.bound;
    arrays->enabled &= ~((1U << GL_ATTRIBUTE_TEXTURE) - 1) & ~(1U << texture);
    uintptr_t address = (uintptr_t)pointer;
    for (size_t i = 0; i < UTIL_COUNT(parts); i++) {
        if (!parts[i].size)
            continue;
        gl_array_set(context, parts[i].attribute, parts[i].size, parts[i].type,
                     stride ? stride : packed, (const void *)address);
        arrays->arrays[parts[i].attribute].has_address = pointer || context->buffers.array;
        arrays->enabled |= 1U << parts[i].attribute;
        address += parts[i].bytes;
    }
}

void gl_interleaved_arrays(struct gl_context *context, GLenum format, GLsizei stride,
                           const void *pointer)
{
    if (!gl_check_array_pointer(context, stride, pointer))
        return;
    for (size_t i = 0; i < UTIL_COUNT(formats); i++) {
        if (formats[i].name == format) {
            set_arrays(context, &formats[i], stride, pointer);
            return;
        }
    }
    gl_error(context, GL_INVALID_ENUM);
}
