/* The block formats of GL_EXT_texture_compression_s3tc. */
#pragma once

#include "gl/format/image.h"

/* Rows of blocks, each of 4 by 4 texels. */
struct gl_blocks {
    const struct gl_internal_format *format;
    uint8_t *bytes;
    size_t row_stride;
};

static inline size_t gl_s3tc_row_size(const struct gl_internal_format *format, int32_t width)
{
    return ((size_t)width + 3) / 4 * format->block_size;
}

static inline uint64_t gl_s3tc_size(const struct gl_internal_format *format, int32_t width,
                                    int32_t height)
{
    return (((uint64_t)width + 3) / 4) * (((uint64_t)height + 3) / 4) * format->block_size;
}

/* `texels` is a two-dimensional, aligned B8G8R8A8 image of any size. */
void gl_s3tc_decode(const struct gl_image *texels, const struct gl_blocks *blocks);
void gl_s3tc_encode(const struct gl_blocks *blocks, const struct gl_image *texels);
