/* The process's one back end, chosen by INDIUM_BACKEND. It lives while anything holds it. */
#pragma once

#include "pipe/screen.h"

/* Returns NULL if the back end cannot start, and the first time says why. */
struct pipe_screen *frontend_screen_acquire(void);
/* Does nothing with NULL. */
void frontend_screen_release(struct pipe_screen *screen);

enum {
    FRONTEND_RENDERER_SIZE = 80
};

/* What GL_RENDERER will be. `screen` may be NULL. */
void frontend_screen_describe(const struct pipe_screen *screen, char name[FRONTEND_RENDERER_SIZE]);

/* For GLX_MESA_query_renderer, whose attributes these follow in order. */
enum frontend_renderer_query {
    FRONTEND_RENDERER_VENDOR_ID,
    FRONTEND_RENDERER_DEVICE_ID,
    FRONTEND_RENDERER_VERSION,
    FRONTEND_RENDERER_ACCELERATED,
    FRONTEND_RENDERER_VIDEO_MEMORY,
    FRONTEND_RENDERER_UNIFIED_MEMORY,
    FRONTEND_RENDERER_PREFERRED_PROFILE,
    FRONTEND_RENDERER_CORE_VERSION,
    FRONTEND_RENDERER_COMPATIBILITY_VERSION,
    FRONTEND_RENDERER_ES_VERSION,
    FRONTEND_RENDERER_ES2_VERSION,
};

/* Writes one to three values. False for any other query, and for the preferred profile, which each
 * interface numbers in its own way. */
bool frontend_screen_query(const struct pipe_screen *screen, unsigned query, unsigned *values);
