/* Clips lines and triangles, by section 2.12 of the OpenGL 1.5 specification. */
#pragma once

#include "geometry/stage.h"

struct geometry_vertex {
    float clip[4];
    float distances[IR_MAX_CLIP_DISTANCES];
    const union geometry_word *words;
    bool starts_edge; /* of the polygon's outline */
};

/* Each plane adds at most one corner to a convex polygon, and makes two new vertices. */
enum {
    GEOMETRY_MAX_CORNERS = 3 + GEOMETRY_PLANE_COUNT,
    GEOMETRY_MAX_NEW_VERTICES = 3 + 2 * GEOMETRY_PLANE_COUNT,
};

struct geometry_clipper {
    unsigned used;
    union geometry_word words[GEOMETRY_MAX_NEW_VERTICES][GEOMETRY_MAX_WORDS];
};

/* Clips a line (2 vertices) or a triangle (3) to `planes`, in place, and returns the new count, or
 * 0. There is room for GEOMETRY_MAX_CORNERS. New vertices keep their words in `clipper`. */
unsigned geometry_clip(struct geometry_clipper *clipper, const struct geometry_stage *stage,
                       uint32_t planes, struct geometry_vertex *vertices, unsigned count);
