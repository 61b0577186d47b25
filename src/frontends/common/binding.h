/* Contexts by the rules of GLX and EGL: each is current on one thread at most, and lives on after
 * its destruction for as long as it is current. */
#pragma once

#include "frontends/common/context.h"

struct frontend_owned_context {
    struct frontend_context base;
    struct util_reference reference;
    atomic_bool is_bound;
};

/* Allocates a zeroed struct of `size` bytes that starts with the context. NULL if it cannot. */
void *frontend_owned_context_create(size_t size, const struct gl_visual *visual,
                                    const struct frontend_owned_context *shared, bool debug);
void frontend_owned_context_drop(struct frontend_owned_context *context);

enum frontend_binding {
    FRONTEND_BOUND,
    FRONTEND_BUSY,     /* current on another thread */
    FRONTEND_MISMATCH, /* see frontend_context_suits() */
    FRONTEND_NO_MEMORY,
};

/* As frontend_make_current(). A thread that ends lets go of its context. */
enum frontend_binding frontend_bind(struct frontend_owned_context *context,
                                    struct frontend_drawable *draw, struct frontend_drawable *read);

/* The thread's context, as the struct that starts with it, or NULL. */
static inline void *frontend_bound_context(void)
{
    return frontend_current_context();
}
