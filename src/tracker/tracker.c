/* Makes, binds and destroys contexts, joining the GL state machine to a back end. */
#include "tracker/tracker.h"

#include <stdlib.h>

#include "geometry/capture.h"
#include "gl/lifetime.h"
#include "tracker/hooks.h"
#include "tracker/state/palette.h"
#include "tracker/state/programs.h"
#include "util/thread.h"

static const struct gl_driver driver = {
    .draw = tracker_draw,
    .capture = tracker_capture,
    .clear = tracker_clear,
    .draw_bitmap = tracker_draw_bitmap,
    .draw_image = tracker_draw_image,
};

struct gl_context *tracker_context_create(struct pipe_screen *screen,
                                          const struct gl_visual *visual, struct gl_context *shared,
                                          bool debug)
{
    struct tracker *tracker = calloc(1, sizeof *tracker);
    if (!tracker)
        return NULL;
    struct pipe_context *pipe = screen->create_context(screen);
    if (!pipe || !gl_context_init(&tracker->gl, &driver, pipe, visual, shared, debug)) {
        if (pipe)
            pipe->destroy(pipe);
        free(tracker);
        return NULL;
    }

    tracker->pending = TRACKER_PART_ALL;
    tracker_programs_init(tracker);
    pipe->state.vertex_uniforms.words = tracker->vertex_uniforms;
    pipe->state.fragment_uniforms.words = &tracker->fragment_uniforms;
    pipe->dirty = PIPE_DIRTY_ALL;
    return &tracker->gl;
}

static void release_resources(struct pipe_state *state)
{
    for (unsigned i = 0; i < PIPE_MAX_COLOR_TARGETS; i++)
        pipe_resource_assign(&state->framebuffer.color[i].resource, NULL);
    pipe_resource_assign(&state->framebuffer.depth_stencil.resource, NULL);
    for (unsigned unit = 0; unit < GL_UNIT_COUNT; unit++) {
        pipe_resource_assign(&state->samplers[unit].texture, NULL);
        pipe_resource_assign(&state->samplers[unit].palette, NULL);
    }
}

void tracker_context_destroy(struct gl_context *context)
{
    struct tracker *tracker = tracker_of(context);
    struct pipe_context *pipe = context->pipe;
    gl_context_finish(context);

    /* What the state names must outlive the pipe context. */
    struct pipe_state state = pipe->state;
    pipe->destroy(pipe);
    release_resources(&state);

    tracker_programs_finish(tracker);
    for (unsigned i = 0; i < UTIL_COUNT(tracker->identity_palettes); i++)
        pipe_resource_assign(&tracker->identity_palettes[i], NULL);
    tracker_forget_palette(&tracker->shown_palette);
    ir_program_release(tracker->palette_lookup);
    if (tracker->capture)
        geometry_capture_destroy(tracker->capture);
    free(tracker->captured);
    free(tracker);
}

void tracker_make_current(struct gl_context *context, struct gl_drawable *draw,
                          struct gl_drawable *read)
{
    util_float_mode mode = util_float_mode_enter();
    gl_context_make_current(context, draw, read);
    util_float_mode_leave(mode);
}

struct pipe_context *tracker_flush(struct gl_context *context)
{
    util_float_mode mode = util_float_mode_enter();
    gl_lock(context);
    gl_flush_vertices(context);
    gl_unlock(context);
    util_float_mode_leave(mode);
    return context->pipe;
}
