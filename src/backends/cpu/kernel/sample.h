/* Emits a whole texture lookup. */
#pragma once

#include "backends/cpu/kernel/emitter.h"

struct ir_vector cpu_emit_sample(const struct cpu_emitter *e, unsigned unit,
                                 const ir_value coordinates[3]);
