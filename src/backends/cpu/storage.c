/* Small storage comes from the C library, which reuses it without page faults. */
#include "backends/cpu/storage.h"

#include <stdlib.h>
#include <string.h>

#include "util/memory.h"
#include "util/options.h"

enum {
    CACHE_LINE = 64,
    SMALLEST_MAPPING = 2 << 20
};

struct cpu_storage *cpu_storage_create(size_t header_size, size_t size, const void *model)
{
    bool is_mapped = size >= SMALLEST_MAPPING || util_debug(UTIL_DEBUG_GUARD);
    size_t total = header_size + (is_mapped ? 0 : size + CACHE_LINE);
    struct cpu_storage *storage = model ? malloc(total) : calloc(1, total);
    if (!storage)
        return NULL;
    memset(storage, 0, header_size);
    unsigned char *after = (unsigned char *)storage + header_size;
    storage->bytes = is_mapped ? util_pages_allocate(size) : after + -(uintptr_t)after % CACHE_LINE;
    if (!storage->bytes) {
        free(storage);
        return NULL;
    }
    util_reference_init(&storage->reference);
    storage->is_mapped = is_mapped;
    storage->size = size;
    if (model)
        memcpy(storage->bytes, model, size);
    return storage;
}

struct cpu_storage *cpu_storage_retain(struct cpu_storage *storage)
{
    if (storage)
        util_reference_take(&storage->reference);
    return storage;
}

void cpu_storage_release(struct cpu_storage *storage)
{
    if (!storage || !util_reference_drop(&storage->reference))
        return;
    if (storage->is_mapped)
        util_pages_free(storage->bytes, storage->size);
    free(storage);
}
