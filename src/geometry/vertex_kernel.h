/* Lowers a vertex program to a kernel. */
#pragma once

#include "geometry/vertex.h"

/* Returns NULL when out of memory. */
struct ir_program *geometry_build_vertex_kernel(const struct ir_program *shader,
                                                const struct geometry_key *key);
