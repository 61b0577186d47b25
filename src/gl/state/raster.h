/* Rasterisation (chapter 3) and the raster position (section 2.13). */
#pragma once

#include "gl/state/types.h"

/* Sizes and widths are as the program gave them: positive, but not limited or rounded. */
struct gl_point {
    bool smooth, sprite;
    float size, size_min, size_max, fade_threshold;
    float attenuation[3]; /* constant, linear, quadratic */
};

struct gl_line {
    bool smooth, stipple;
    float width;
    GLint stipple_factor; /* 1 to 256 */
    GLint stipple_pattern;
};

struct gl_polygon {
    bool cull, smooth, stipple;
    bool offset_point, offset_line, offset_fill;
    GLenum cull_face, front_face;
    GLenum mode[2]; /* front, back */
    float offset_factor, offset_units;
    uint32_t stipple_rows[32]; /* pixel (x, y) is bit x % 32 of row y % 32 */
};

struct gl_multisample {
    bool enabled, alpha_to_coverage, alpha_to_one, coverage, coverage_invert;
    float coverage_value;
};

struct gl_raster_position {
    bool valid;
    float window[4]; /* x, y, z in [0, 1], and the clip w */
    float distance;  /* for fog: from the eye, or the fog coordinate */
    float color[4], secondary_color[4], index;
    float texture[GL_UNIT_COUNT][4];
};

struct gl_hints {
    GLenum perspective, point_smooth, line_smooth, polygon_smooth, fog;
    GLenum generate_mipmap, texture_compression;
};
