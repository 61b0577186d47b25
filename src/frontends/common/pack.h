/* Converts B8G8R8A8 pixels for a screen that has some other layout. */
#pragma once

#include "util/macros.h"

struct frontend_packing {
    uint32_t masks[3]; /* red, green and blue */
    uint8_t bytes;     /* 1 to 4 */
    bool big_endian;
};

/* `target` may overlap `source` if it starts no later. */
void frontend_pack_row(const struct frontend_packing *packing, void *target, const uint32_t *source,
                       size_t count);

static inline uint32_t frontend_pack_pixel(const uint32_t masks[3], uint32_t color)
{
    uint32_t value = 0;
    /* Repeating a byte fills a field of any width, from its top bit down. */
    for (unsigned c = 0; c < 3; c++)
        value |=
            (color >> (16 - 8 * c) & 0xFF) * 0x01010101 >> __builtin_clz(masks[c] | 1) & masks[c];
    return value;
}

/* Writes one pixel value in the packing's size and byte order. */
static inline void frontend_store_pixel(const struct frontend_packing *packing, uint8_t *target,
                                        uint32_t value)
{
    for (unsigned i = 0; i < packing->bytes; i++)
        target[packing->big_endian ? packing->bytes - 1 - i : i] = value >> 8 * i;
}
