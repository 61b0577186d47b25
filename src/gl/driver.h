/* What the state machine asks of the layer above it, which turns GL state into pipe commands.
 *
 * Hooks run with the share group locked, and only when the draw framebuffer is complete (but for
 * `capture`). They consume the context's dirty bits. False means out of memory.
 */
#pragma once

#include "gl/state/attribute.h"
#include "gl/state/rectangles.h"
#include "pipe/command.h"

/* A vertex after transformation, lighting and clipping. */
struct gl_captured_vertex {
    float window[4]; /* x, y, z in [0, 1], and the clip w */
    float color[4];  /* RGBA, or an index in the first; after flat shading and choice of side */
    float secondary_color[4];
    float fog; /* the fog coordinate or the distance from the eye, whichever is the source */
    float texture[GL_UNIT_COUNT][4];
};

/* Receives a point (`count` 1), a line (2) or a convex polygon (3 or more). */
typedef void gl_capture_callback(struct gl_context *context,
                                 const struct gl_captured_vertex *vertices, unsigned count,
                                 bool restarts_stipple);

enum gl_capture_detail {
    GL_CAPTURE_WINDOW,   /* only `window` is read */
    GL_CAPTURE_FEEDBACK, /* `window`, `color` and unit 0's `texture`, enabled or not */
    GL_CAPTURE_ALL,      /* every field and unit, enabled or not */
};

struct gl_driver {
    bool (*draw)(struct gl_context *context, const struct gl_vertex_inputs *inputs,
                 const struct pipe_draw *draw);
    /* Reports what `draw` would rasterise, after culling and polygon modes. */
    bool (*capture)(struct gl_context *context, const struct gl_vertex_inputs *inputs,
                    const struct pipe_draw *draw, enum gl_capture_detail detail,
                    gl_capture_callback *callback);
    /* `buffers` has GL's colour, depth and stencil bits, some perhaps for absent buffers. The hook
     * applies the clear values, write masks and scissor. */
    bool (*clear)(struct gl_context *context, GLbitfield buffers);
    bool (*draw_bitmap)(struct gl_context *context, const struct gl_bitmap *bitmap);
    bool (*draw_image)(struct gl_context *context, const struct gl_zoomed_image *image);
};
