/* A bounded map from fixed-size keys to objects, which forgets the least recently used.
 * Keys are compared as bytes, so zero a struct before filling it. Not thread-safe. */
#pragma once

#include "util/macros.h"

struct util_cache_entry;

struct util_cache {
    size_t key_size;
    unsigned count, capacity;
    void (*release)(void *value);
    struct util_cache_entry **buckets;
    struct util_cache_entry *newest, *oldest;
};

/* `capacity` is a power of two. Allocates nothing. */
void util_cache_init(struct util_cache *cache, size_t key_size, unsigned capacity,
                     void (*release)(void *value));
void util_cache_finish(struct util_cache *cache);

void *util_cache_find(struct util_cache *cache, const void *key);

/* Takes over `value`, for a key that is absent. Out of memory, releases it and returns false. */
bool util_cache_insert(struct util_cache *cache, const void *key, void *value);
