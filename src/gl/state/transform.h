/* What turns object coordinates into window and texture coordinates (section 2.11 and 2.12). */
#pragma once

#include "gl/state/matrix.h"
#include "gl/state/types.h"

enum gl_stack_index {
    GL_STACK_MODELVIEW,
    GL_STACK_PROJECTION,
    GL_STACK_COLOR,
    GL_STACK_TEXTURE, /* one for each unit */
    GL_STACK_COUNT = GL_STACK_TEXTURE + GL_UNIT_COUNT,
};

struct gl_matrix_stack {
    struct gl_matrix top;
    struct gl_matrix *below; /* allocated at the first push */
    unsigned pushed;
};

/* By coordinate: s, t, r, q. */
struct gl_texgen {
    bool enabled[4];
    GLenum mode[4];
    float object_plane[4][4];
    float eye_plane[4][4]; /* in eye coordinates */
};

struct gl_transform {
    GLenum matrix_mode;
    struct gl_matrix_stack stacks[GL_STACK_COUNT];
    struct gl_matrix modelview_projection; /* read it with gl_modelview_projection() */
    bool has_modelview_projection;
    bool normalize, rescale_normal, depth_clamp;
    bool clip_enabled[GL_CLIP_PLANE_COUNT];
    float clip_planes[GL_CLIP_PLANE_COUNT][4]; /* in eye coordinates */
    struct gl_texgen texgen[GL_UNIT_COUNT];
    GLint viewport[4]; /* x, y, width, height; the size is within the screen's limit */
    double depth_range[2];
};

static inline const struct gl_matrix *gl_modelview_projection(struct gl_transform *transform)
{
    if (!transform->has_modelview_projection) {
        gl_matrix_multiply(&transform->modelview_projection,
                           &transform->stacks[GL_STACK_PROJECTION].top,
                           &transform->stacks[GL_STACK_MODELVIEW].top);
        transform->has_modelview_projection = true;
    }
    return &transform->modelview_projection;
}
