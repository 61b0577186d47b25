/* Gives the host a draw's vertex arrays: in place where they are buffers that it can read, and
 * otherwise through the vertex ring. */
#pragma once

#include "backends/virgl/state/device.h"

struct virgl_array {
    enum {
        VIRGL_ARRAY_IN_PLACE,
        VIRGL_ARRAY_COPIED,    /* as part of a span, with whatever lies between its elements */
        VIRGL_ARRAY_CONVERTED, /* to packed floats */
    } route;
    unsigned element, span;
};

/* The bytes of the program's memory that the first vertex takes, in arrays that interleave. */
struct virgl_span {
    const unsigned char *start, *end;
    uint32_t stride;
};

struct virgl_arrays {
    const struct pipe_state *state;
    uint32_t last_vertex;   /* that every array holds */
    bool is_empty;          /* some array holds none */
    uint32_t streamed_size; /* bytes for each vertex */
    unsigned count, span_count;
    struct virgl_array arrays[IR_MAX_ATTRIBUTES];
    struct virgl_span spans[IR_MAX_ATTRIBUTES];
    struct pipe_vertex_element elements[IR_MAX_ATTRIBUTES]; /* for struct virgl_pass */
};

void virgl_plan_arrays(struct virgl_arrays *plan, const struct virgl_device *device,
                       const struct pipe_state *state);

/* The room that virgl_bind_arrays() needs in the ring. */
static inline uint64_t virgl_streamed_size(const struct virgl_arrays *plan, uint64_t vertex_count)
{
    return plan->streamed_size * vertex_count + UINT64_C(8) * plan->span_count;
}

/* Makes vertex `first` the host's vertex 0. Copies `count` vertices to `ring`, which is at
 * `ring_offset`, before it writes any command. False means no memory. */
bool virgl_bind_arrays(struct virgl_device *device, const struct virgl_arrays *plan, uint32_t first,
                       uint32_t count, unsigned char *ring, uint32_t ring_offset);
