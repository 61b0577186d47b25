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

/* The slots that a fragment program reads with this flag. */
static inline uint64_t virgl_inputs_with(const struct ir_program *program, enum ir_input_flags flag)
{
    uint64_t slots = 0;
    for (unsigned value = 1; value < program->count; value++) {
        const struct ir_instruction *instruction = &program->instructions[value];
        if (instruction->opcode == IR_OP_INPUT && instruction->immediate & flag)
            slots |= UINT64_C(1) << (instruction->immediate & IR_INPUT_SLOT_MASK);
    }
    return slots;
}

/* `program` may be NULL: see struct virgl_vertex_key. */
struct virgl_lowered virgl_lower_vertex(const struct ir_program *program,
                                        const struct virgl_vertex_key *key);
struct virgl_lowered virgl_lower_fragment(const struct ir_program *program,
                                          const struct virgl_fragment_key *key);
