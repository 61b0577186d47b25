/* Runs the vertex half of a draw on the processor and hands back what would be rasterised.
 * Selection, feedback and the raster position work this way on every back end. */
#pragma once

#include "pipe/context.h"

struct geometry_capture;

struct geometry_captured_vertex {
    float window[3];
    float slots[IR_SLOT_COUNT]; /* the program's outputs, with clip coordinates first */
};

/* A point, a line or a convex polygon, after clipping, culling and polygon modes. Polygons come as
 * their triangles, whose IR_SLOT_EDGE_FLAG says which edges are on the outline. */
struct geometry_captured {
    enum pipe_shape shape;
    enum pipe_face face;
    bool restarts_stipple;
    float depth_offset; /* for a polygon drawn as points or lines; not yet in `window` */
    unsigned count;
    const struct geometry_captured_vertex *vertices;
    const struct geometry_captured_vertex *provoking; /* has the flat values; `window` is unset */
};

typedef void geometry_capture_callback(void *user, const struct geometry_captured *primitive);

struct geometry_capture *geometry_capture_create(void);
void geometry_capture_destroy(struct geometry_capture *capture);

/* Uses the viewport, rasterizer and vertex parts of `state`, and `pipe` only to map buffers.
 * Returns false when out of memory. */
bool geometry_capture_draw(struct geometry_capture *capture, struct pipe_context *pipe,
                           const struct pipe_state *state, const struct pipe_draw *draw,
                           geometry_capture_callback *callback, void *user);
