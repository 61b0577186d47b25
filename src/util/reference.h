/* Reference counts for objects that threads share. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

struct util_reference {
    atomic_uint count;
};

static inline void util_reference_init(struct util_reference *reference)
{
    atomic_init(&reference->count, 1);
}

static inline void util_reference_take(struct util_reference *reference)
{
    atomic_fetch_add_explicit(&reference->count, 1, memory_order_relaxed);
}

/* True if that was the last reference, and the caller must destroy the object. */
static inline bool util_reference_drop(struct util_reference *reference)
{
    return atomic_fetch_sub_explicit(&reference->count, 1, memory_order_acq_rel) == 1;
}

static inline bool util_reference_is_shared(struct util_reference *reference)
{
    return atomic_load_explicit(&reference->count, memory_order_acquire) > 1;
}
