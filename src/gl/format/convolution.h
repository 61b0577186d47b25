/* Convolves an image with the filter that a transfer has chosen (section 3.6.5). */
#pragma once

#include "gl/format/steps.h"

struct gl_convolution {
    const struct gl_transfer *transfer;
    int32_t filter_size[2];
    int32_t source_size[2];
    int32_t margin[2];  /* pixels of border before the source's first, on each axis */
    size_t stride;      /* in pixels */
    float (*padded)[4]; /* the source within its border */
    /* For each of R, G, B and A, laid out as in gl_filter. */
    float weights[GL_LIMIT_CONVOLUTION_SIZE][GL_LIMIT_CONVOLUTION_SIZE][4];
};

/* Turns the size of a source into that of its result, which GL_REDUCE makes smaller. */
void gl_convolution_resize(const struct gl_transfer *transfer, int32_t *width, int32_t *height);

/* False means no memory. Otherwise fill every source row, pad, read results, and finish. */
bool gl_convolution_init(struct gl_convolution *convolution, const struct gl_transfer *transfer,
                         int32_t width, int32_t height);
void gl_convolution_finish(struct gl_convolution *convolution);

static inline float (*gl_convolution_source(const struct gl_convolution *convolution, int32_t x,
                                            int32_t y))[4]
{
    size_t row = (size_t)convolution->margin[1] + y;
    return convolution->padded + row * convolution->stride + convolution->margin[0] + x;
}

void gl_convolution_pad(struct gl_convolution *convolution);
/* At most GL_SPAN_LENGTH pixels of the result, from (x, y). */
void gl_convolution_result(const struct gl_convolution *convolution, int32_t x, int32_t y,
                           float (*colors)[4], size_t count);
