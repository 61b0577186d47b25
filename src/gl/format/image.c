/* Where the pixels of an image lie. */
#include "gl/format/image.h"

#include <stdlib.h>

static int64_t bytes_for(const struct gl_encoding *encoding, int64_t pixels)
{
    return (pixels * gl_encoding_bits(encoding) + 7) / 8;
}

/* Adds count * stride to a total, which stays above PTRDIFF_MAX once it has overflowed. */
static uint64_t advance(uint64_t total, uint64_t count, uint64_t stride)
{
    uint64_t step = 0;
    if (__builtin_mul_overflow(count, stride, &step) || __builtin_add_overflow(total, step, &total))
        return UINT64_MAX;
    return total;
}

struct gl_image gl_image_packed(struct gl_encoding encoding, int32_t width, int32_t height,
                                int32_t depth, void *pixels)
{
    ptrdiff_t row = bytes_for(&encoding, width);
    return (struct gl_image){
        encoding, width, height, depth, pixels, row, .layer_stride = row * height};
}

bool gl_image_allocate(struct gl_image *image, struct gl_encoding encoding, int32_t width,
                       int32_t height, int32_t depth)
{
    uint64_t layer = advance(0, height, bytes_for(&encoding, width));
    uint64_t size = advance(0, UTIL_MAX(depth, 1), layer);
    void *pixels = size <= PTRDIFF_MAX ? calloc(UTIL_MAX(size, 1), 1) : NULL;
    *image =
        pixels ? gl_image_packed(encoding, width, height, depth, pixels) : (struct gl_image){0};
    return pixels;
}

bool gl_image_lay_out(struct gl_image *image, const struct gl_pixel_store *store,
                      unsigned dimensions, struct gl_image_extent *extent)
{
    struct gl_encoding *encoding = &image->encoding;
    encoding->swap_bytes = store->swap_bytes && encoding->type->size > 1;
    encoding->lsb_first = store->lsb_first;
    *extent = (struct gl_image_extent){0};
    if (gl_image_is_empty(image))
        return true;

    uint64_t row = bytes_for(encoding, store->row_length ? store->row_length : image->width);
    row = (row + store->alignment - 1) & -(uint64_t)store->alignment;
    uint64_t layer = 0;
    if (dimensions == 3)
        layer = advance(0, store->image_height ? store->image_height : image->height, row);

    uint64_t skipped_bits = (uint64_t)store->skip_pixels * gl_encoding_bits(encoding);
    uint64_t first = advance(skipped_bits / 8, store->skip_rows, row);
    first = advance(first, store->skip_images, layer);
    uint64_t end = advance(first, image->height - 1, row);
    end = advance(end, image->depth - 1, layer);
    end = advance(end, 1, bytes_for(encoding, (int64_t)(skipped_bits % 8) + image->width));
    if (end > PTRDIFF_MAX || row > PTRDIFF_MAX || layer > PTRDIFF_MAX)
        return false;

    image->row_stride = row;
    image->layer_stride = layer;
    image->first_bit = skipped_bits % 8;
    *extent = (struct gl_image_extent){first, end};
    return true;
}

struct gl_image gl_image_crop(const struct gl_image *image, int32_t x, int32_t y, int32_t z,
                              int32_t width, int32_t height)
{
    int64_t bit = image->first_bit + (int64_t)x * gl_encoding_bits(&image->encoding);
    struct gl_image part = *image;
    part.pixels = gl_image_row(image, y, z) + bit / 8;
    part.first_bit = bit % 8;
    part.width = width;
    part.height = height;
    part.depth = 1;
    return part;
}
