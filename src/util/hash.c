/* The one copy of xxHash in the driver. */
#include "util/hash.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t util_hash(const void *data, size_t size)
{
    return XXH3_64bits(data, size);
}

struct util_digest util_digest(const void *data, size_t size)
{
    XXH128_hash_t hash = XXH3_128bits(data, size);
    return (struct util_digest){hash.low64, hash.high64};
}
