/* Vertex programs, with the places where they expect their attributes and uniforms. */
#pragma once

#include "tracker/vertex/key.h"
#include "tracker/vertex/layout.h"

struct tracker_vertex_program {
    struct util_reference reference;
    struct ir_program *ir;
    struct tracker_vertex_layout layout;
};

/* NULL means no memory. */
struct tracker_vertex_program *tracker_vertex_program_create(const struct tracker_vertex_key *key);
/* Takes NULL too. */
void tracker_vertex_program_release(struct tracker_vertex_program *program);
