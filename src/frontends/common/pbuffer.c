/* Makes pbuffers. */
#include "frontends/common/pbuffer.h"

#include "frontends/common/present.h"

#include <stdlib.h>

static void destroy(struct frontend_drawable *drawable)
{
    frontend_drawable_finish(drawable);
    free(drawable);
}

static struct frontend_drawable *create_empty(const struct gl_visual *visual)
{
    static const struct frontend_window no_window = {.destroy = destroy};
    struct frontend_drawable *drawable = calloc(1, sizeof *drawable);
    if (!drawable || !frontend_drawable_init(drawable, &no_window, visual)) {
        free(drawable);
        return NULL;
    }
    frontend_present_init(drawable);
    return drawable;
}

struct frontend_drawable *frontend_pbuffer_create(const struct gl_visual *visual, uint32_t width,
                                                  uint32_t height)
{
    struct frontend_drawable *drawable = create_empty(visual);
    if (drawable && UTIL_MAX(width, height) <= drawable->screen->limits.surface_size &&
        frontend_drawable_resize(drawable, width, height))
        return drawable;
    frontend_drawable_drop(drawable);
    return NULL;
}

struct frontend_drawable *frontend_pbuffer_create_largest(const struct gl_visual *visual,
                                                          uint32_t *width, uint32_t *height)
{
    struct frontend_drawable *drawable = create_empty(visual);
    if (!drawable)
        return NULL;
    *width = UTIL_MIN(*width, drawable->screen->limits.surface_size);
    *height = UTIL_MIN(*height, drawable->screen->limits.surface_size);
    while (!frontend_drawable_resize(drawable, *width, *height)) {
        uint32_t *longer = *width > *height ? width : height;
        if (*longer <= 1) {
            frontend_drawable_drop(drawable);
            return NULL;
        }
        *longer /= 2;
    }
    return drawable;
}
