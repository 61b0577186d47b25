/* Emits what a fragment knows of its place in the primitive: coverage and the system values. */
#pragma once

#include "backends/cpu/kernel/emitter.h"

ir_value cpu_emit_system_value(const struct cpu_emitter *e, enum ir_system_value which);
ir_value cpu_emit_is_covered(const struct cpu_emitter *e, unsigned sample);
