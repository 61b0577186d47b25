/* The state of texture units, and the parameters of texture objects (section 3.8). */
#pragma once

#include "gl/state/pixel.h"

enum {
    GL_LIMIT_LOD_BIAS = 16,
    GL_LIMIT_TEXTURE_BYTES = 1 << 30, /* of one level */
};

/* In rising order of precedence. */
enum gl_texture_target {
    GL_TARGET_1D,
    GL_TARGET_2D,
    GL_TARGET_RECTANGLE,
    GL_TARGET_3D,
    GL_TARGET_CUBE,
    GL_TARGET_COUNT,
};

struct gl_texture_parameters {
    GLenum wrap[3];
    GLenum min_filter, mag_filter;
    GLfloat border_color[4];
    GLfloat min_lod, max_lod, lod_bias;
    GLint base_level, max_level;
    GLfloat priority, max_anisotropy;
    GLenum depth_mode, compare_mode, compare_func;
    GLint generate_mipmap; /* a flag, but with no padding to spoil comparisons of bytes */
};

struct gl_combiner {
    GLenum function;
    GLenum source[3], operand[3];
    GLfloat scale;
};

struct gl_texture_environment {
    GLenum mode;
    GLfloat color[4];
    struct gl_combiner rgb, alpha;
    GLfloat lod_bias;
};

struct gl_texture_unit {
    bool enabled[GL_TARGET_COUNT];
    bool coord_replace;
    struct gl_texture_environment environment;
};

/* A complete texture, as a draw samples it. It holds references to its resources.
 *
 * Only the components that the base format has are meaningful. Luminance and intensity are in red:
 * drawing to such a texture leaves anything in the others. The border colour obeys the same rule.
 */
struct gl_texture_view {
    struct pipe_resource *resource;
    struct pipe_resource *palette;   /* of an index texture; in index contexts, indices or NULL */
    uint8_t first_level, last_level; /* of the resource; equal without a mipmap filter */
    enum gl_texture_target target;
    /* One that holds colours: with a palette, the palette's, and for a Z24S8 resource, the depth
     * mode. GL_COLOR_INDEX in index contexts. */
    GLenum base_format;
    bool is_srgb; /* then the border colour is encoded as the texels are */
    struct gl_texture_parameters parameters;
};

struct gl_texture;

/* The objects that a unit names. Each pointer holds a reference, and none is NULL. */
struct gl_texture_bindings {
    struct gl_texture *bound[GL_TARGET_COUNT];
    uint64_t seen_stamp[GL_TARGET_COUNT]; /* of each, when the unit last looked at it */
    struct gl_texture_view view;
};

struct gl_texture_state {
    /* GL_TEXTURE_BIT saves these as plain values. */
    GLuint active_unit;
    struct gl_texture_unit units[GL_UNIT_COUNT];
    bool use_shared_palette;

    struct gl_texture_bindings bindings[GL_UNIT_COUNT];
    struct gl_texture *defaults[GL_TARGET_COUNT], *proxies[GL_TARGET_COUNT];
    struct gl_color_table shared_palette;
};
