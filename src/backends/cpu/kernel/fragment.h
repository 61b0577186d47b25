/* Lowers a fragment program, with all the fixed steps round it, to one kernel. */
#pragma once

#include "backends/cpu/kernel/key.h"

/* Returns NULL when out of memory. */
struct ir_program *cpu_build_fragment_kernel(const struct ir_program *shader,
                                             const struct cpu_key *key);
