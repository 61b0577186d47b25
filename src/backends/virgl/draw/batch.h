/* Collects polygons that the processor has placed in the window, and draws them as triangles. */
#pragma once

#include "backends/virgl/state/device.h"

/* The clip z and w are among the slots; x and y come from the window position. */
struct virgl_corner {
    float x, y;
    float slots[IR_SLOT_COUNT];
};

struct virgl_batch {
    struct virgl_device *device;
    struct virgl_pass pass;
    uint64_t varyings;     /* all the slots that the host is given, besides the position */
    uint64_t figure_slots; /* those of them that hold the figure's numbers */
    unsigned stride, used; /* in floats */
    bool failed;
};

/* Window depth is `depth_scale` * z / w + `depth_offset`. */
void virgl_batch_begin(struct virgl_batch *batch, struct virgl_device *device,
                       const struct pipe_state *state, float depth_scale, float depth_offset);

/* Says what the next polygons stand for. False once memory has run out. */
bool virgl_batch_choose(struct virgl_batch *batch, enum pipe_shape shape, enum virgl_figure figure);

/* A convex polygon that winds either way. `numbers` is NULL for VIRGL_FIGURE_SOLID. */
void virgl_batch_add(struct virgl_batch *batch, const struct virgl_corner *corners, unsigned count,
                     enum pipe_face face, const float numbers[VIRGL_FIGURE_NUMBERS]);

/* Draws what is left. False means that memory ran out at some point. */
bool virgl_batch_end(struct virgl_batch *batch);
