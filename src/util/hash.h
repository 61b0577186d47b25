/* Hashes of byte strings, from xxHash. */
#pragma once

#include "util/macros.h"

/* Wide enough to stand for the bytes themselves. */
struct util_digest {
    uint64_t low, high;
};

uint64_t util_hash(const void *data, size_t size);
struct util_digest util_digest(const void *data, size_t size);
