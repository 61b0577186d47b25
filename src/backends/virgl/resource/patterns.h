/* Lists of indices that stay on the host.
 *
 * Quads and runs of strips reach the host as indexed triangles. Without indices of the program's
 * own, those depend on the draw's ranges alone, so a display list sends them once and lists of one
 * shape share them. */
#pragma once

#include "backends/virgl/host/stream.h"
#include "util/cache.h"
#include "util/hash.h"

struct virgl_pattern {
    uint32_t offset, index_size, count;
    uint32_t lowest, highest; /* vertices; the indices count from the lowest */
};

struct virgl_patterns {
    struct util_cache cache;
    struct virgl_storage storage; /* made at first use, and filled in order */
    size_t used;
};

void virgl_patterns_init(struct virgl_patterns *patterns);
void virgl_patterns_finish(struct virgl_patterns *patterns, struct virgl_stream *stream);

static inline const struct virgl_pattern *virgl_find_pattern(struct virgl_patterns *patterns,
                                                             const struct util_digest *key)
{
    return util_cache_find(&patterns->cache, key);
}

/* `shape` gives the count and bounds of `corners`. NULL if they cannot be kept. */
const struct virgl_pattern *virgl_keep_pattern(struct virgl_patterns *patterns,
                                               struct virgl_stream *stream,
                                               const struct util_digest *key,
                                               const uint32_t *corners, struct virgl_pattern shape);

/* Sets the index size of `shape`, and returns the bytes that its indices take, in whole words. */
size_t virgl_measure_indices(struct virgl_pattern *shape);
void virgl_pack_indices(void *to, const uint32_t *corners, const struct virgl_pattern *shape);
