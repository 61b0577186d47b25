/* The buffers of a window, pixmap, pbuffer or OSMesa image. A front end owns and embeds it. */
#pragma once

#include "pipe/resource.h"

struct gl_context;

struct gl_visual {
    enum pipe_format color_format; /* an index format makes it a colour-index visual */
    bool double_buffered;
    uint8_t alpha_bits;        /* 0 or 8 */
    uint8_t index_bits;        /* 0 in RGBA; at most those of the format */
    uint8_t depth_bits;        /* 0 or 24 */
    uint8_t stencil_bits;      /* 0 or 8 */
    uint8_t accumulation_bits; /* 0 or 16, for each component */
    uint8_t samples;           /* as in pipe_resource_layout */
};

enum gl_drawable_buffer {
    GL_DRAWABLE_FRONT,
    GL_DRAWABLE_BACK,
};

struct gl_drawable {
    struct gl_visual visual;
    uint32_t width, height; /* at least 1 */

    /* Surfaces of that size, or NULL where the visual has none. */
    struct pipe_resource *color[2];
    struct pipe_resource *depth_stencil;

    /* RGBA rows from the bottom. GL allocates it at first use; the front end frees it with the
     * surfaces. */
    int16_t *accumulation;

    /* The front end adds one whenever it changes any of the above, as in a swap or a resize. GL
     * compares it before each use, so that every context bound to the drawable notices. */
    uint32_t generation;

    /* Asks the window system for the size, and resizes. GL calls it from glViewport, as programs
     * call that when their window changes. May be NULL. */
    void (*check_size)(struct gl_drawable *drawable, struct gl_context *context);
    /* Shows the front buffer. GL calls it from glFlush and glFinish, and on unbinding, if it has
     * drawn there or changed the index maps since. May be NULL. */
    void (*show_front)(struct gl_drawable *drawable, struct gl_context *context);

    /* While this is set, the front buffer's true pixels are with the front end, which spares it a
     * copy in each swap. Before GL draws to or reads the front buffer, it calls load_front(), which
     * uploads them through the context's pipe and clears the flag. Setting it adds a generation. */
    bool front_is_stale;
    void (*load_front)(struct gl_drawable *drawable, struct gl_context *context);
};
