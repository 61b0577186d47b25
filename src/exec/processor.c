/* Finds the widest vectors that this processor runs well. */
#include "exec/processor.h"

#include "util/options.h"

enum exec_processor exec_processor(void)
{
#if defined(__x86_64__) || defined(__i386__)
    if (util_debug(UTIL_DEBUG_BASELINE) || !__builtin_cpu_supports("sse4.2") ||
        !__builtin_cpu_supports("popcnt"))
        return EXEC_PROCESSOR_SSE2;
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") ||
        !__builtin_cpu_supports("fma"))
        return EXEC_PROCESSOR_SSE4;
    /* Processors from before VBMI2 slow their clock for 512-bit vectors. */
    if (util_debug(UTIL_DEBUG_AVX2) || !__builtin_cpu_supports("avx512vbmi2") ||
        !__builtin_cpu_supports("avx512vl") || !__builtin_cpu_supports("avx512bw") ||
        !__builtin_cpu_supports("avx512dq"))
        return EXEC_PROCESSOR_AVX2;
    return EXEC_PROCESSOR_AVX512;
#else
    return EXEC_PROCESSOR_GENERIC;
#endif
}

const char *exec_processor_name(enum exec_processor processor)
{
    static const char *const names[] = {"generic", "x86-64", "x86-64-v2", "x86-64-v3", "x86-64-v4"};
    return names[processor];
}
