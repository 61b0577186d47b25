/* Keeps lists of indices in one buffer, and forgets them all when it is full. */
#include "backends/virgl/resource/patterns.h"

#include <stdlib.h>

enum {
    PATTERNS_KEPT = 1 << 14,
    STORAGE_SIZE = 8 << 20,
};

void virgl_patterns_init(struct virgl_patterns *patterns)
{
    util_cache_init(&patterns->cache, sizeof(struct util_digest), PATTERNS_KEPT, free);
    patterns->used = 0;
}

void virgl_patterns_finish(struct virgl_patterns *patterns, struct virgl_stream *stream)
{
    util_cache_finish(&patterns->cache);
    virgl_retire(stream, &patterns->storage);
}

size_t virgl_measure_indices(struct virgl_pattern *shape)
{
    shape->index_size = shape->highest - shape->lowest <= UINT16_MAX ? 2 : 4;
    return util_align((size_t)shape->count * shape->index_size, 4);
}

void virgl_pack_indices(void *to, const uint32_t *corners, const struct virgl_pattern *shape)
{
    uint32_t count = shape->count, lowest = shape->lowest;
    if (shape->index_size == sizeof(uint16_t)) {
        for (size_t i = 0; i < count; i++)
            ((uint16_t *)to)[i] = corners[i] - lowest;
    } else {
        for (size_t i = 0; i < count; i++)
            ((uint32_t *)to)[i] = corners[i] - lowest;
    }
}

/* Only an idle host is sure to be done with the old lists. */
static bool make_room(struct virgl_patterns *patterns, struct virgl_stream *stream, size_t size)
{
    if (!patterns->storage.id &&
        !virgl_create_buffer_storage(stream, VIRGL_USAGE_VERTICES, STORAGE_SIZE, true,
                                     &patterns->storage))
        return false;
    if (patterns->used + size > STORAGE_SIZE) {
        virgl_wait(stream);
        util_cache_finish(&patterns->cache);
        virgl_patterns_init(patterns);
    }
    return virgl_is_usable(stream);
}

const struct virgl_pattern *virgl_keep_pattern(struct virgl_patterns *patterns,
                                               struct virgl_stream *stream,
                                               const struct util_digest *key,
                                               const uint32_t *corners, struct virgl_pattern shape)
{
    size_t size = virgl_measure_indices(&shape);
    bool fits = size <= STORAGE_SIZE / 2 && make_room(patterns, stream, size);
    struct virgl_pattern *pattern = fits ? malloc(sizeof *pattern) : NULL;
    if (!pattern)
        return NULL;
    *pattern = shape;
    pattern->offset = patterns->used;
    patterns->used += size;
    virgl_pack_indices((char *)patterns->storage.memory + pattern->offset, corners, pattern);
    struct virgl_transfer_packet transfer =
        virgl_describe_transfer(&patterns->storage, pattern->offset, size);
    virgl_emit(stream, VIRGL_TRANSFER, VIRGL_OBJECT_NONE, &transfer, sizeof transfer);
    stream->statistics.index_bytes += size;
    return util_cache_insert(&patterns->cache, key, pattern) ? pattern : NULL;
}
