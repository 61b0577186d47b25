/* A box filter. An odd size has three texels under each new one, weighted by how much they are
 * covered, so that the picture neither shifts nor loses an edge. */
#include "gl/format/downsample.h"

#include <string.h>

#include "gl/format/kernels.h"

/* The source texels that one new texel covers, along one axis. */
struct footprint {
    int32_t first, count;
    float weights[3];
};

static struct footprint footprint_of(int32_t at, int32_t new_size, int32_t old_size, int32_t border)
{
    if (old_size == new_size || at < border)
        return (struct footprint){at, 1, {1}};
    if (at >= new_size - border)
        return (struct footprint){old_size - 1, 1, {1}};

    int32_t i = at - border, half = new_size - 2 * border;
    if (old_size % 2 == 0)
        return (struct footprint){border + 2 * i, 2, {0.5F, 0.5F}};
    float whole = 2 * half + 1;
    return (struct footprint){
        border + 2 * i, 3, {(half - i) / whole, half / whole, (i + 1) / whole}};
}

static uint32_t word_at(const struct gl_image *image, int32_t x, int32_t y, int32_t z)
{
    return ((const uint32_t *)gl_image_row(image, y, z))[x];
}

/* Stencil values, like indices, have no average. */
static uint32_t average(const struct gl_image *from, const struct footprint box[3], bool depth)
{
    double sums[4] = {0.5, 0.5, 0.5, 0.5};
    for (int32_t k = 0; k < box[2].count; k++) {
        for (int32_t j = 0; j < box[1].count; j++) {
            for (int32_t i = 0; i < box[0].count; i++) {
                uint32_t texel =
                    word_at(from, box[0].first + i, box[1].first + j, box[2].first + k);
                double weight = box[0].weights[i] * box[1].weights[j] * box[2].weights[k];
                for (unsigned c = 0; c < (depth ? 1 : 4); c++)
                    sums[c] += weight * (depth ? texel & 0xffffff : texel >> 8 * c & 0xff);
            }
        }
    }
    if (depth) {
        uint32_t stencil = word_at(from, box[0].first, box[1].first, box[2].first) & 0xff000000;
        return stencil | UTIL_MIN((uint32_t)sums[0], 0xffffff);
    }
    return (uint32_t)sums[0] | (uint32_t)sums[1] << 8 | (uint32_t)sums[2] << 16 |
           (uint32_t)sums[3] << 24;
}

static void filter_row(const struct gl_image *to, uint8_t *row, const struct gl_image *from,
                       struct footprint box[3], enum pipe_format storage, int32_t border)
{
    const uint8_t *below = gl_image_row(from, box[1].first, box[2].first);
    if (storage == PIPE_FORMAT_B8G8R8A8 && !border && from->width == 2 * to->width &&
        box[1].count <= 2 && box[2].count == 1) {
        const uint8_t *above = below + (box[1].count - 1) * from->row_stride;
        UTIL_SIMD_CHOOSE(gl_kernels)->halve(row, below, above, to->width);
        return;
    }

    size_t size = pipe_format_size(storage);
    for (int32_t x = 0; x < to->width; x++) {
        box[0] = footprint_of(x, to->width, from->width, border);
        if (pipe_format_is_index(storage))
            memcpy(row + x * size, below + box[0].first * size, size);
        else
            ((uint32_t *)row)[x] = average(from, box, storage == PIPE_FORMAT_Z24S8);
    }
}

void gl_image_downsample(const struct gl_image *to, const struct gl_image *from,
                         enum pipe_format storage, const int32_t border[3])
{
    struct footprint box[3];
    for (int32_t z = 0; z < to->depth; z++) {
        box[2] = footprint_of(z, to->depth, from->depth, border[2]);
        for (int32_t y = 0; y < to->height; y++) {
            box[1] = footprint_of(y, to->height, from->height, border[1]);
            filter_row(to, gl_image_row(to, y, z), from, box, storage, border[0]);
        }
    }
}
