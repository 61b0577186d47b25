/* Which framebuffers are drawn to and read from, and which of their buffers (chapter 4). */
#pragma once

#include "gl/drawable.h"
#include "gl/state/types.h"
#include "pipe/state.h"

enum {
    GL_LIMIT_COLOR_ATTACHMENTS = 8
};

/* A framebuffer as the back end sees it. It holds references to its resources. */
struct gl_render_target {
    GLenum status; /* GL_FRAMEBUFFER_COMPLETE, or else all that follows is zero */
    /* The colour images are the buffers selected for drawing, or the one selected for reading. */
    struct pipe_framebuffer pipe;
    /* Of the colour images, GL_COLOR_INDEX included; GL_NONE if there are none. Components that it
     * lacks may hold anything: a missing alpha reads as 1, and luminance and intensity are red. */
    GLenum base_format;
    /* The framebuffer's own, whichever buffers are selected. Depth and stencil share one image, so
     * a test is off, and a clear does nothing, where its own count is zero. */
    uint8_t color_bits[4], index_bits, depth_bits, stencil_bits, accumulation_bits;
    uint8_t samples; /* as in pipe_resource_layout */
    bool double_buffered;
    bool has_front; /* the drawable's front buffer is among the colour images */
};

struct gl_framebuffer;
struct gl_renderbuffer;

struct gl_framebuffer_binding {
    struct gl_framebuffer *object; /* holds a reference; NULL selects the drawable */
    struct gl_drawable *drawable;  /* NULL if the context has none */
    GLenum drawable_buffer;        /* glDrawBuffer's or glReadBuffer's choice for the drawable */

    /* `target` is up to date if it is valid, and these two still hold. */
    bool valid;
    uint64_t
        seen_stamp; /* the drawable's generation, or the object's and its attachments' newest */
    GLenum seen_buffer;
    struct gl_render_target target;
};

struct gl_framebuffer_state {
    struct gl_framebuffer_binding draw, read;
    struct gl_renderbuffer *renderbuffer; /* holds a reference */
    GLfloat accumulation_clear[4];
    bool front_changed; /* the drawable has something new to show; see gl_drawable's show_front */
    /* So it has if the palette changed after the last drawing. A change before that is left for the
     * swap, or the flush that Mesa's loader makes before each would show the old frame again. */
    bool palette_changed;
};
