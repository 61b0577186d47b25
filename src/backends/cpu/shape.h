/* Sets up primitives one at a time: points, lines, and the triangles that need more than usual. */
#pragma once

#include "backends/cpu/writer.h"
#include "geometry/piece.h"

/* Primitive `number` of a piece, by way of clipping and polygon modes. */
void cpu_set_up_one(struct cpu_writer *writer, const struct geometry_piece *piece, uint32_t number);

/* A whole piece whose draw has no guard band. */
void cpu_set_up_each(struct cpu_writer *writer, const struct geometry_piece *piece);
