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
typedef uint16_t util_uint16x16 __attribute__((vector_size(32)));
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

/* Each lane holds two signed halves. Gives low * low + high * high. */
UTIL_INLINE util_int32x8 util_dot_halves(util_int32x8 x, util_int32x8 y)
{
#ifdef __AVX2__
    return (util_int32x8)_mm256_madd_epi16((__m256i)x, (__m256i)y);
#else
    util_int32x8 low_x = (util_int32x8)((util_uint32x8)x << 16) >> 16;
    util_int32x8 low_y = (util_int32x8)((util_uint32x8)y << 16) >> 16;
    return low_x * low_y + (x >> 16) * (y >> 16);
#endif
}

/* For places with x in the low half and y in the high: the step from one to the other, turned a
 * quarter anticlockwise. */
UTIL_INLINE util_int32x8 util_turn_left(util_int32x8 from, util_int32x8 to)
{
    util_uint16x16 forwards = (util_uint16x16)to - (util_uint16x16)from;
    util_uint16x16 swapped = __builtin_shufflevector(forwards, forwards, 1, 0, 3, 2, 5, 4, 7, 6, 9,
                                                     8, 11, 10, 13, 12, 15, 14);
    const util_uint16x16 low = (util_uint16x16)((util_int32x8){0} + UINT16_MAX);
    return (util_int32x8)((swapped ^ low) - low);
}

/* Needs no alignment. */
UTIL_INLINE void util_store(void *to, util_int32x8 x)
{
    typedef util_int32x8 loose __attribute__((aligned(1), may_alias));
    *(loose *)to = x;
}

UTIL_INLINE util_int32x8 util_splat(int32_t x)
{
    return (util_int32x8){x, x, x, x, x, x, x, x};
}
