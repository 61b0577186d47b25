/* Small helpers that every layer uses. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UTIL_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define UTIL_MIN(a, b) ((a) < (b) ? (a) : (b))
#define UTIL_MAX(a, b) ((a) > (b) ? (a) : (b))
/* A NaN gives `low`. */
#define UTIL_CLAMP(x, low, high) ((x) > (low) ? UTIL_MIN(x, high) : (low))
#define UTIL_CONTAINER(pointer, type, member) ((type *)((char *)(pointer)-offsetof(type, member)))

#define UTIL_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UTIL_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define UTIL_INLINE static inline __attribute__((always_inline))
#define UTIL_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define UTIL_EXPORT __attribute__((visibility("default")))

/* `alignment` is a power of two. */
static inline size_t util_align(size_t size, size_t alignment)
{
    return (size + alignment - 1) & ~(alignment - 1);
}

/* Clears the lowest set bit of a mask that has one, and returns its number. */
static inline unsigned util_take_bit(uint64_t *mask)
{
    unsigned bit = (unsigned)__builtin_ctzll(*mask);
    *mask &= *mask - 1;
    return bit;
}
