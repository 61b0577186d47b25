/* GLX configs, and the X visuals that stand for them. */
#pragma once

#include "frontends/common/visual.h"

#include <GL/glx.h>

enum {
    GLX_MAX_CONFIGS = 2 * FRONTEND_MAX_VISUALS
};

struct glx_config {
    struct gl_visual visual;
    int id; /* 0 for a context that has no config */
    int drawable_types, largest_pbuffer;
    XVisualInfo info; /* only its screen is set, if there is no window bit */
    /* Where a server has too few visuals, one means whichever of its configs was last chosen. */
    atomic_uint chosen_at;
};

struct glx_screen {
    unsigned config_count;
    struct glx_config configs[GLX_MAX_CONFIGS];
};

/* `pipe` may be NULL. */
void glx_screen_init(struct glx_screen *screen, Display *display, int number,
                     const struct pipe_screen *pipe);

/* NULL if GL cannot draw to the visual. */
struct glx_config *glx_config_for_visual(struct glx_screen *screen, const XVisualInfo *info);
/* Returns memory for the program to XFree, or NULL. */
XVisualInfo *glx_config_visual(struct glx_config *config);

/* False if configs have no such attribute. */
bool glx_config_get(const struct glx_config *config, int attribute, int *value);

static inline struct glx_config *glx_config(GLXFBConfig handle)
{
    return (struct glx_config *)handle;
}
