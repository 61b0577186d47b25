/* A display list's node that draws baked vertices. */
#pragma once

#include "gl/record.h"

struct gl_mesh {
    struct pipe_resource *buffer; /* the list's */
    size_t offset;
    uint32_t stride;
    /* Each vertex has this many floats of each varying attribute, in order. */
    uint32_t varying;
    uint8_t sizes[GL_ATTRIBUTE_COUNT];
    /* A box round the positions, if each has w = 1 and is finite. */
    bool has_bounds;
    float lowest[3], highest[3];
    uint32_t range_count;
    struct pipe_range ranges[];
};

extern const struct gl_node_type gl_mesh_node;
