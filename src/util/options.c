/* Reads the INDIUM_* environment variables. */
#include "util/options.h"

#include <pthread.h>
#include <sched.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    enum util_debug flag;
    const char *meaning;
} debug_flags[] = {
    {"help", UTIL_DEBUG_HELP, "print this list"},
    {"errors", UTIL_DEBUG_ERRORS, "print each GL error as it is raised"},
    {"ir", UTIL_DEBUG_IR, "print each program as it is built"},
    {"llvm", UTIL_DEBUG_LLVM, "print the LLVM IR of each program as it is compiled"},
    {"asm", UTIL_DEBUG_ASSEMBLY, "print the machine code of each program as it is compiled"},
    {"tgsi", UTIL_DEBUG_TGSI, "print each shader as it is sent to a GPU"},
    {"stats", UTIL_DEBUG_STATS, "print counts of work when a context is destroyed"},
    {"baseline", UTIL_DEBUG_BASELINE, "use only instructions that every such processor has"},
    {"avx2", UTIL_DEBUG_AVX2, "use no vectors wider than those of AVX2"},
    {"unfused", UTIL_DEBUG_UNFUSED, "round every product, as processors before AVX2 do"},
    {"guard", UTIL_DEBUG_GUARD, "end every buffer and texture against an unreadable page"},
    {"perf", UTIL_DEBUG_PERF, "name compiled programs for perf, in /tmp/perf-PID.map"},
};

static struct util_options options;

static bool variable_is(const char *name, const char *value)
{
    const char *text = secure_getenv(name);
    return text && strcmp(text, value) == 0;
}

static unsigned read_debug(void)
{
    unsigned flags = 0;
    const char *text = secure_getenv("INDIUM_DEBUG");
    while (text && *text) {
        size_t length = strcspn(text, ", ");
        for (size_t i = 0; i < UTIL_COUNT(debug_flags); i++) {
            const char *name = debug_flags[i].name;
            if (strlen(name) == length && strncmp(text, name, length) == 0)
                flags |= debug_flags[i].flag;
        }
        text += length + (text[length] != '\0');
    }
    return flags;
}

static unsigned read_threads(void)
{
    const char *text = secure_getenv("INDIUM_THREADS");
    long count = text ? strtol(text, NULL, 10) : 0;
    cpu_set_t usable;
    if (count < 1 && sched_getaffinity(0, sizeof usable, &usable) == 0)
        count = CPU_COUNT(&usable);
    return (unsigned)UTIL_CLAMP(count, 1, UTIL_MAX_THREADS);
}

static void read_cache(void)
{
    enum {
        DEFAULT_MEGABYTES = 32
    };
    const char *text = secure_getenv("INDIUM_CACHE_SIZE");
    char *end = NULL;
    long megabytes = text ? strtol(text, &end, 10) : 0;
    if (end == text || *end || megabytes < 0)
        megabytes = DEFAULT_MEGABYTES;
    options.cache_size = (uint64_t)UTIL_MIN(megabytes, INT32_MAX) << 20;

    const char *base = secure_getenv("XDG_CACHE_HOME");
    bool has_base = base && *base == '/';
    base = has_base ? base : secure_getenv("HOME");
    if (!megabytes || !base || *base != '/')
        return;
    size_t length = snprintf(options.cache_folder, sizeof options.cache_folder, "%s%s/indium", base,
                             has_base ? "" : "/.cache");
    if (length >= sizeof options.cache_folder)
        options.cache_folder[0] = '\0';
}

static void read_options(void)
{
    const char *backend = secure_getenv("INDIUM_BACKEND");
    snprintf(options.backend, sizeof options.backend, "%s", backend && *backend ? backend : "auto");
    if (variable_is("INDIUM_JIT", "always"))
        options.jit = UTIL_JIT_ALWAYS;
    if (variable_is("INDIUM_JIT", "never"))
        options.jit = UTIL_JIT_NEVER;
    options.threads = read_threads();
    options.index_mode = variable_is("INDIUM_COLOR_MODE", "index");
    options.debug = read_debug();
    read_cache();

    if (options.debug & UTIL_DEBUG_HELP) {
        util_log("INDIUM_DEBUG is a comma-separated list of:");
        for (size_t i = 0; i < UTIL_COUNT(debug_flags); i++)
            util_log("  %-9s %s", debug_flags[i].name, debug_flags[i].meaning);
    }
}

const struct util_options *util_options(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_options);
    return &options;
}

void util_log(const char *format, ...)
{
    char line[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    fprintf(stderr, "indium: %s\n", line);
}
