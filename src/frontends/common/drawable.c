/* Allocates, resizes and frees the buffers of a drawable. */
#include "frontends/common/drawable.h"

#include "frontends/common/screen.h"

#include <stdlib.h>

static void check_size(struct gl_drawable *base, struct gl_context *context)
{
    (void)context;
    frontend_drawable_follow_window(frontend_drawable(base));
}

bool frontend_drawable_init(struct frontend_drawable *drawable,
                            const struct frontend_window *window, const struct gl_visual *visual)
{
    drawable->screen = frontend_screen_acquire();
    if (!drawable->screen)
        return false;
    drawable->base.visual = *visual;
    drawable->base.check_size = window->get_size ? check_size : NULL;
    drawable->window = window;
    util_reference_init(&drawable->reference);
    pthread_mutex_init(&drawable->mutex, NULL);
    return true;
}

static void free_buffers(struct gl_drawable *buffers)
{
    pipe_resource_assign(&buffers->color[GL_DRAWABLE_FRONT], NULL);
    pipe_resource_assign(&buffers->color[GL_DRAWABLE_BACK], NULL);
    pipe_resource_assign(&buffers->depth_stencil, NULL);
    free(buffers->accumulation);
}

void frontend_drawable_take(struct frontend_drawable *drawable)
{
    if (drawable)
        util_reference_take(&drawable->reference);
}

void frontend_drawable_drop(struct frontend_drawable *drawable)
{
    if (drawable && util_reference_drop(&drawable->reference))
        drawable->window->destroy(drawable);
}

void frontend_drawable_finish(struct frontend_drawable *drawable)
{
    free_buffers(&drawable->base);
    frontend_segment_finish(&drawable->copy_memory);
    frontend_screen_release(drawable->screen);
    pthread_mutex_destroy(&drawable->mutex);
}

static bool create_surface(struct pipe_screen *screen, const struct gl_drawable *buffers,
                           enum pipe_format format, struct pipe_resource **surface)
{
    const struct pipe_resource_layout layout = {
        .target = PIPE_TARGET_SURFACE,
        .format = format,
        .width = buffers->width,
        .height = buffers->height,
        .depth = 1,
        .levels = 1,
        .samples = buffers->visual.samples,
    };
    *surface = screen->create_resource(screen, &layout);
    return *surface;
}

static bool create_buffers(struct pipe_screen *screen, struct gl_drawable *buffers)
{
    const struct gl_visual *visual = &buffers->visual;
    for (unsigned i = 0; i < (visual->double_buffered ? 2 : 1); i++) {
        if (!create_surface(screen, buffers, visual->color_format, &buffers->color[i]))
            return false;
    }
    return (!visual->depth_bits && !visual->stencil_bits) ||
           create_surface(screen, buffers, PIPE_FORMAT_Z24S8, &buffers->depth_stencil);
}

static bool resize(struct frontend_drawable *drawable, uint32_t width, uint32_t height)
{
    struct gl_drawable *base = &drawable->base;
    uint32_t limit = drawable->screen->limits.surface_size;
    struct gl_drawable fresh = {
        .visual = base->visual,
        .width = UTIL_CLAMP(width, 1, limit),
        .height = UTIL_CLAMP(height, 1, limit),
    };
    if (fresh.width == base->width && fresh.height == base->height)
        return true;
    if (!create_buffers(drawable->screen, &fresh)) {
        free_buffers(&fresh);
        return false;
    }

    struct gl_drawable old = *base;
    base->width = fresh.width;
    base->height = fresh.height;
    base->color[GL_DRAWABLE_FRONT] = fresh.color[GL_DRAWABLE_FRONT];
    base->color[GL_DRAWABLE_BACK] = fresh.color[GL_DRAWABLE_BACK];
    base->depth_stencil = fresh.depth_stencil;
    base->accumulation = NULL;
    base->front_is_stale = false;
    base->generation++;
    drawable->copy.pixels = NULL;
    free_buffers(&old);
    return true;
}

bool frontend_drawable_resize(struct frontend_drawable *drawable, uint32_t width, uint32_t height)
{
    pthread_mutex_lock(&drawable->mutex);
    bool done = resize(drawable, width, height);
    pthread_mutex_unlock(&drawable->mutex);
    return done;
}

bool frontend_drawable_follow_window(struct frontend_drawable *drawable)
{
    const struct frontend_window *window = drawable->window;
    uint32_t width = 1, height = 1;
    pthread_mutex_lock(&drawable->mutex);
    bool is_known = window->get_size && window->get_size(drawable, &width, &height);
    if (is_known || !drawable->base.width)
        resize(drawable, width, height);
    bool has_buffers = drawable->base.width;
    pthread_mutex_unlock(&drawable->mutex);
    return has_buffers;
}
