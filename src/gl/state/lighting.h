/* Lighting and fog (sections 2.14 and 3.10). Materials are attributes: see attribute.h. */
#pragma once

#include "gl/state/attribute.h"

struct gl_light {
    bool enabled;
    float ambient[4], diffuse[4], specular[4];
    float position[4];       /* in eye coordinates */
    float spot_direction[3]; /* in eye coordinates, not normalised */
    float spot_exponent, spot_cutoff;
    float attenuation[3]; /* constant, linear, quadratic */
};

/* GL_COLOR_MATERIAL or GL_INDEX_MATERIAL_EXT. */
struct gl_material_tracking {
    bool enabled;
    GLenum face, parameter;
};

struct gl_lighting {
    bool enabled;
    GLenum shade_model;
    struct gl_light lights[GL_LIGHT_COUNT];
    float ambient[4];
    bool local_viewer, two_side;
    GLenum color_control;
    struct gl_material_tracking color_material, index_material;
};

/* The attributes that glMaterial's face and parameter name, as a mask; 0 if either is invalid. */
static inline uint32_t gl_material_attributes(GLenum face, GLenum parameter)
{
    uint32_t faces = face == GL_FRONT ? 1 : face == GL_BACK ? 2 : face == GL_FRONT_AND_BACK ? 3 : 0;
    switch (parameter) {
    case GL_EMISSION:
        return faces << GL_ATTRIBUTE_EMISSION;
    case GL_AMBIENT:
        return faces << GL_ATTRIBUTE_AMBIENT;
    case GL_DIFFUSE:
        return faces << GL_ATTRIBUTE_DIFFUSE;
    case GL_AMBIENT_AND_DIFFUSE:
        return faces << GL_ATTRIBUTE_AMBIENT | faces << GL_ATTRIBUTE_DIFFUSE;
    case GL_SPECULAR:
        return faces << GL_ATTRIBUTE_SPECULAR;
    case GL_SHININESS:
        return faces << GL_ATTRIBUTE_SHININESS;
    case GL_COLOR_INDEXES:
        return faces << GL_ATTRIBUTE_COLOR_INDEXES;
    case GL_INDEX_SHIFT:
        return faces << GL_ATTRIBUTE_INDEX_SHIFT;
    case GL_INDEX_OFFSET:
        return faces << GL_ATTRIBUTE_INDEX_OFFSET;
    default:
        return 0;
    }
}

/* The materials that a vertex takes from its colour, or index. Their own values are stale. */
static inline uint32_t gl_tracked_materials(const struct gl_material_tracking *tracking)
{
    return tracking->enabled ? gl_material_attributes(tracking->face, tracking->parameter) : 0;
}

struct gl_fog {
    bool enabled;
    bool color_sum;
    GLenum mode, coordinate_source;
    float color[4]; /* clamped */
    float index, density, start, end;
};
