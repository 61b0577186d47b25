/* Decodes blocks as the extension's appendix says, and encodes them with stb_dxt. */
#include "gl/format/s3tc.h"

#include <string.h>

#define STB_DXT_STATIC
#define STB_DXT_IMPLEMENTATION
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb/stb_dxt.h>
#pragma GCC diagnostic pop

#define OPAQUE 0xff000000U

static uint64_t read_little_endian(const uint8_t *bytes, unsigned size)
{
    uint64_t value = 0;
    for (unsigned i = 0; i < size; i++)
        value |= (uint64_t)bytes[i] << 8 * i;
    return value;
}

static void write_little_endian(uint8_t *bytes, unsigned size, uint64_t value)
{
    for (unsigned i = 0; i < size; i++)
        bytes[i] = value >> 8 * i;
}

static uint32_t expand_565(unsigned color)
{
    unsigned red = color >> 11, green = color >> 5 & 63, blue = color & 31;
    return OPAQUE | (red * 255 + 15) / 31 << 16 | (green * 255 + 31) / 63 << 8 |
           (blue * 255 + 15) / 31;
}

/* (a * weight + b) / (weight + 1) */
static uint32_t mix(uint32_t a, unsigned weight, uint32_t b)
{
    uint32_t color = OPAQUE;
    for (unsigned shift = 0; shift < 24; shift += 8)
        color |= ((a >> shift & 255) * weight + (b >> shift & 255) + 1) / (weight + 1) << shift;
    return color;
}

/* Only DXT1 has the mode of three colours and a transparent black. */
static void decode_palette(const uint8_t *block, bool dxt1, uint32_t colors[4])
{
    unsigned first = read_little_endian(block, 2), second = read_little_endian(block + 2, 2);
    bool four = !dxt1 || first > second;
    colors[0] = expand_565(first);
    colors[1] = expand_565(second);
    colors[2] = four ? mix(colors[0], 2, colors[1]) : mix(colors[0], 1, colors[1]);
    colors[3] = four ? mix(colors[1], 2, colors[0]) : 0;
}

static void decode_explicit_alpha(const uint8_t *block, uint32_t texels[16])
{
    uint64_t codes = read_little_endian(block, 8);
    for (unsigned i = 0; i < 16; i++)
        texels[i] = (texels[i] & ~OPAQUE) | (uint32_t)(codes >> 4 * i & 15) * 17 << 24;
}

static void decode_interpolated_alpha(const uint8_t *block, uint32_t texels[16])
{
    uint32_t alphas[8] = {block[0], block[1], [7] = 255};
    unsigned steps = block[0] > block[1] ? 7 : 5;
    for (unsigned i = 1; i < steps; i++)
        alphas[i + 1] = (block[0] * (steps - i) + block[1] * i + steps / 2) / steps;

    uint64_t codes = read_little_endian(block + 2, 6);
    for (unsigned i = 0; i < 16; i++)
        texels[i] = (texels[i] & ~OPAQUE) | alphas[codes >> 3 * i & 7] << 24;
}

static void decode_block(const struct gl_internal_format *format, const uint8_t *block,
                         uint32_t texels[16])
{
    const uint8_t *color_block = block + format->block_size - 8;
    uint32_t colors[4], codes = read_little_endian(color_block + 4, 4);
    decode_palette(color_block, format->block_size == 8, colors);
    for (unsigned i = 0; i < 16; i++)
        texels[i] = colors[codes >> 2 * i & 3];

    if (gl_internal_format_scheme(format) == GL_SCHEME_DXT3)
        decode_explicit_alpha(block, texels);
    else if (gl_internal_format_scheme(format) == GL_SCHEME_DXT5)
        decode_interpolated_alpha(block, texels);
}

static uint8_t *block_at(const struct gl_blocks *blocks, int32_t x, int32_t y)
{
    return blocks->bytes + y / 4 * blocks->row_stride + (size_t)x / 4 * blocks->format->block_size;
}

