/* Portable vectors for the files in Meson's `simd_sources`. */
#pragma once

#include <string.h>

#include "util/macros.h"

#ifdef __SSE2__
#include <immintrin.h>
#endif

typedef int32_t util_int32x8 __attribute__((vector_size(32)));
typedef uint32_t util_uint32x8 __attribute__((vector_size(32)));
typedef float util_floatx8 __attribute__((vector_size(32)));
typedef double util_doublex8 __attribute__((vector_size(64)));
typedef int64_t util_int64x4 __attribute__((vector_size(32)));
typedef uint16_t util_uint16x8 __attribute__((vector_size(16), may_alias));

/* Bit n is set if lane n is negative. */
UTIL_INLINE unsigned util_signs(util_int32x8 x)
{
#if defined(__AVX2__)
    return (unsigned)_mm256_movemask_ps((__m256)x);
#elif defined(__SSE2__)
    __m128 halves[2];
    memcpy(halves, &x, sizeof halves);
    return (unsigned)(_mm_movemask_ps(halves[0]) | _mm_movemask_ps(halves[1]) << 4);
#else
    unsigned signs = 0;
    for (unsigned lane = 0; lane < 8; lane++)
        signs |= (unsigned)(x[lane] < 0) << lane;
    return signs;
#endif
}

/* Each lane of `mask` is all ones or all zeros. */
UTIL_INLINE util_int32x8 util_choose(util_int32x8 mask, util_int32x8 then, util_int32x8 otherwise)
{
    return (then & mask) | (otherwise & ~mask);
}

UTIL_INLINE util_int32x8 util_minimum(util_int32x8 x, util_int32x8 y)
{
#ifdef __AVX2__
    return (util_int32x8)_mm256_min_epi32((__m256i)x, (__m256i)y);
#else
    return util_choose(x < y, x, y);
#endif
}

UTIL_INLINE util_int32x8 util_maximum(util_int32x8 x, util_int32x8 y)
{
#ifdef __AVX2__
    return (util_int32x8)_mm256_max_epi32((__m256i)x, (__m256i)y);
#else
    return util_choose(x > y, x, y);
#endif
}

UTIL_INLINE util_int32x8 util_splat(int32_t x)
{
    return (util_int32x8){x, x, x, x, x, x, x, x};
}
