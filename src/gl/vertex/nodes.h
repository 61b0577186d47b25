/* Immediate-mode commands as a display list first holds them, for glEndList to bake. */
#pragma once

#include "gl/record.h"
#include "gl/state/convert.h"

/* A position's node is a vertex. */
struct gl_attribute_payload {
    uint32_t attribute, size;
    float value[4];
};

/* The payloads are a gl_attribute_payload, a primitive mode as a GLenum, and nothing. */
extern const struct gl_node_type gl_attribute_node, gl_begin_node, gl_end_node;

void gl_record_attribute(struct gl_context *context, unsigned attribute, unsigned size,
                         gl_vector value);
