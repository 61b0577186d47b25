/* A way to reach a virgl renderer. Hooks that return false have run out of memory or lost it. */
#pragma once

#include <time.h>

#include "backends/virgl/host/protocol.h"
#include "util/macros.h"

enum {
    VIRGL_CAPSET_WORDS = 256,
    /* A host that makes no progress for this long is lost, so that nothing hangs for ever. */
    VIRGL_PATIENCE_SECONDS = 120,
};

/* For measuring that. Signals restart the kernel's own time limits, so they are not enough. */
static inline time_t virgl_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
    return now.tv_sec;
}

/* A resource on the host. All zeros is none. */
struct virgl_storage {
    uint32_t id;     /* its name in commands */
    uint32_t handle; /* the transport's own */
    void *memory;    /* `size` bytes that the host can reach too, or NULL */
    size_t size;
};

struct virgl_transport {
    const char *name;
    uint32_t capset[VIRGL_CAPSET_WORDS]; /* the start of capability set 2, padded with zeros */

    void (*destroy)(struct virgl_transport *transport);

    /* With `storage->size` bytes of shared memory, which may be none. */
    bool (*create_storage)(struct virgl_transport *transport, const struct virgl_template *template,
                           struct virgl_storage *storage);
    /* Takes effect after the commands submitted so far. */
    void (*destroy_storage)(struct virgl_transport *transport, struct virgl_storage *storage);

    bool (*submit)(struct virgl_transport *transport, const uint32_t *words, size_t count);
    /* Returns when the host has finished all that was submitted. */
    bool (*wait)(struct virgl_transport *transport);
};

/* Each takes a path, or NULL to look in the usual place. On failure, sets `*reason`. */
struct virgl_transport *virgl_drm_open(const char *device, const char **reason);
struct virgl_transport *virgl_vtest_open(const char *socket_path, const char **reason);
