/* Chooses among plain copies and the row kernels. */
#include "gl/format/copy.h"

#include <string.h>

#include "gl/format/kernels.h"

static bool is_storage(const struct gl_encoding *encoding)
{
    struct gl_encoding storage = gl_encoding_of_storage(PIPE_FORMAT_B8G8R8A8);
    return gl_encodings_match(encoding, &storage);
}

static gl_row_kernel *find_kernel(const struct gl_encoding *to, const struct gl_encoding *from)
{
    bool unpacking = is_storage(to);
    if (!unpacking && !is_storage(from))
        return NULL;

    const struct gl_encoding *other = unpacking ? from : to;
    const struct gl_kernels *kernels = UTIL_SIMD_CHOOSE(gl_kernels);
    for (size_t i = 0; i < kernels->path_count; i++) {
        const struct gl_fast_path *path = &kernels->paths[i];
        if (path->format != other->format->name)
            continue;
        struct gl_encoding encoding = gl_encoding_of(path->format, path->type);
        if (gl_encodings_match(other, &encoding))
            return unpacking ? path->unpack : path->pack;
    }
    return NULL;
}

static uint32_t bytes_of_channels(unsigned channels)
{
    return (channels & 1 ? 0xff0000 : 0) | (channels & 2 ? 0xff00 : 0) | (channels & 4 ? 0xff : 0) |
           (channels & 8 ? 0xff000000 : 0);
}

/* Floats are clamped on their way, and signed numbers too. */
static bool is_unchanged(const struct gl_image *to, const struct gl_image *from)
{
    const struct gl_pixel_type *type = from->encoding.type;
    uint32_t missing_bits = from->missing_index_bits | to->missing_index_bits;
    return gl_encodings_match(&to->encoding, &from->encoding) && type->size &&
           type->number == GL_NUMBER_UNSIGNED && !from->missing_channels &&
           !(missing_bits << (32 - type->bits[0]));
}

bool gl_image_copy_directly(const struct gl_image *to, const struct gl_image *from)
{
    bool unchanged = is_unchanged(to, from);
    gl_row_kernel *kernel = unchanged ? NULL : find_kernel(&to->encoding, &from->encoding);
    if (!unchanged && !kernel)
        return false;

    uint32_t fixed = bytes_of_channels(from->missing_channels);
    size_t row_size = (size_t)from->width * (gl_encoding_bits(&from->encoding) / 8);
    for (int32_t z = 0; z < from->depth; z++) {
        for (int32_t y = 0; y < from->height; y++) {
            if (kernel)
                kernel(gl_image_row(to, y, z), gl_image_row(from, y, z), from->width, fixed);
            else
                memcpy(gl_image_row(to, y, z), gl_image_row(from, y, z), row_size);
        }
    }
    return true;
}

static uint8_t reverse_bits(unsigned byte)
{
    byte = (byte & 0xf0) >> 4 | (byte & 0x0f) << 4;
    byte = (byte & 0xcc) >> 2 | (byte & 0x33) << 2;
    return (byte & 0xaa) >> 1 | (byte & 0x55) << 1;
}

static void normalize_bits(uint8_t *to, const uint8_t *from, size_t size,
                           const struct gl_image *image)
{
    size_t last = ((size_t)image->first_bit + image->width - 1) / 8;
    for (size_t i = 0; i < size; i++) {
        unsigned next = image->first_bit && i < last ? from[i + 1] : 0;
        if (image->encoding.lsb_first)
            to[i] = (from[i] | next << 8) >> image->first_bit;
        else
            to[i] = reverse_bits((from[i] << 8 | next) >> (8 - image->first_bit));
    }
}

void gl_image_copy_normalized(void *to, const struct gl_image *from)
{
    struct gl_image packed =
        gl_image_packed(from->encoding, from->width, from->height, from->depth, to);
    size_t size = packed.row_stride, element = from->encoding.type->size;
    for (int32_t z = 0; z < from->depth; z++) {
        for (int32_t y = 0; y < from->height; y++) {
            uint8_t *row = gl_image_row(&packed, y, z);
            const uint8_t *source = gl_image_row(from, y, z);
            if (!element) {
                normalize_bits(row, source, size, from);
            } else if (from->encoding.swap_bytes) {
                for (size_t i = 0; i < size; i++)
                    row[i] = source[i ^ (element - 1)];
            } else {
                memcpy(row, source, size);
            }
        }
    }
}
