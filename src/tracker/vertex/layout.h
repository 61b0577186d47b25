/* Where a vertex program expects its attributes and uniforms. */
#pragma once

#include "tracker/vertex/blocks.h"

struct tracker_vertex_layout {
    uint8_t element_count, block_count;
    uint8_t attributes[IR_MAX_ATTRIBUTES]; /* the enum gl_attribute of each vertex element */
    struct tracker_block_place blocks[TRACKER_MAX_BLOCKS];
};
