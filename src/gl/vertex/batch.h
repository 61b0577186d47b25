/* Gathers the vertices of many glBegin and glEnd pairs into one draw. */
#pragma once

#include "gl/context.h"
#include "gl/state/convert.h"

/* With more vertices than this waiting, a draw costs less than a new attribute in each. */
enum {
    GL_WORTH_A_DRAW = 256
};

/* Takes an attribute's value, of which `size` components were given. A position makes a vertex. */
typedef void gl_attribute_sink(struct gl_context *context, unsigned attribute, unsigned size,
                               gl_vector value);

/* Executes, even while a list is being compiled. */
gl_attribute_sink gl_set_attribute;

/* The context is between primitives, or in one, and `mode` is valid. */
void gl_batch_begin(struct gl_context *context, GLenum mode);
void gl_batch_end(struct gl_context *context);

/* Opens or closes the fast paths, as the context's phase requires. */
void gl_batch_update_gates(struct gl_context *context);

/* There is room for the vertex. */
UTIL_INLINE void gl_batch_append(struct gl_context *context, gl_vector position)
{
    struct gl_batch *batch = &context->batch;
    float *vertex = batch->cursor;
    size_t count = batch->attribute_count;
    batch->cursor = vertex + 4 * (count + 1);
    memcpy(vertex, &position, sizeof position);
    for (size_t i = 0; i < count; i++)
        memcpy(vertex + 4 * (i + 1), context->current[batch->order[i]], sizeof position);
}

/* How many components of a value differ from the defaults of 0, 0, 0, 1. At least one. */
static inline unsigned gl_significant_size(const float value[4])
{
    return value[3] != 1 ? 4 : value[2] != 0 ? 3 : value[1] != 0 ? 2 : 1;
}
