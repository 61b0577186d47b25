/* The sources of vertices: immediate mode, arrays and evaluators. */
#pragma once

#include "gl/state/attribute.h"
#include "gl/state/buffer.h"
#include "pipe/command.h"

enum {
    GL_BATCH_RANGE_LIMIT = 1024
};

/* Vertices from glBegin and glEnd, kept until some state changes. Each is four floats for the
 * position, then four for each attribute that has changed since the first. */
struct gl_batch {
    /* A vertex can go at `cursor` if that is below `limit`. Between primitives, and while a list is
     * being compiled, `limit` is NULL, so that one test catches every unusual case. */
    float *cursor, *limit;
    /* Likewise `sizes`, but zeros while compiling. */
    uint8_t accepts[GL_ATTRIBUTE_COUNT];
    /* How many of each attribute's components matter; 0 if the vertices do not hold it. */
    uint8_t sizes[GL_ATTRIBUTE_COUNT];
    uint8_t order[GL_ATTRIBUTE_COUNT]; /* of the attributes after the position */
    unsigned attribute_count;          /* the length of `order` */

    float *vertices;
    size_t capacity; /* in floats */

    struct pipe_range open; /* the primitive since glBegin; its count is not kept up */
    unsigned range_count;
    struct pipe_range ranges[GL_BATCH_RANGE_LIMIT];
};

struct gl_array {
    GLint size, stride, count; /* as given; the count is GL_EXT_vertex_array's */
    GLenum type;
    const void *pointer;
    struct gl_buffer *buffer; /* holds a reference */
    struct pipe_vertex_element element;
    uint32_t step;    /* the stride, or the packed size if that is 0 */
    bool has_address; /* false for a null pointer, or an offset that has lost its buffer */
};

/* What a vertex array object holds. */
struct gl_arrays {
    uint32_t enabled; /* a bit for each attribute */
    struct gl_array arrays[GL_ATTRIBUTE_ARRAY_COUNT];
    struct gl_buffer *elements; /* holds a reference */
};

/* The bound object's arrays live in the context, and move back here when another is bound. */
struct gl_vertex_array {
    struct gl_object object;
    struct gl_arrays arrays;
};

struct gl_array_state {
    struct gl_arrays bound;
    GLuint bound_name;
    struct gl_arrays unnamed; /* object 0's, while another is bound */
    struct gl_names objects;
    GLuint active_unit;
    GLint locked_first, locked_count;
};

enum {
    GL_EVALUATOR_MAP_COUNT = GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 + 1
};

/* A one-dimensional map has a v order of 1. */
struct gl_evaluator_map {
    GLint order[2];
    float domain[2][2];
    float *points; /* four floats each, with v varying fastest; NULL stands for the initial point */
};

/* Each array is by dimension, then in the order of the maps' enumerants. */
struct gl_evaluators {
    bool enabled[2][GL_EVALUATOR_MAP_COUNT];
    struct gl_evaluator_map maps[2][GL_EVALUATOR_MAP_COUNT];
    bool auto_normal;
    GLint curve_segments, surface_segments[2];
    float curve_domain[2], surface_domain[2][2];
};
