/* The INDIUM_* environment variables, read once for the process, and messages to the user. */
#pragma once

#include <limits.h>

#include "util/macros.h"

enum util_jit {
    UTIL_JIT_AUTO,
    UTIL_JIT_ALWAYS,
    UTIL_JIT_NEVER,
};

enum util_debug {
    UTIL_DEBUG_HELP = 1 << 0,
    UTIL_DEBUG_ERRORS = 1 << 1,
    UTIL_DEBUG_IR = 1 << 2,
    UTIL_DEBUG_LLVM = 1 << 3,
    UTIL_DEBUG_ASSEMBLY = 1 << 4,
    UTIL_DEBUG_STATS = 1 << 5,
    UTIL_DEBUG_BASELINE = 1 << 6,
    UTIL_DEBUG_AVX2 = 1 << 7,
    UTIL_DEBUG_GUARD = 1 << 8,
    UTIL_DEBUG_TGSI = 1 << 9,
    UTIL_DEBUG_PERF = 1 << 10,
    UTIL_DEBUG_UNFUSED = 1 << 11,
};

enum {
    UTIL_MAX_THREADS = 64
};

struct util_options {
    char backend[128]; /* INDIUM_BACKEND as given, or "auto" */
    enum util_jit jit;
    unsigned threads; /* 1 to UTIL_MAX_THREADS, counting the calling thread */
    bool index_mode;
    unsigned debug;
    uint64_t cache_size;         /* in bytes */
    char cache_folder[PATH_MAX]; /* empty for no cache */
};

/* A value that is not understood leaves the default. Set-uid programs get only defaults. */
const struct util_options *util_options(void);

static inline bool util_debug(enum util_debug flag)
{
    return util_options()->debug & flag;
}

/* Prints one line on standard error: only on request, or to say why the driver cannot start. */
void util_log(const char *format, ...) UTIL_PRINTF(1, 2);
