/* Culls a piece's primitives, and puts the rest in the scene. */
#pragma once

#include "backends/cpu/writer.h"
#include "geometry/piece.h"

typedef void cpu_setup(struct cpu_writer *writer, struct geometry_piece *piece);
UTIL_SIMD_DECLARE(cpu_setup, cpu_set_up);
