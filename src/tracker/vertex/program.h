/* Vertex programs, with the places where they expect their attributes and uniforms. */
#pragma once

#include "tracker/vertex/blocks.h"
#include "tracker/vertex/key.h"

struct tracker_vertex_layout {
    uint8_t element_count, block_count;
    uint8_t attributes[IR_MAX_ATTRIBUTES]; /* the enum gl_attribute of each vertex element */
    struct tracker_block_place blocks[TRACKER_MAX_BLOCKS];
};

struct tracker_vertex_program {
    struct util_reference reference;
    struct ir_program *ir;
    struct tracker_vertex_layout layout;
};

/* NULL means no memory. */
struct tracker_vertex_program *tracker_vertex_program_create(const struct tracker_vertex_key *key);
/* Takes NULL too. */
void tracker_vertex_program_release(struct tracker_vertex_program *program);
