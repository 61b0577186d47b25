/* Emits what a fragment takes from its primitive: inputs and depth. */
#pragma once

#include "backends/cpu/kernel/emitter.h"

/* Comes before any input. */
void cpu_emit_weights(struct cpu_emitter *e, const struct ir_program *shader);

/* Whether the pixel is between the vertices, or very nearly. The scissor has no say in it. */
ir_value cpu_emit_is_within(const struct cpu_emitter *e);

ir_value cpu_emit_input(const struct cpu_emitter *e, enum ir_type type, unsigned slot_and_flags);

/* A float, in steps of the depth buffer. */
ir_value cpu_emit_depth(const struct cpu_emitter *e, unsigned sample);
