/* The combinations of buffers that window systems offer to programs. */
#pragma once

#include "gl/drawable.h"
#include "pipe/screen.h"

enum {
    FRONTEND_MAX_VISUALS = 96
};

/* Fills `visuals` with every RGBA visual, and returns their number. Those that suit the most
 * programs come first. `screen` may be NULL. */
unsigned frontend_list_visuals(const struct pipe_screen *screen,
                               struct gl_visual visuals[FRONTEND_MAX_VISUALS]);

/* The same buffers with indices of that many bits for colour. */
struct gl_visual frontend_index_visual(struct gl_visual visual, unsigned bits);

/* What a context or drawable really gets for an RGBA visual, given INDIUM_COLOR_MODE. */
struct gl_visual frontend_apply_color_mode(struct gl_visual visual);

/* For a context that was made with no config. */
struct gl_visual frontend_default_visual(void);

/* Of red, green, blue or alpha (0 to 3) in a pixel; 0 in an index visual. */
uint32_t frontend_visual_mask(const struct gl_visual *visual, unsigned component);

static inline unsigned frontend_visual_bits(const struct gl_visual *visual, unsigned component)
{
    return __builtin_popcount(frontend_visual_mask(visual, component));
}

/* All four together, or the bits of an index. */
unsigned frontend_visual_buffer_size(const struct gl_visual *visual);

/* As GLX and EGL count them: 0 without multisampling. */
static inline unsigned frontend_visual_samples(const struct gl_visual *visual)
{
    return visual->samples > 1 ? visual->samples : 0;
}
