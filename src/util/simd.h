/* Chooses between builds of the same inner loops.
 *
 * A file in Meson's `simd_sources` is compiled once for each instruction set, and names what it
 * exports with UTIL_SIMD_NAME(). Every build gives the same bits for the same kernels.
 */
#pragma once

#include "util/options.h"

#define UTIL_SIMD_PASTE(name, level) name##_##level
#define UTIL_SIMD_EXPAND(name, level) UTIL_SIMD_PASTE(name, level)
#define UTIL_SIMD_NAME(name) UTIL_SIMD_EXPAND(name, UTIL_SIMD_LEVEL)

#ifdef __x86_64__
static inline bool util_simd_has_avx2(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
           __builtin_cpu_supports("fma") && !util_debug(UTIL_DEBUG_BASELINE);
}
#define UTIL_SIMD_DECLARE(type, name) extern type name##_baseline, name##_avx2
#define UTIL_SIMD_CHOOSE(name) (util_simd_has_avx2() ? &name##_avx2 : &name##_baseline)
#else
#define UTIL_SIMD_DECLARE(type, name) extern type name##_baseline
#define UTIL_SIMD_CHOOSE(name) (&name##_baseline)
#endif
