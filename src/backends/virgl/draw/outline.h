/* Turns points, lines and polygons into polygons that hold all their fragments, with the numbers
 * from which shader/figure.c cuts the true shape. */
#pragma once

#include "backends/virgl/draw/batch.h"

void virgl_outline_point(struct virgl_batch *batch, const struct virgl_corner *centre);

/* Returns how far the line advances the stipple's counter, which stands at `phase`. */
float virgl_outline_line(struct virgl_batch *batch, const struct virgl_corner ends[2], float phase);

/* Bit n of `outer_edges` says that the edge from corner n is on the whole polygon's outline. */
void virgl_outline_smooth_triangle(struct virgl_batch *batch,
                                   const struct virgl_corner *const corners[3],
                                   unsigned outer_edges, enum pipe_face face);
