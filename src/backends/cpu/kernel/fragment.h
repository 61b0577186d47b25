/* Lowers a fragment program, with all the fixed steps round it, to one kernel. */
#pragma once

#include "backends/cpu/kernel/key.h"

/* Returns NULL when out of memory. */
struct ir_program *cpu_build_fragment_kernel(const struct ir_program *shader,
                                             const struct cpu_key *key);

/* Whether these are single-sampled polygons of which only the nearest at each pixel leaves any
 * trace. */
bool cpu_is_opaque(const struct ir_program *shader, const struct cpu_key *key);
/* For such polygons: lowers the depth buffer to one step beyond them, and does nothing else. */
struct ir_program *cpu_build_occluder_kernel(bool has_offset);
