/* The one way by which primitives leave the state machine, and the ranges that describe them. */
#pragma once

#include "gl/context.h"

/* Draws, selects or feeds back, as the render mode says. No vertices are waiting in the batch. */
void gl_submit(struct gl_context *context, const struct gl_vertex_inputs *inputs,
               const struct pipe_draw *draw);

static inline void gl_add_float_input(struct gl_vertex_inputs *inputs, unsigned attribute,
                                      unsigned size, struct pipe_data data, size_t stride)
{
    inputs->varying |= 1U << attribute;
    inputs->elements[attribute] = (struct pipe_vertex_element){PIPE_NUMBER_FLOAT, .size = size};
    inputs->buffers[attribute] = (struct pipe_vertex_buffer){data, stride};
}

_Static_assert(GL_POINTS == PIPE_POINTS && GL_POLYGON == PIPE_POLYGON,
               "GL's primitive modes serve as the pipe's");

/* True if each primitive has vertices of its own, so that ranges can be split and joined. */
static inline bool gl_is_independent(GLenum mode)
{
    return mode == GL_POINTS || mode == GL_LINES || mode == GL_TRIANGLES || mode == GL_QUADS;
}

/* The count without any last vertices that complete no primitive. */
static inline uint32_t gl_complete_count(GLenum mode, uint32_t count)
{
    switch (mode) {
    case GL_POINTS:
        return count;
    case GL_LINES:
        return count - count % 2;
    case GL_LINE_LOOP:
    case GL_LINE_STRIP:
        return count < 2 ? 0 : count;
    case GL_TRIANGLES:
        return count - count % 3;
    case GL_QUADS:
        return count - count % 4;
    case GL_QUAD_STRIP:
        return count < 4 ? 0 : count - count % 2;
    default:
        return count < 3 ? 0 : count;
    }
}

/* Adds a complete range to `count` others, or extends the last of them. Returns the new count. */
static inline unsigned gl_append_range(struct pipe_range *ranges, unsigned count,
                                       struct pipe_range range)
{
    struct pipe_range *last = count ? &ranges[count - 1] : NULL;
    if (last && last->primitive == range.primitive && gl_is_independent(range.primitive) &&
        last->start + last->count == range.start && last->count < INT32_MAX - range.count) {
        last->count += range.count;
        return count;
    }
    ranges[count] = range;
    return count + 1;
}
