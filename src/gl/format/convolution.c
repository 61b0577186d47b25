/* The source is given a border first, after which every mode is GL_REDUCE. */
#include "gl/format/convolution.h"

#include <stdlib.h>
#include <string.h>

#include "gl/format/span.h"

static const struct gl_filter_parameters *parameters_of(const struct gl_transfer *transfer)
{
    return &transfer->pixel->mode.filter_parameters[transfer->filter];
}

/* An empty filter acts as a single weight of zero. */
static void size_filter(const struct gl_transfer *transfer, int32_t size[2])
{
    const struct gl_filter *filter = &transfer->pixel->filters[transfer->filter];
    bool empty = !filter->width || !filter->height;
    size[0] = empty ? 1 : filter->width;
    size[1] = empty ? 1 : filter->height;
}

void gl_convolution_resize(const struct gl_transfer *transfer, int32_t *width, int32_t *height)
{
    if (!(transfer->steps & GL_STEP_CONVOLUTION) ||
        parameters_of(transfer)->border_mode != GL_REDUCE)
        return;
    int32_t size[2];
    size_filter(transfer, size);
    *width -= UTIL_CLAMP(*width, 0, size[0] - 1);
    *height -= UTIL_CLAMP(*height, 0, size[1] - 1);
}

/* Table 3.14. A component that the filter lacks gets a lone weight of one, at the centre. */
static void spread_weights(struct gl_convolution *convolution)
{
    const struct gl_transfer *transfer = convolution->transfer;
    const struct gl_filter *filter = &transfer->pixel->filters[transfer->filter];
    const int32_t *size = convolution->filter_size;
    memset(convolution->weights, 0, sizeof convolution->weights);
    for (unsigned c = 0; filter->format && c < 4; c++) {
        int8_t feed = filter->format->base->feeds[c];
        if (feed >= 0) {
            for (unsigned m = 0; m < GL_LIMIT_CONVOLUTION_SIZE; m++) {
                for (unsigned n = 0; n < GL_LIMIT_CONVOLUTION_SIZE; n++)
                    convolution->weights[m][n][c] = filter->weights[m][n][feed];
            }
        } else if (transfer->filter == GL_FILTER_SEPARABLE) {
            convolution->weights[0][size[0] / 2][c] = convolution->weights[1][size[1] / 2][c] = 1;
        } else {
            convolution->weights[size[1] / 2][size[0] / 2][c] = 1;
        }
    }
}

bool gl_convolution_init(struct gl_convolution *convolution, const struct gl_transfer *transfer,
                         int32_t width, int32_t height)
{
    *convolution = (struct gl_convolution){.transfer = transfer, .source_size = {width, height}};
    size_filter(transfer, convolution->filter_size);
    spread_weights(convolution);
    if (parameters_of(transfer)->border_mode != GL_REDUCE) {
        convolution->margin[0] = convolution->filter_size[0] / 2;
        convolution->margin[1] = convolution->filter_size[1] / 2;
    }

    convolution->stride = (size_t)width + 2 * (size_t)convolution->margin[0];
    size_t rows = (size_t)height + 2 * (size_t)convolution->margin[1], count = 0;
    if (!__builtin_mul_overflow(convolution->stride, rows, &count))
        convolution->padded = reallocarray(NULL, count, sizeof *convolution->padded);
    return convolution->padded;
}

void gl_convolution_finish(struct gl_convolution *convolution)
{
    free(convolution->padded);
}

void gl_convolution_pad(struct gl_convolution *convolution)
{
    const struct gl_filter_parameters *parameters = parameters_of(convolution->transfer);
    const int32_t *size = convolution->source_size, *margin = convolution->margin;
    for (int32_t y = -margin[1]; y - margin[1] < size[1]; y++) {
        int32_t nearest_y = UTIL_CLAMP(y, 0, size[1] - 1);
        for (int32_t x = -margin[0]; x - margin[0] < size[0]; x++) {
            int32_t nearest_x = UTIL_CLAMP(x, 0, size[0] - 1);
            if (x == nearest_x && y == nearest_y)
                continue;
            const float *color = parameters->border_mode == GL_CONSTANT_BORDER
                                     ? parameters->border_color
                                     : *gl_convolution_source(convolution, nearest_x, nearest_y);
            memcpy(gl_convolution_source(convolution, x, y), color, sizeof(float[4]));
        }
    }
}

static void accumulate(float (*restrict sums)[4], float (*restrict colors)[4],
                       const float *restrict weight, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (unsigned c = 0; c < 4; c++)
            sums[i][c] += colors[i][c] * weight[c];
    }
}

void gl_convolution_result(const struct gl_convolution *convolution, int32_t x, int32_t y,
                           float (*colors)[4], size_t count)
{
    const int32_t *size = convolution->filter_size;
    size_t stride = convolution->stride;
    float(*corner)[4] = convolution->padded + y * stride + x;
    memset(colors, 0, count * sizeof *colors);

    if (convolution->transfer->filter == GL_FILTER_SEPARABLE) {
        float columns[GL_SPAN_LENGTH + GL_LIMIT_CONVOLUTION_SIZE][4] = {0};
        for (int32_t m = 0; m < size[1]; m++)
            accumulate(columns, corner + m * stride, convolution->weights[1][m],
                       count + size[0] - 1);
        for (int32_t n = 0; n < size[0]; n++)
            accumulate(colors, columns + n, convolution->weights[0][n], count);
        return;
    }
    for (int32_t m = 0; m < size[1]; m++) {
        for (int32_t n = 0; n < size[0]; n++)
            accumulate(colors, corner + m * stride + n, convolution->weights[m][n], count);
    }
}
