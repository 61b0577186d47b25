/* Translates the stencil and depth tests (sections 4.1.5 and 4.1.6). */
#include "tracker/state/parts.h"

static enum pipe_stencil_operation stencil_operation(GLenum operation)
{
    switch (operation) {
    case GL_ZERO:
        return PIPE_STENCIL_ZERO;
    case GL_REPLACE:
        return PIPE_STENCIL_REPLACE;
    case GL_INCR:
        return PIPE_STENCIL_INCREMENT;
    case GL_DECR:
        return PIPE_STENCIL_DECREMENT;
    case GL_INCR_WRAP:
        return PIPE_STENCIL_INCREMENT_WRAP;
    case GL_DECR_WRAP:
        return PIPE_STENCIL_DECREMENT_WRAP;
    case GL_INVERT:
        return PIPE_STENCIL_INVERT;
    default:
        return PIPE_STENCIL_KEEP;
    }
}

static struct pipe_stencil translate_stencil(const struct gl_stencil_face *face, unsigned bits)
{
    GLint largest = (1 << bits) - 1;
    return (struct pipe_stencil){
        .comparison = tracker_comparison(face->function),
        .on_fail = stencil_operation(face->on_fail),
        .on_depth_fail = stencil_operation(face->on_depth_fail),
        .on_pass = stencil_operation(face->on_pass),
        .reference = UTIL_CLAMP(face->reference, 0, largest),
        .value_mask = face->value_mask & largest,
        .write_mask = face->write_mask & largest,
    };
}

bool tracker_update_depth_stencil(struct tracker *tracker)
{
    const struct gl_depth *depth = &tracker->gl.depth;
    const struct gl_stencil *stencil = &tracker->gl.stencil;
    const struct gl_render_target *target = tracker->target;
    struct pipe_depth_stencil state = {0};

    if (depth->test && target->depth_bits && (depth->mask || depth->function != GL_ALWAYS)) {
        state.depth_test = true;
        state.depth_write = depth->mask;
        state.depth_comparison = tracker_comparison(depth->function);
    }
    if (stencil->test && target->stencil_bits) {
        state.stencil_test = true;
        for (unsigned face = 0; face < 2; face++)
            state.stencil[face] = translate_stencil(&stencil->faces[stencil->two_side ? face : 0],
                                                    target->stencil_bits);
    }
    TRACKER_SET_PIPE(tracker, depth_stencil, state, PIPE_DIRTY_DEPTH_STENCIL);
    return true;
}
