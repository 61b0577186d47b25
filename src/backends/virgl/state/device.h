/* A virgl screen, with all that its contexts share. The stream's lock covers it. */
#pragma once

#include "backends/virgl/host/registers.h"
#include "backends/virgl/resource/patterns.h"
#include "backends/virgl/shader/keys.h"
#include "pipe/screen.h"

/* Surfaces for the back end's own passes, one for each purpose and format. */
enum virgl_scratch {
    VIRGL_SCRATCH_TRANSFER,
    VIRGL_SCRATCH_STAND_IN,
    VIRGL_SCRATCH_DRAWN,
    VIRGL_SCRATCH_SAVED, /* one for each colour target */
    VIRGL_SCRATCH_COUNT = VIRGL_SCRATCH_SAVED + PIPE_MAX_COLOR_TARGETS,
};

/* Fragment programs of those passes. */
enum virgl_own_program {
    VIRGL_PROGRAM_FILL_COLOR,
    VIRGL_PROGRAM_FILL_INDEX,
    VIRGL_PROGRAM_MERGE_INDICES,
    VIRGL_PROGRAM_COUNT,
};

enum {
    VIRGL_NO_LOGIC_OP = -1,
    VIRGL_BATCH_FLOATS = 1 << 15,
};

struct virgl_device {
    struct pipe_screen screen;
    struct virgl_stream *stream;
    struct util_cache vertex_shaders, fragment_shaders;
    struct virgl_patterns patterns;
    int logic_table; /* that the host applied in its last draw */

    struct pipe_query *counting; /* the query whose host object is running */
    struct virgl_storage query_result;

    /* Index targets whose masked bits are waiting to be put back; see draw/index_mask.c. */
    struct pipe_resource *masked[PIPE_MAX_COLOR_TARGETS];
    uint16_t index_mask;

    /* Each is made at first use. */
    struct pipe_resource *scratch[VIRGL_SCRATCH_COUNT][PIPE_FORMAT_Z24S8 + 1];
    struct ir_program *programs[VIRGL_PROGRAM_COUNT];
    struct pipe_resource *stipple;
    uint32_t stipple_rows[32];
    struct geometry_capture *capture;
    uint32_t *corners;
    size_t corner_capacity;

    struct virgl_registers registers;
    float batch[VIRGL_BATCH_FLOATS];
};

static inline struct virgl_device *virgl_device_of(struct pipe_screen *screen)
{
    return UTIL_CONTAINER(screen, struct virgl_device, screen);
}

/* What the host is about to draw. */
struct virgl_pass {
    const struct pipe_state *state;
    enum pipe_shape shape; /* as rasterised, which chooses the fragment program */
    enum virgl_figure figure;
    struct pipe_viewport viewport;
    /* For VIRGL_FIGURE_NATIVE: the state's elements, as the host will be given them. */
    const struct pipe_vertex_element *elements;
};

/* Whether a native pass draws points that each have their own size. */
static inline bool virgl_sizes_points(const struct virgl_pass *pass)
{
    return pass->shape == PIPE_SHAPE_POINT &&
           pass->state->vertex_program->interface.outputs >> IR_SLOT_POINT_SIZE & 1;
}
