/* Each loop is written once, with its layout as constants, for the compiler to vectorise. */
#include "gl/format/kernels.h"

#include <string.h>

#define OPAQUE 0xff000000U

enum {
    ABSENT = -1
};

/* For R, G, B and A: the byte of the pixel that holds it. */
struct byte_layout {
    size_t size;
    int at[4];
};

/* For R, G, B and A: its field in a 16-bit pixel. */
struct field_layout {
    unsigned bits[4], shift[4];
};

/* Of R, G, B and A in B8G8R8A8. */
static const unsigned channel_shift[4] = {16, 8, 0, 24};

UTIL_INLINE uint32_t load(const uint8_t *from)
{
    uint32_t pixel = 0;
    memcpy(&pixel, from, 4);
    return pixel;
}

UTIL_INLINE void store(uint8_t *to, uint32_t pixel)
{
    memcpy(to, &pixel, 4);
}

UTIL_INLINE uint32_t fix(uint32_t pixel, uint32_t fixed)
{
    return (pixel & ~fixed) | (OPAQUE & fixed);
}

UTIL_INLINE void unpack_bytes(uint8_t *restrict to, const uint8_t *restrict from, size_t count,
                              uint32_t fixed, struct byte_layout layout)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t pixel = layout.at[3] == ABSENT ? OPAQUE : 0;
#pragma GCC unroll 4
        for (unsigned c = 0; c < 4; c++) {
            if (layout.at[c] != ABSENT)
                pixel |= (uint32_t)from[i * layout.size + layout.at[c]] << channel_shift[c];
        }
        store(to + 4 * i, fix(pixel, fixed));
    }
}

UTIL_INLINE void pack_bytes(uint8_t *restrict to, const uint8_t *restrict from, size_t count,
                            uint32_t fixed, struct byte_layout layout)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t pixel = fix(load(from + 4 * i), fixed);
#pragma GCC unroll 4
        for (unsigned c = 0; c < 4; c++) {
            if (layout.at[c] != ABSENT)
                to[i * layout.size + layout.at[c]] = pixel >> channel_shift[c];
        }
    }
}

UTIL_INLINE void unpack_fields(uint8_t *restrict to, const uint8_t *restrict from, size_t count,
                               uint32_t fixed, struct field_layout layout)
{
    for (size_t i = 0; i < count; i++) {
        uint16_t packed = 0;
        memcpy(&packed, from + 2 * i, 2);
        uint32_t pixel = layout.bits[3] ? 0 : OPAQUE;
#pragma GCC unroll 4
        for (unsigned c = 0; c < 4; c++) {
            uint16_t largest = (1 << layout.bits[c]) - 1;
            uint16_t scaled = (packed >> layout.shift[c] & largest) * 255 + largest / 2;
            if (largest)
                pixel |= (uint32_t)(scaled / largest) << channel_shift[c];
        }
        store(to + 4 * i, fix(pixel, fixed));
    }
}

#define KERNEL(name, loop, layout, ...)                                                            \
    static void name(uint8_t *restrict to, const uint8_t *restrict from, size_t count,             \
                     uint32_t fixed)                                                               \
    {                                                                                              \
        loop(to, from, count, fixed, (struct layout){__VA_ARGS__});                                \
    }

KERNEL(unpack_rgba, unpack_bytes, byte_layout, 4, {0, 1, 2, 3})
KERNEL(unpack_bgra, unpack_bytes, byte_layout, 4, {2, 1, 0, 3})
KERNEL(unpack_abgr, unpack_bytes, byte_layout, 4, {3, 2, 1, 0})
KERNEL(unpack_rgb, unpack_bytes, byte_layout, 3, {0, 1, 2, ABSENT})
KERNEL(unpack_bgr, unpack_bytes, byte_layout, 3, {2, 1, 0, ABSENT})
KERNEL(unpack_luminance, unpack_bytes, byte_layout, 1, {0, 0, 0, ABSENT})
KERNEL(unpack_luminance_alpha, unpack_bytes, byte_layout, 2, {0, 0, 0, 1})
KERNEL(unpack_alpha, unpack_bytes, byte_layout, 1, {ABSENT, ABSENT, ABSENT, 0})
KERNEL(unpack_565, unpack_fields, field_layout, {5, 6, 5, 0}, {11, 5, 0, 0})
KERNEL(unpack_4444, unpack_fields, field_layout, {4, 4, 4, 4}, {12, 8, 4, 0})
KERNEL(unpack_5551, unpack_fields, field_layout, {5, 5, 5, 1}, {11, 6, 1, 0})
KERNEL(unpack_1555, unpack_fields, field_layout, {5, 5, 5, 1}, {10, 5, 0, 15})
KERNEL(pack_rgba, pack_bytes, byte_layout, 4, {0, 1, 2, 3})
KERNEL(pack_bgra, pack_bytes, byte_layout, 4, {2, 1, 0, 3})
KERNEL(pack_rgb, pack_bytes, byte_layout, 3, {0, 1, 2, ABSENT})
KERNEL(pack_bgr, pack_bytes, byte_layout, 3, {2, 1, 0, ABSENT})

static const struct gl_fast_path paths[] = {
    {GL_RGBA, GL_UNSIGNED_BYTE, unpack_rgba, pack_rgba},
    {GL_BGRA, GL_UNSIGNED_BYTE, unpack_bgra, pack_bgra},
    {GL_RGB, GL_UNSIGNED_BYTE, unpack_rgb, pack_rgb},
    {GL_BGR, GL_UNSIGNED_BYTE, unpack_bgr, pack_bgr},
    {GL_ABGR_EXT, GL_UNSIGNED_BYTE, unpack_abgr, NULL},
    {GL_LUMINANCE, GL_UNSIGNED_BYTE, unpack_luminance, NULL},
    {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, unpack_luminance_alpha, NULL},
    {GL_ALPHA, GL_UNSIGNED_BYTE, unpack_alpha, NULL},
    {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, unpack_565, NULL},
    {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, unpack_4444, NULL},
    {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, unpack_5551, NULL},
    {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV, unpack_1555, NULL},
};

/* Two channels at a time, each with eight spare bits for its sum. */
static void halve(uint8_t *restrict to, const uint8_t *below, const uint8_t *above, size_t count)
{
    const uint32_t lanes = 0x00ff00ff;
    for (size_t i = 0; i < count; i++) {
        uint32_t a = load(below + 8 * i), b = load(below + 8 * i + 4);
        uint32_t c = load(above + 8 * i), d = load(above + 8 * i + 4);
        uint32_t even = (a & lanes) + (b & lanes) + (c & lanes) + (d & lanes) + 0x20002;
        uint32_t odd =
            (a >> 8 & lanes) + (b >> 8 & lanes) + (c >> 8 & lanes) + (d >> 8 & lanes) + 0x20002;
        store(to + 4 * i, (even >> 2 & lanes) | (odd >> 2 & lanes) << 8);
    }
}

const struct gl_kernels UTIL_SIMD_NAME(gl_kernels) = {paths, UTIL_COUNT(paths), halve};
