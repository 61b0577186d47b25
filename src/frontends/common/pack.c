/* Packs colours by their masks. */
#include "frontends/common/pack.h"

void frontend_pack_row(const struct frontend_packing *packing, void *target, const uint32_t *source,
                       size_t count)
{
    unsigned shifts[3];
    for (unsigned c = 0; c < 3; c++)
        shifts[c] = packing->masks[c] ? __builtin_clz(packing->masks[c]) : 0;

    for (size_t i = 0; i < count; i++) {
        uint32_t value = 0;
        /* Repeating a byte fills a field of any width, from its top bit down. */
        for (unsigned c = 0; c < 3; c++)
            value |=
                (source[i] >> (16 - 8 * c) & 0xFF) * 0x01010101 >> shifts[c] & packing->masks[c];
        frontend_store_pixel(packing, (uint8_t *)target + i * packing->bytes, value);
    }
}
