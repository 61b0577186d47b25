/* Rewrites the tracker's programs into ones that need only what a core-profile host has. */
#pragma once

#include "backends/virgl/shader/keys.h"

/* In the result, attributes and units are the host's, numbered from 0 without gaps. */
struct virgl_lowered {
    struct ir_program *program; /* NULL means no memory */
    uint64_t varyings;
    bool is_fragment, two_targets, has_unit_scale;
    unsigned binding_count;
    struct virgl_binding bindings[VIRGL_MAX_BINDINGS];
};

/* `program` may be NULL: see struct virgl_vertex_key. */
struct virgl_lowered virgl_lower_vertex(const struct ir_program *program,
                                        const struct virgl_vertex_key *key);
struct virgl_lowered virgl_lower_fragment(const struct ir_program *program,
                                          const struct virgl_fragment_key *key);
