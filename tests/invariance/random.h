/* A small seeded generator that gives the same numbers everywhere. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct random {
    uint64_t state;
};

static inline uint32_t random_below(struct random *random, uint32_t limit)
{
    random->state = random->state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((random->state >> 32) * limit >> 32);
}

static inline float random_between(struct random *random, float low, float high)
{
    return low + (high - low) * (float)random_below(random, 1 << 24) / (1 << 24);
}

static inline bool random_one_in(struct random *random, uint32_t count)
{
    return random_below(random, count) == 0;
}

#define RANDOM_OF(random, ...)                                                                     \
    ((const int[]){__VA_ARGS__}[random_below(random, sizeof(int[]){__VA_ARGS__} / sizeof(int))])
