/* One run of a kernel, as both executors receive it; ir/kernel.h describes the loops. */
#pragma once

#include "util/macros.h"

enum {
    EXEC_MAX_ARGUMENTS = 8,
    /* In a call of several groups, each item starts with a uint16 below this: its key. Items with
     * different keys touch different memory. */
    EXEC_KEYS = 256
};

struct exec_group {
    const void *pointer;
    uint32_t item_count; /* at least 1 */
};

struct exec_call {
    const void *arguments[EXEC_MAX_ARGUMENTS];
    const struct exec_group *groups;
    const void *items;
    uint32_t group_count; /* at least 1 */
    uint32_t item_count;  /* of all groups */
};

typedef void exec_function(const struct exec_call *call);

/* A function and its constants, which run from any address that is aligned. */
struct exec_image {
    const unsigned char *bytes;
    size_t size;
};

enum {
    EXEC_IMAGE_ALIGNMENT = 64
};

/* The interpreter's registers. Each thread that runs kernels has one; few pages are touched. */
struct exec_scratch {
    _Alignas(64) unsigned char bytes[256 * 1024];
};
