/* Packs colours by their masks. */
#include "frontends/common/pack.h"

void frontend_pack_row(const struct frontend_packing *packing, void *target, const uint32_t *source,
                       size_t count)
{
    const struct frontend_packing own = *packing;
    for (size_t i = 0; i < count; i++)
        frontend_store_pixel(&own, (uint8_t *)target + i * own.bytes,
                             frontend_pack_pixel(own.masks, source[i]));
}
