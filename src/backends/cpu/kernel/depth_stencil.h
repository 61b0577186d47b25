/* Emits the stencil and depth tests of one sample. `depth` is a float in steps of the buffer. */
#pragma once

#include "backends/cpu/kernel/emitter.h"

/* Whether a failing fragment leaves the buffers as they were, so that it need not be shaded. */
bool cpu_failure_is_harmless(const struct cpu_key *key);

ir_value cpu_emit_passes(const struct cpu_emitter *e, unsigned sample, ir_value depth);

/* Updates both buffers for the fragments that are `alive`. */
void cpu_emit_depth_stencil_writes(const struct cpu_emitter *e, unsigned sample, ir_value depth,
                                   ir_value alive);

/* Keeps the first sample's depth from being more than one step beyond `depth`. */
void cpu_emit_depth_limit(const struct cpu_emitter *e, ir_value depth, ir_value alive);