void gl_s3tc_decode(const struct gl_image *texels, const struct gl_blocks *blocks)
{
    for (int32_t y = 0; y < texels->height; y += 4) {
        for (int32_t x = 0; x < texels->width; x += 4) {
            uint32_t block[4][4];
            decode_block(blocks->format, block_at(blocks, x, y), (uint32_t *)block);
            size_t row_size = sizeof(uint32_t) * UTIL_MIN(4, texels->width - x);
            for (int32_t row = 0; row < UTIL_MIN(4, texels->height - y); row++)
                memcpy((uint32_t *)gl_image_row(texels, y + row, 0) + x, block[row], row_size);
        }
    }
}

static void compress_with_stb(uint8_t *block, const uint32_t texels[16], bool with_alpha)
{
    uint8_t rgba[16][4];
    for (unsigned i = 0; i < 16; i++) {
        rgba[i][0] = texels[i] >> 16;
        rgba[i][1] = texels[i] >> 8;
        rgba[i][2] = texels[i];
        rgba[i][3] = with_alpha ? texels[i] >> 24 : 255;
    }
    stb_compress_dxt_block(block, (const uint8_t *)rgba, with_alpha, STB_DXT_NORMAL);
}

static unsigned nearest_of_three(const uint32_t colors[3], uint32_t texel)
{
    unsigned nearest = 0;
    int least = INT32_MAX;
    for (unsigned i = 0; i < 3; i++) {
        int distance = 0;
        for (unsigned shift = 0; shift < 24; shift += 8) {
            int difference = (int)(colors[i] >> shift & 255) - (int)(texel >> shift & 255);
            distance += difference * difference;
        }
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

static bool is_transparent(uint32_t texel)
{
    return texel >> 24 < 128;
}

/* stb_dxt knows no transparent texels. It finds the end points of the others, which we then put in
 * the order that selects three colours. */
static void encode_with_holes(uint8_t *block, const uint32_t texels[16])
{
    uint32_t solid[16], stand_in = 0;
    bool has_holes = false;
    for (unsigned i = 0; i < 16; i++) {
        has_holes |= is_transparent(texels[i]);
        stand_in = is_transparent(texels[i]) ? stand_in : texels[i];
    }
    for (unsigned i = 0; i < 16; i++)
        solid[i] = is_transparent(texels[i]) ? stand_in : texels[i];
    compress_with_stb(block, solid, false);
    if (!has_holes)
        return;

    unsigned first = read_little_endian(block, 2), second = read_little_endian(block + 2, 2);
    write_little_endian(block, 2, UTIL_MIN(first, second));
    write_little_endian(block + 2, 2, UTIL_MAX(first, second));
    uint32_t colors[4], codes = 0;
    decode_palette(block, true, colors);
    for (unsigned i = 0; i < 16; i++)
        codes |= (is_transparent(texels[i]) ? 3 : nearest_of_three(colors, texels[i])) << 2 * i;
    write_little_endian(block + 4, 4, codes);
}

static void encode_block(enum gl_compression_scheme scheme, uint8_t *block,
                         const uint32_t texels[16])
{
    if (scheme == GL_SCHEME_DXT1_WITH_HOLES) {
        encode_with_holes(block, texels);
    } else if (scheme == GL_SCHEME_DXT3) {
        uint64_t codes = 0;
        for (unsigned i = 0; i < 16; i++)
            codes |= (uint64_t)(((texels[i] >> 24) + 8) / 17) << 4 * i;
        write_little_endian(block, 8, codes);
        compress_with_stb(block + 8, texels, false);
    } else {
        compress_with_stb(block, texels, scheme == GL_SCHEME_DXT5);
    }
}

void gl_s3tc_encode(const struct gl_blocks *blocks, const struct gl_image *texels)
{
    for (int32_t y = 0; y < texels->height; y += 4) {
        for (int32_t x = 0; x < texels->width; x += 4) {
            /* A block that hangs over the edge repeats the texels there. */
            uint32_t block[16];
            for (int32_t i = 0; i < 16; i++) {
                const uint8_t *row =
                    gl_image_row(texels, UTIL_MIN(y + i / 4, texels->height - 1), 0);
                block[i] = ((const uint32_t *)row)[UTIL_MIN(x + i % 4, texels->width - 1)];
            }
            encode_block(gl_internal_format_scheme(blocks->format), block_at(blocks, x, y), block);
        }
    }
}
