/* What front ends see of a GL context: making one on a back end, and showing what it drew. */
#pragma once

#include "gl/drawable.h"
#include "pipe/screen.h"

/* Returns NULL when out of memory. `shared` may be NULL, or of either colour mode. */
struct gl_context *tracker_context_create(struct pipe_screen *screen,
                                          const struct gl_visual *visual, struct gl_context *shared,
                                          bool debug);
/* The context is current on no thread. */
void tracker_context_destroy(struct gl_context *context);

/* Makes `context` current on this thread, after flushing the one that was. A NULL context unbinds.
 * Both drawables may be NULL, which leaves only framebuffer objects to draw to. The caller keeps
 * them alive while they are bound. */
void tracker_make_current(struct gl_context *context, struct gl_drawable *draw,
                          struct gl_drawable *read);

/* Hands the back end whatever the context has batched, and returns the back end's context, so that
 * the caller's own commands come after. */
struct pipe_context *tracker_flush(struct gl_context *context);

/* B8G8R8A8 colours; `size` is a power of two that masks the index. */
struct tracker_palette {
    const uint32_t *colors;
    uint32_t size;
};

/* Flushes, then downloads a colour surface for display. Indices become B8G8R8A8 through `palette`,
 * or through the context's GL_PIXEL_MAP_I_TO_* maps if that is NULL. False means no memory. */
bool tracker_show(struct gl_context *context, const struct pipe_transfer *transfer,
                  const struct tracker_palette *palette);
