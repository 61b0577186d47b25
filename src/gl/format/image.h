/* Images in ordinary memory: the program's, a buffer object's or our own. */
#pragma once

#include "gl/format/table.h"
#include "gl/state/pixel.h"

struct gl_image {
    struct gl_encoding encoding;
    int32_t width, height, depth;
    uint8_t *pixels; /* the first one, which need not be aligned */
    ptrdiff_t row_stride, layer_stride;
    uint8_t first_bit; /* of GL_BITMAP rows */
    /* What the memory holds beyond the image's own meaning, to be ignored when reading it. */
    uint8_t missing_channels; /* enum gl_channels; they read as 0, 0, 0, 1 */
    uint32_t missing_index_bits;
};

/* Bytes from the address that the program gave. */
struct gl_image_extent {
    size_t first, end;
};

static inline bool gl_image_is_empty(const struct gl_image *image)
{
    return image->width <= 0 || image->height <= 0 || image->depth <= 0;
}

static inline uint8_t *gl_image_row(const struct gl_image *image, int32_t y, int32_t z)
{
    return image->pixels + y * image->row_stride + z * image->layer_stride;
}

/* Rows with no gaps between them. */
struct gl_image gl_image_packed(struct gl_encoding encoding, int32_t width, int32_t height,
                                int32_t depth, void *pixels);
/* The same, in new memory that holds zeros, for the caller to free. False means no memory. */
bool gl_image_allocate(struct gl_image *image, struct gl_encoding encoding, int32_t width,
                       int32_t height, int32_t depth);

/* Lays out an image whose encoding and size are set, as section 3.6.4 says. Only one of three
 * `dimensions` uses the image height and skipped images. False if no memory could hold it. */
bool gl_image_lay_out(struct gl_image *image, const struct gl_pixel_store *store,
                      unsigned dimensions, struct gl_image_extent *extent);

/* A part of layer z, which shares its memory. */
struct gl_image gl_image_crop(const struct gl_image *image, int32_t x, int32_t y, int32_t z,
                              int32_t width, int32_t height);
