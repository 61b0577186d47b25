/* Per-fragment operations, write masks and clear values (chapter 4). */
#pragma once

#include "gl/state/types.h"

struct gl_scissor {
    bool enabled;
    GLint box[4]; /* x, y, width, height; x + width may overflow */
};

/* The alpha test, or GL_EXT_index_func's. */
struct gl_reference_test {
    bool enabled;
    GLenum function;
    float reference; /* clamped for alpha */
};

struct gl_blend {
    bool enabled;
    GLenum source_rgb, destination_rgb, source_alpha, destination_alpha;
    GLenum equation_rgb, equation_alpha;
    float color[4]; /* clamped */
};

struct gl_color {
    struct gl_reference_test alpha_test, index_test;
    struct gl_blend blend;
    bool dither, color_logic_op, index_logic_op;
    GLenum logic_op;
    bool mask[4];
    GLuint index_mask;
    float clear[4]; /* clamped */
    float clear_index;
};

struct gl_depth {
    bool test, mask;
    GLenum function;
    double clear; /* clamped */
};

struct gl_stencil_face {
    GLenum function, on_fail, on_depth_fail, on_pass;
    GLint reference; /* not clamped, as the buffer's depth can change */
    GLuint value_mask, write_mask;
};

struct gl_stencil {
    bool test;
    bool two_side; /* if not, faces[0] serves both */
    GLenum active_face;
    struct gl_stencil_face faces[2];
    GLint clear;
};
