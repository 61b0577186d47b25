/* A chained hash table whose entries are also listed in order of use. */
#include "util/cache.h"

#include <stdlib.h>
#include <string.h>

#include "util/hash.h"

struct util_cache_entry {
    struct util_cache_entry *next_in_bucket, *newer, *older;
    uint64_t hash;
    void *value;
    unsigned char key[];
};

void util_cache_init(struct util_cache *cache, size_t key_size, unsigned capacity,
                     void (*release)(void *value))
{
    *cache = (struct util_cache){.key_size = key_size, .capacity = capacity, .release = release};
}

static struct util_cache_entry **bucket(const struct util_cache *cache, uint64_t hash)
{
    return &cache->buckets[hash & (cache->capacity - 1)];
}

static void unlist(struct util_cache *cache, const struct util_cache_entry *entry)
{
    *(entry->newer ? &entry->newer->older : &cache->newest) = entry->older;
    *(entry->older ? &entry->older->newer : &cache->oldest) = entry->newer;
}

static void list_as_newest(struct util_cache *cache, struct util_cache_entry *entry)
{
    entry->newer = NULL;
    entry->older = cache->newest;
    *(cache->newest ? &cache->newest->newer : &cache->oldest) = entry;
    cache->newest = entry;
}

static void forget_oldest(struct util_cache *cache)
{
    struct util_cache_entry *entry = cache->oldest;
    struct util_cache_entry **link = bucket(cache, entry->hash);
    while (*link != entry)
        link = &(*link)->next_in_bucket;
    *link = entry->next_in_bucket;
    unlist(cache, entry);
    cache->release(entry->value);
    cache->count--;
    free(entry);
}

void util_cache_finish(struct util_cache *cache)
{
    struct util_cache_entry *entry = cache->oldest;
    while (entry) {
        struct util_cache_entry *newer = entry->newer;
        cache->release(entry->value);
        free(entry);
        entry = newer;
    }
    free(cache->buckets);
    util_cache_init(cache, cache->key_size, cache->capacity, cache->release);
}

void *util_cache_find(struct util_cache *cache, const void *key)
{
    if (!cache->count)
        return NULL;
    uint64_t hash = util_hash(key, cache->key_size);
    struct util_cache_entry *entry = *bucket(cache, hash);
    while (entry && (entry->hash != hash || memcmp(entry->key, key, cache->key_size) != 0))
        entry = entry->next_in_bucket;
    if (!entry)
        return NULL;
    unlist(cache, entry);
    list_as_newest(cache, entry);
    return entry->value;
}

bool util_cache_insert(struct util_cache *cache, const void *key, void *value)
{
    if (!cache->buckets)
        cache->buckets = calloc(cache->capacity, sizeof(struct util_cache_entry *));
    struct util_cache_entry *entry = malloc(sizeof *entry + cache->key_size);
    if (!cache->buckets || !entry) {
        free(entry);
        cache->release(value);
        return false;
    }
    if (cache->count == cache->capacity)
        forget_oldest(cache);

    memcpy(entry->key, key, cache->key_size);
    entry->hash = util_hash(key, cache->key_size);
    entry->value = value;
    entry->next_in_bucket = *bucket(cache, entry->hash);
    *bucket(cache, entry->hash) = entry;
    list_as_newest(cache, entry);
    cache->count++;
    return true;
}
