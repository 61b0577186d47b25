/* Culls and sets up filled triangles, eight at a time. */
#pragma once

#include "backends/cpu/writer.h"
#include "geometry/piece.h"

/* For a piece whose draw has a guard band. */
typedef void cpu_triangle_setup(struct cpu_writer *writer, struct geometry_piece *piece);
UTIL_SIMD_DECLARE(cpu_triangle_setup, cpu_set_up_triangles);
