/* Decides which pixel transfer operations apply to an image, and applies them to spans
 * (section 3.6.5). */
#pragma once

#include "gl/format/table.h"
#include "gl/state/pixel.h"

enum gl_step {
    GL_STEP_SCALE_BIAS = 1 << 0,
    GL_STEP_COLOR_MAP = 1 << 1,
    GL_STEP_TABLE = 1 << 2, /* and the next two bits, by gl_color_table_stage */
    GL_STEP_CONVOLUTION = 1 << 5,
    GL_STEP_MATRIX = 1 << 6,
    GL_STEP_HISTOGRAM = 1 << 7,
    GL_STEP_MINMAX = 1 << 8,
    GL_STEP_SINK = 1 << 9, /* no pixels come out */
    GL_STEP_SHIFT_OFFSET = 1 << 10,
    GL_STEP_INDEX_TO_COLOR = 1 << 11,
    GL_STEP_INDEX_MAP = 1 << 12,
    GL_STEP_STENCIL_MAP = 1 << 13,
    GL_STEP_DEPTH = 1 << 14,

    /* These must see every pixel, even those that nothing will show. */
    GL_STEPS_ON_WHOLE_IMAGE = GL_STEP_CONVOLUTION | GL_STEP_HISTOGRAM | GL_STEP_MINMAX,
};

/* `(struct gl_transfer){.planes = planes}` converts those planes, and does nothing else. */
struct gl_transfer {
    unsigned planes;  /* those that come out */
    unsigned steps;   /* leaves out any that would change nothing */
    unsigned packing; /* enum gl_packing */
    struct gl_pixel_state *pixel;
    const float *matrix;
    enum gl_filter_kind filter;
};

/* `matrix` is the colour matrix, or NULL for the identity. Only images of one or two `dimensions`
 * are convolved. Indices may become colours; otherwise `to_planes` are among `from_planes`. */
struct gl_transfer gl_transfer_plan(struct gl_pixel_state *pixel, const float *matrix,
                                    unsigned dimensions, unsigned from_planes, unsigned to_planes);

void gl_steps_scale_and_bias(const struct gl_scale_bias *by, float (*colors)[4], size_t count);
void gl_steps_before_convolution(const struct gl_transfer *transfer, float (*colors)[4],
                                 size_t count);
void gl_steps_after_convolution(const struct gl_transfer *transfer, float (*colors)[4],
                                size_t count);

/* The shift to give gl_span_unpack_indices(); the two below do what follows it. */
static inline int32_t gl_steps_index_shift(const struct gl_transfer *transfer)
{
    return transfer->steps & GL_STEP_SHIFT_OFFSET ? transfer->pixel->mode.index_shift : 0;
}

void gl_steps_on_indices(const struct gl_transfer *transfer, uint32_t *indices, size_t count);
void gl_steps_index_to_color(const struct gl_transfer *transfer, const uint32_t *indices,
                             float (*colors)[4], size_t count);
void gl_steps_on_depths(const struct gl_transfer *transfer, double *depths, size_t count);
