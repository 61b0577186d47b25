/* Tracks which thread has a context. */
#include "frontends/common/binding.h"

#include <stdlib.h>

void *frontend_owned_context_create(size_t size, const struct gl_visual *visual,
                                    const struct frontend_owned_context *shared, bool debug)
{
    struct frontend_owned_context *context = calloc(1, size);
    if (!context ||
        !frontend_context_init(&context->base, visual, shared ? &shared->base : NULL, debug)) {
        free(context);
        return NULL;
    }
    util_reference_init(&context->reference);
    return context;
}

void frontend_owned_context_drop(struct frontend_owned_context *context)
{
    if (util_reference_drop(&context->reference)) {
        frontend_context_finish(&context->base);
        free(context);
    }
}

static pthread_key_t thread_key;
static bool has_thread_key;

static void unbind_at_thread_end(void *context)
{
    (void)context;
    frontend_bind(NULL, NULL, NULL);
}

static void create_thread_key(void)
{
    has_thread_key = pthread_key_create(&thread_key, unbind_at_thread_end) == 0;
}

enum frontend_binding frontend_bind(struct frontend_owned_context *context,
                                    struct frontend_drawable *draw, struct frontend_drawable *read)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    struct frontend_owned_context *old = frontend_bound_context();
    bool is_new = context && context != old;
    if (context && !(frontend_context_suits(&context->base, draw) &&
                     frontend_context_suits(&context->base, read)))
        return FRONTEND_MISMATCH;
    if (is_new && atomic_exchange(&context->is_bound, true))
        return FRONTEND_BUSY;
    if (!frontend_make_current(context ? &context->base : NULL, draw, read)) {
        if (is_new)
            context->is_bound = false;
        return FRONTEND_NO_MEMORY;
    }

    if (is_new)
        util_reference_take(&context->reference);
    if (old && old != context) {
        old->is_bound = false;
        frontend_owned_context_drop(old);
    }
    pthread_once(&once, create_thread_key);
    if (has_thread_key)
        pthread_setspecific(thread_key, context);
    return FRONTEND_BOUND;
}
