/* Sets up one primitive by way of clipping, polygon modes and line stipple. */
#pragma once

#include "backends/cpu/writer.h"
#include "geometry/piece.h"

typedef void cpu_single_setup(struct cpu_writer *writer, const struct geometry_piece *piece,
                              uint32_t number);
UTIL_SIMD_DECLARE(cpu_single_setup, cpu_set_up_one);
