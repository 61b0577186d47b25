/* A drawable's buffers and lifetime, which every front end shares. */
#pragma once

#include "frontends/common/segment.h"
#include "gl/drawable.h"
#include "pipe/screen.h"
#include "tracker/tracker.h"

#include <pthread.h>

struct frontend_drawable;

/* Memory for some area of a drawable, with the top row first. */
struct frontend_frame {
    void *pixels;
    size_t stride;
    /* For showing indices. Without colours, the context's pixel maps are the palette. */
    struct tracker_palette palette;
};

/* What a window system adds to a drawable. All but destroy() may be NULL, as for a pbuffer, and
 * are called with the drawable's mutex held. */
struct frontend_window {
    /* Finishes the drawable and frees the struct that embeds it, after the last reference has gone.
     */
    void (*destroy)(struct frontend_drawable *drawable);

    /* False leaves the size as it is. */
    bool (*get_size)(struct frontend_drawable *drawable, uint32_t *width, uint32_t *height);

    /* Lends memory for an area in the drawable's format, or in B8G8R8A8 for indices. It may leave
     * `pixels` NULL to show the drawable's `copy` instead. False means that nothing can be shown.
     */
    bool (*begin_frame)(struct frontend_drawable *drawable, struct util_rectangle area,
                        struct frontend_frame *frame);
    /* Shows it. Unless it is of indices, the frame keeps its pixels until the next begins. */
    void (*end_frame)(struct frontend_drawable *drawable, struct util_rectangle area,
                      const struct frontend_frame *frame);
};

struct frontend_drawable {
    struct gl_drawable base;
    struct util_reference reference;
    const struct frontend_window *window;
    struct pipe_screen *screen;

    /* Contexts on several threads may share a drawable. Taken after a context's own lock. */
    pthread_mutex_t mutex;
    /* What a stale front buffer should hold. */
    struct frontend_frame front;
    /* The whole of the last frame, for drawables whose window keeps none in their own format: those
     * of indices, and those with no window. No pixels until a frame of this size is shown. */
    struct frontend_frame copy;
    struct frontend_segment copy_memory;
};

/* `drawable` is zeroed. It gets one reference, and no buffers until it is resized. False means that
 * the back end cannot start, and leaves nothing to finish. */
bool frontend_drawable_init(struct frontend_drawable *drawable,
                            const struct frontend_window *window, const struct gl_visual *visual);
void frontend_drawable_finish(struct frontend_drawable *drawable);

/* Either does nothing with NULL. */
void frontend_drawable_take(struct frontend_drawable *drawable);
void frontend_drawable_drop(struct frontend_drawable *drawable);

/* The size is clamped to what the back end allows, and a new size loses all contents. Out of
 * memory, returns false and keeps the old buffers. */
bool frontend_drawable_resize(struct frontend_drawable *drawable, uint32_t width, uint32_t height);

/* Resizes to the window's size. False if the drawable is left with no buffers at all. */
bool frontend_drawable_follow_window(struct frontend_drawable *drawable);

static inline struct util_rectangle frontend_drawable_area(const struct frontend_drawable *drawable)
{
    return (struct util_rectangle){0, 0, drawable->base.width, drawable->base.height};
}

static inline struct frontend_drawable *frontend_drawable(struct gl_drawable *base)
{
    return UTIL_CONTAINER(base, struct frontend_drawable, base);
}
