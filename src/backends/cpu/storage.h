/* Counted memory. A scene holds what it reads, so a resource can move on to a fresh copy, or die,
 * without waiting for the scene. */
#pragma once

#include "util/macros.h"
#include "util/reference.h"

struct cpu_storage {
    struct util_reference reference;
    _Atomic uint64_t last_scene; /* the serial number of one that holds it */
    bool is_mapped;
    size_t size;
    unsigned char *bytes; /* aligned to a cache line */
};

/* The struct is the start of `header_size` zeroed bytes. The memory is zeroed, or is a copy of
 * `model`. Returns NULL when out of memory. */
struct cpu_storage *cpu_storage_create(size_t header_size, size_t size, const void *model);
struct cpu_storage *cpu_storage_retain(struct cpu_storage *storage);
void cpu_storage_release(struct cpu_storage *storage);
