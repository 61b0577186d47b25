/* Emits the writing of one sample of one colour target. */
#pragma once

#include "backends/cpu/kernel/emitter.h"

/* `source` is four colours, or an int32 index in the first. */
void cpu_emit_color_write(const struct cpu_emitter *e, unsigned target, unsigned sample,
                          struct ir_vector source, ir_value alive);
