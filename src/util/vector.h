/* Portable vectors, which are fastest in the files of Meson's `simd_sources`. */
#pragma once

#include <math.h>
#include <string.h>

#include "util/macros.h"

#ifdef __AVX2__
#include <immintrin.h>
#elif defined __SSE2__
#include <emmintrin.h>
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

UTIL_INLINE util_int32x8 util_absolute(util_int32x8 x)
{
    return util_maximum(x, -x);
}

/* In both, a NaN gives y. */
UTIL_INLINE util_floatx8 util_float_minimum(util_floatx8 x, util_floatx8 y)
{
#ifdef __AVX2__
    return _mm256_min_ps(x, y);
#else
    return (util_floatx8)util_choose(x < y, (util_int32x8)x, (util_int32x8)y);
#endif
}

UTIL_INLINE util_floatx8 util_float_maximum(util_floatx8 x, util_floatx8 y)
{
#ifdef __AVX2__
    return _mm256_max_ps(x, y);
#else
    return (util_floatx8)util_choose(x > y, (util_int32x8)x, (util_int32x8)y);
#endif
}

/* Sets the bits from a number between 0 and 32 upwards. */
UTIL_INLINE util_uint32x8 util_ones_from(util_int32x8 first)
{
#ifdef __AVX2__
    return (util_uint32x8)_mm256_sllv_epi32(_mm256_set1_epi32(-1), (__m256i)first);
#else
    return (util_uint32x8)(first < 32) << (util_uint32x8)(first & 31);
#endif
}

/* Bit n is the top bit of byte n. */
UTIL_INLINE uint32_t util_byte_signs(util_int32x8 x)
{
#ifdef __AVX2__
    return (uint32_t)_mm256_movemask_epi8((__m256i)x);
#else
    uint8_t bytes[sizeof x];
    memcpy(bytes, &x, sizeof x);
    uint32_t signs = 0;
    for (unsigned i = 0; i < sizeof x; i++)
        signs |= (uint32_t)(bytes[i] >> 7) << i;
    return signs;
#endif
}

UTIL_INLINE util_uint32x8 util_load_halves(const uint16_t *halves)
{
    util_uint16x8 narrow;
    memcpy(&narrow, halves, sizeof narrow);
#ifdef __AVX2__
    return (util_uint32x8)_mm256_cvtepu16_epi32((__m128i)narrow);
#else
    return __builtin_convertvector(narrow, util_uint32x8);
#endif
}

/* A NaN gives `low`. */
UTIL_INLINE util_floatx8 util_clamp(util_floatx8 x, float low, float high)
{
    const util_floatx8 zero = {0};
    return util_float_minimum(util_float_maximum(x, zero + low), zero + high);
}

UTIL_INLINE util_floatx8 util_square_root(util_floatx8 x)
{
    for (unsigned lane = 0; lane < 8; lane++)
        x[lane] = sqrtf(x[lane]);
    return x;
}

/* Transposes each square of four by four. So lane n of the first four rows ends up in half n / 4 of
 * row n % 4, and that of the other four in the same half of row n % 4 + 4. */
UTIL_INLINE void util_transpose_quarters(util_int32x8 rows[8])
{
    util_int32x8 pairs[8];
#pragma GCC unroll 4
    for (unsigned i = 0; i < 8; i += 2) {
        pairs[i] = __builtin_shufflevector(rows[i], rows[i + 1], 0, 8, 1, 9, 4, 12, 5, 13);
        pairs[i + 1] = __builtin_shufflevector(rows[i], rows[i + 1], 2, 10, 3, 11, 6, 14, 7, 15);
    }
#pragma GCC unroll 4
    for (unsigned i = 0; i < 8; i += 2) {
        unsigned from = i / 4 * 4 + i / 2 % 2;
        rows[i] = __builtin_shufflevector(pairs[from], pairs[from + 2], 0, 1, 8, 9, 4, 5, 12, 13);
        rows[i + 1] =
            __builtin_shufflevector(pairs[from], pairs[from + 2], 2, 3, 10, 11, 6, 7, 14, 15);
    }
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

UTIL_INLINE util_floatx8 util_float_splat(float x)
{
    return (util_floatx8){x, x, x, x, x, x, x, x};
}
