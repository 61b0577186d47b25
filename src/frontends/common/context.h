/* A context as front ends hold it: it keeps its back end and its bound drawables alive. */
#pragma once

#include "frontends/common/drawable.h"

struct frontend_context {
    struct gl_context *gl;
    struct pipe_screen *screen;
    struct gl_visual visual;
    struct frontend_drawable *draw, *read; /* NULL unless it is current */
};

/* The version that contexts have, and so the highest that a program may ask for. */
static inline bool frontend_has_version(int major, int minor)
{
    return major == 1 && minor >= 0 && minor <= 5;
}

/* `shared` may be NULL. False means no back end or no memory, and leaves nothing to finish. */
bool frontend_context_init(struct frontend_context *context, const struct gl_visual *visual,
                           const struct frontend_context *shared, bool debug);
/* Unbinds it first, if it is current on this thread. */
void frontend_context_finish(struct frontend_context *context);

/* Whether the context can draw to it: both have indices, or neither. NULL suits any context. */
bool frontend_context_suits(const struct frontend_context *context,
                            const struct frontend_drawable *drawable);

/* Any may be NULL. Brings the drawables to their windows' sizes. Out of memory, returns false and
 * leaves the old context current. */
bool frontend_make_current(struct frontend_context *context, struct frontend_drawable *draw,
                           struct frontend_drawable *read);
struct frontend_context *frontend_current_context(void);

/* glFlush and glFinish for the thread's context, if there is one, with no GL error or listing. */
void frontend_flush(void);
void frontend_finish(void);
/* Flushes only if that might change what a window shows. */
void frontend_flush_front(void);
