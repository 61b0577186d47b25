/* The values that a vertex carries, and where a draw finds them.
 *
 * Materials count among them, since glMaterial may change them between any two vertices.
 */
#pragma once

#include "gl/state/types.h"
#include "pipe/state.h"

enum gl_attribute {
    GL_ATTRIBUTE_POSITION,
    GL_ATTRIBUTE_NORMAL,
    GL_ATTRIBUTE_COLOR,
    GL_ATTRIBUTE_SECONDARY_COLOR,
    GL_ATTRIBUTE_FOG,
    GL_ATTRIBUTE_INDEX,
    GL_ATTRIBUTE_EDGE_FLAG,
    GL_ATTRIBUTE_TEXTURE, /* one for each unit */
    GL_ATTRIBUTE_ARRAY_COUNT = GL_ATTRIBUTE_TEXTURE + GL_UNIT_COUNT,

    /* Each is the front material's, and the next is the back's. */
    GL_ATTRIBUTE_EMISSION = GL_ATTRIBUTE_ARRAY_COUNT,
    GL_ATTRIBUTE_AMBIENT = GL_ATTRIBUTE_EMISSION + 2,
    GL_ATTRIBUTE_DIFFUSE = GL_ATTRIBUTE_AMBIENT + 2,
    GL_ATTRIBUTE_SPECULAR = GL_ATTRIBUTE_DIFFUSE + 2,
    GL_ATTRIBUTE_SHININESS = GL_ATTRIBUTE_SPECULAR + 2,
    GL_ATTRIBUTE_COLOR_INDEXES = GL_ATTRIBUTE_SHININESS + 2,   /* ambient, diffuse, specular */
    GL_ATTRIBUTE_INDEX_SHIFT = GL_ATTRIBUTE_COLOR_INDEXES + 2, /* GL_EXT_index_material */
    GL_ATTRIBUTE_INDEX_OFFSET = GL_ATTRIBUTE_INDEX_SHIFT + 2,
    GL_ATTRIBUTE_COUNT = GL_ATTRIBUTE_INDEX_OFFSET + 2,

    GL_ATTRIBUTE_MATERIAL_MASK = (1U << GL_ATTRIBUTE_COUNT) - (1U << GL_ATTRIBUTE_EMISSION),
};

/* Attributes outside `varying` have the context's current value, whatever their entries hold.
 * Entries are canonical: `constant` is false, and `normalized` is false for floating point. */
struct gl_vertex_inputs {
    uint32_t varying; /* a bit for each attribute; always has the position's */
    struct pipe_vertex_element elements[GL_ATTRIBUTE_COUNT];
    struct pipe_vertex_buffer buffers[GL_ATTRIBUTE_COUNT];
};
