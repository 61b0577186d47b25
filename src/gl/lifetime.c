/* The life of a context and of its share group. */
#include "gl/lifetime.h"

#include "gl/commands.h"
#include "gl/debug.h"
#include "gl/framebuffer/objects.h"
#include "gl/framebuffer/target.h"
#include "gl/objects/buffers.h"
#include "gl/objects/queries.h"
#include "gl/pixel/modes.h"
#include "gl/record.h"
#include "gl/settings/matrices.h"
#include "gl/texture/objects.h"
#include "gl/variables/attrib.h"
#include "gl/variables/table.h"
#include "gl/vertex/arrays.h"
#include "gl/vertex/evaluators.h"

#include <stdlib.h>

static struct gl_shared *join_share_group(struct gl_context *other)
{
    if (other) {
        util_reference_take(&other->shared->reference);
        return other->shared;
    }
    struct gl_shared *shared = calloc(1, sizeof *shared);
    if (shared) {
        util_reference_init(&shared->reference);
        pthread_mutex_init(&shared->mutex, NULL);
    }
    return shared;
}

static void leave_share_group(struct gl_shared *shared)
{
    if (!util_reference_drop(&shared->reference))
        return;
    gl_names_finish(&shared->lists);
    gl_names_finish(&shared->buffers);
    gl_names_finish(&shared->syncs);
    gl_names_finish(&shared->framebuffers);
    gl_names_finish(&shared->renderbuffers);
    gl_names_finish(&shared->textures);
    pthread_mutex_destroy(&shared->mutex);
    free(shared);
}

bool gl_context_init(struct gl_context *context, const struct gl_driver *driver,
                     struct pipe_context *pipe, const struct gl_visual *visual,
                     struct gl_context *shared, bool debug)
{
    context->shared = join_share_group(shared);
    if (!context->shared)
        return false;
    context->driver = driver;
    context->pipe = pipe;
    context->screen = pipe->screen;
    context->visual = *visual;
    context->dirty = GL_DIRTY_ALL;
    context->command = "a window system call";

    gl_variables_init(context);
    gl_matrices_init(context);
    gl_arrays_init(&context->array.bound);
    gl_evaluators_init(&context->evaluators);
    context->point.size_max = context->screen->limits.point_size;
    context->debug.enabled = debug;
    context->debug.context_flags = debug ? GL_CONTEXT_FLAG_DEBUG_BIT : 0;
    gl_pixel_state_init(context);
    gl_framebuffer_state_init(context);
    if (gl_texture_state_init(context))
        return true;
    gl_context_finish(context);
    return false;
}

void gl_context_finish(struct gl_context *context)
{
    context->batch.range_count = 0;
    gl_lock(context);
    gl_attrib_finish(context);
    gl_recording_finish(&context->list.recording);
    gl_pixel_state_finish(context);
    gl_texture_state_finish(context);
    gl_framebuffer_state_finish(context);
    gl_unbind_buffer(context, NULL);
    gl_arrays_finish(&context->array.bound);
    gl_arrays_finish(&context->array.unnamed);
    gl_names_finish(&context->array.objects);
    gl_unlock(context);
    leave_share_group(context->shared);

    gl_queries_finish(context);
    gl_evaluators_finish(&context->evaluators);
    gl_matrices_finish(context);
    gl_debug_finish(context);
    free(context->batch.vertices);
    free(context->strings);
}

static void set_drawables(struct gl_context *context, struct gl_drawable *draw,
                          struct gl_drawable *read)
{
    gl_lock(context);
    gl_framebuffer_set_drawables(context, draw, read);
    gl_unlock(context);
}

void gl_context_make_current(struct gl_context *context, struct gl_drawable *draw,
                             struct gl_drawable *read)
{
    struct gl_context *old = gl_current_context;
    if (old) {
        gl_flush_vertices(old);
        gl_finish(old);
        set_drawables(old, NULL, NULL);
    }
    gl_current_context = context;
    if (!context)
        return;

    set_drawables(context, draw, read);
    if (draw && !context->has_had_drawable) {
        const GLint whole[4] = {0, 0, (GLint)draw->width, (GLint)draw->height};
        gl_set_bytes(context, context->transform.viewport, whole, sizeof whole, GL_DIRTY_VIEWPORT);
        gl_set_bytes(context, context->scissor.box, whole, sizeof whole, GL_DIRTY_SCISSOR);
        context->has_had_drawable = true;
    }
}

bool gl_context_copy(struct gl_context *target, struct gl_context *source, GLbitfield mask)
{
    if (mask & GL_VIEWPORT_BIT && source->has_had_drawable)
        target->has_had_drawable = true;
    return gl_attrib_copy(target, source, mask);
}
