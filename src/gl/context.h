/* A GL context: all of its state, and the few things that every command does with it. */
#pragma once

#include "gl/dirty.h"
#include "gl/drawable.h"
#include "gl/driver.h"
#include "gl/state/fragment.h"
#include "gl/state/framebuffer.h"
#include "gl/state/lighting.h"
#include "gl/state/modes.h"
#include "gl/state/pixel.h"
#include "gl/state/raster.h"
#include "gl/state/texture.h"
#include "gl/state/transform.h"
#include "gl/state/vertex.h"
#include "pipe/screen.h"

#include <pthread.h>
#include <string.h>

/* What the contexts of a share group have in common. One lock covers the tables and every object
 * in them. Entry points take it, as the API table says, so commands do no locking of their own. */
struct gl_shared {
    struct util_reference reference;
    pthread_mutex_t mutex;
    struct gl_names lists, buffers, syncs, textures, renderbuffers, framebuffers;
};

enum gl_phase {
    GL_PHASE_PRIMITIVE = 1 << 0, /* between glBegin and glEnd */
    GL_PHASE_COMPILING = 1 << 1, /* commands go into a display list */
};

struct gl_context {
    /* Components that a command leaves out are 0, 0, 0, 1. The position's entry is unused. */
    _Alignas(16) float current[GL_ATTRIBUTE_COUNT][4];
    unsigned phase;
    uint32_t dirty;
    const char *command; /* the one being executed, for messages */
    struct gl_batch batch;

    const struct gl_driver *driver;
    struct pipe_screen *screen;
    struct pipe_context *pipe;
    struct gl_visual visual;
    struct gl_shared *shared;
    unsigned lock_depth;
    bool has_had_drawable;
    GLenum error;
    GLenum render_mode;

    struct gl_transform transform;
    struct gl_lighting lighting;
    struct gl_fog fog;
    struct gl_point point;
    struct gl_line line;
    struct gl_polygon polygon;
    struct gl_multisample multisample;
    struct gl_raster_position raster;
    struct gl_hints hints;
    struct gl_scissor scissor;
    struct gl_color color;
    struct gl_depth depth;
    struct gl_stencil stencil;
    struct gl_pixel_state pixel;
    struct gl_texture_state texture;
    struct gl_framebuffer_state framebuffer;

    struct gl_buffer_bindings buffers;
    struct gl_array_state array;
    struct gl_evaluators evaluators;
    struct gl_list_state list;
    struct gl_selection selection;
    struct gl_feedback feedback;
    struct gl_query_state queries;
    struct gl_debug debug;
    struct gl_attrib_stack attribs, client_attribs;
    struct gl_strings *strings; /* made at first use */
};

extern _Thread_local struct gl_context *gl_current_context
    __attribute__((tls_model("initial-exec")));

/* Records the error if none is waiting, and reports it to debug output. */
void gl_error(struct gl_context *context, GLenum error) __attribute__((cold));

/* Raises `error` unless the condition holds, and returns the condition. */
static inline bool gl_require(struct gl_context *context, bool condition, GLenum error)
{
    if (UTIL_UNLIKELY(!condition))
        gl_error(context, error);
    return condition;
}

/* Locks the share group. Calls may nest. */
static inline void gl_lock(struct gl_context *context)
{
    if (context->lock_depth++ == 0)
        pthread_mutex_lock(&context->shared->mutex);
}

static inline void gl_unlock(struct gl_context *context)
{
    if (--context->lock_depth == 0)
        pthread_mutex_unlock(&context->shared->mutex);
}

/* The work of glGenBuffers and its like. */
static inline void gl_generate_names(struct gl_context *context, struct gl_names *names,
                                     GLsizei count, GLuint *result)
{
    if (!gl_require(context, count >= 0, GL_INVALID_VALUE) || count == 0 || !result)
        return;
    GLuint first = gl_names_reserve(names, (uint32_t)count);
    if (!gl_require(context, first, GL_OUT_OF_MEMORY))
        return;
    for (GLsizei i = 0; i < count; i++)
        result[i] = first + (GLuint)i;
}

void gl_draw_batch(struct gl_context *context);

/* Draws the finished primitives that immediate mode is holding. Anything that they depend on may
 * change only after this. */
static inline void gl_flush_vertices(struct gl_context *context)
{
    if (context->batch.range_count)
        gl_draw_batch(context);
}

/* Call before changing state of these groups. */
static inline void gl_will_change(struct gl_context *context, uint32_t dirty)
{
    gl_flush_vertices(context);
    context->dirty |= dirty;
}

/* Changes part of the context, unless it already holds these bytes. True if it did change. */
UTIL_INLINE bool gl_set_bytes(struct gl_context *context, void *field, const void *value,
                              size_t size, uint32_t dirty)
{
    if (memcmp(field, value, size) == 0)
        return false;
    gl_will_change(context, dirty);
    memcpy(field, value, size);
    return true;
}

/* The same for one number: GL_SET_FIELD(context, context->line.width, width, GL_DIRTY_LINE). */
#define GL_SET_FIELD(context, field, value, dirty)                                                 \
    gl_set_bytes(context, &(field), &(__typeof__(field)){value}, sizeof(field), dirty)

static inline bool gl_is_index_mode(const struct gl_context *context)
{
    return pipe_format_is_index(context->visual.color_format);
}
