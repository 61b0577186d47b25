/* glVertex and the commands that set its attributes (sections 2.6 and 2.7), for inlining into their
 * entry points. Each makes one test, and leaves every unusual case to gl_take_attribute(). */
#pragma once

#include "gl/vertex/batch.h"

/* Compiles, executes, or does both. */
gl_attribute_sink gl_take_attribute;
void gl_refuse_texture_unit(struct gl_context *context);

UTIL_INLINE void gl_vertex(struct gl_context *context, unsigned size, gl_vector value)
{
    const struct gl_batch *batch = &context->batch;
    if (UTIL_LIKELY((uintptr_t)batch->cursor < (uintptr_t)batch->limit &&
                    (size < 4 || batch->accepts[GL_ATTRIBUTE_POSITION] == 4)))
        gl_batch_append(context, value);
    else
        gl_take_attribute(context, GL_ATTRIBUTE_POSITION, size, value);
}

UTIL_INLINE void gl_attribute(struct gl_context *context, unsigned attribute, unsigned size,
                              gl_vector value)
{
    if (UTIL_LIKELY(size <= context->batch.accepts[attribute]))
        memcpy(context->current[attribute], &value, sizeof value);
    else
        gl_take_attribute(context, attribute, size, value);
}

#define GL_ATTRIBUTE_COMMAND(name, attribute)                                                      \
    UTIL_INLINE void name(struct gl_context *context, unsigned size, gl_vector value)              \
    {                                                                                              \
        gl_attribute(context, attribute, size, value);                                             \
    }

GL_ATTRIBUTE_COMMAND(gl_normal, GL_ATTRIBUTE_NORMAL)
GL_ATTRIBUTE_COMMAND(gl_color, GL_ATTRIBUTE_COLOR)
GL_ATTRIBUTE_COMMAND(gl_secondary_color, GL_ATTRIBUTE_SECONDARY_COLOR)
GL_ATTRIBUTE_COMMAND(gl_fog_coord, GL_ATTRIBUTE_FOG)
GL_ATTRIBUTE_COMMAND(gl_index, GL_ATTRIBUTE_INDEX)
GL_ATTRIBUTE_COMMAND(gl_edge_flag, GL_ATTRIBUTE_EDGE_FLAG)
GL_ATTRIBUTE_COMMAND(gl_tex_coord, GL_ATTRIBUTE_TEXTURE)

UTIL_INLINE void gl_multi_tex_coord(struct gl_context *context, GLenum target, unsigned size,
                                    gl_vector value)
{
    if (UTIL_LIKELY(target - GL_TEXTURE0 < GL_UNIT_COUNT))
        gl_attribute(context, GL_ATTRIBUTE_TEXTURE + (target - GL_TEXTURE0), size, value);
    else
        gl_refuse_texture_unit(context);
}
