/* The state tables of OpenGL 1.5 (tables 6.4 to 6.33), as the specification gives them. */
#pragma once

#include "harness/harness.h"

enum getter {
    GET,
    IS_ENABLED,
    GET_LIGHT,
    GET_MATERIAL,
    GET_CLIP_PLANE,
    GET_TEX_GEN,
    GET_TEX_ENV,
    GET_TEX_PARAMETER,
    GET_TEX_LEVEL,
    GET_COLOR_TABLE,
    GET_CONVOLUTION,
    GET_HISTOGRAM,
    GET_MINMAX,
    GET_MAP,
    GET_STIPPLE,
    GET_PIXEL_MAP,
};

struct variable {
    const char *label;
    enum getter getter;
    GLenum target, name;
    GLbitfield groups, client_groups;
    unsigned count;
    double initial[16];
};

extern const struct variable variables[];
extern const size_t variable_count;
