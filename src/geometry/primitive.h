/* Takes one primitive through clipping, culling and polygon modes. */
#pragma once

#include "geometry/clip.h"
#include "geometry/piece.h"

/* The least change of depth that always shows: two steps of 24 bits, as floats round near 1. */
#define GEOMETRY_DEPTH_RESOLUTION 0x1p-23F

/* A point, a line or a convex polygon, ready to rasterise. Valid only during the callback. */
struct geometry_shape {
    enum pipe_shape shape;
    enum pipe_face face;
    bool restarts_stipple;
    float depth_offset; /* of a polygon drawn as points or lines; a filled one finds its own */
    unsigned count;
    const struct geometry_vertex *vertices;
    const union geometry_word *provoking;
};

typedef void geometry_shape_callback(void *user, const struct geometry_shape *shape);

/* For a triangle that may be drawn as points or lines: whether its face matters, and which it is.
 */
bool geometry_outlines_depend_on_face(const struct geometry_stage *stage);
enum pipe_face geometry_face_of(const struct geometry_stage *stage,
                                const struct geometry_piece *piece, uint32_t primitive);

void geometry_process(const struct geometry_stage *stage, const struct geometry_piece *piece,
                      uint32_t primitive, geometry_shape_callback *callback, void *user);
