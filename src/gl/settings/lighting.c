/* Lights, the light model and the shade model (sections 2.14.2 and 2.14.7). */
#include "gl/commands.h"
#include "gl/settings/matrices.h"
#include "gl/state/convert.h"

struct parameter {
    float *values; /* NULL after an error */
    size_t size;
};

static struct parameter find_parameter(struct gl_context *context, GLenum name, GLenum pname)
{
    if (!gl_require(context, name - GL_LIGHT0 < GL_LIGHT_COUNT, GL_INVALID_ENUM))
        return (struct parameter){0};
    struct gl_light *light = &context->lighting.lights[name - GL_LIGHT0];
    switch (pname) {
    case GL_AMBIENT:
        return (struct parameter){light->ambient, sizeof light->ambient};
    case GL_DIFFUSE:
        return (struct parameter){light->diffuse, sizeof light->diffuse};
    case GL_SPECULAR:
        return (struct parameter){light->specular, sizeof light->specular};
    case GL_POSITION:
        return (struct parameter){light->position, sizeof light->position};
    case GL_SPOT_DIRECTION:
        return (struct parameter){light->spot_direction, sizeof light->spot_direction};
    case GL_SPOT_EXPONENT:
        return (struct parameter){&light->spot_exponent, sizeof(float)};
    case GL_SPOT_CUTOFF:
        return (struct parameter){&light->spot_cutoff, sizeof(float)};
    case GL_CONSTANT_ATTENUATION:
    case GL_LINEAR_ATTENUATION:
    case GL_QUADRATIC_ATTENUATION:
        return (struct parameter){&light->attenuation[pname - GL_CONSTANT_ATTENUATION],
                                  sizeof(float)};
    default:
        gl_error(context, GL_INVALID_ENUM);
        return (struct parameter){0};
    }
}

static bool is_in_range(GLenum pname, float value)
{
    if (pname == GL_SPOT_EXPONENT)
        return value >= 0 && value <= 128;
    if (pname == GL_SPOT_CUTOFF)
        return (value >= 0 && value <= 90) || value == 180;
    return pname < GL_CONSTANT_ATTENUATION || value >= 0;
}

void gl_lightfv(struct gl_context *context, GLenum light, GLenum pname, const GLfloat *params)
{
    struct parameter parameter = find_parameter(context, light, pname);
    if (!parameter.values || !gl_require(context, is_in_range(pname, params[0]), GL_INVALID_VALUE))
        return;
    float values[4] = {0};
    memcpy(values, params, parameter.size);
    if (pname == GL_POSITION || pname == GL_SPOT_DIRECTION)
        gl_matrix_transform_point(gl_modelview(context), values, values);
    gl_set_bytes(context, parameter.values, values, parameter.size, GL_DIRTY_LIGHTING);
}

bool gl_get_lightfv(struct gl_context *context, GLenum light, GLenum pname, GLfloat *params)
{
    struct parameter parameter = find_parameter(context, light, pname);
    if (parameter.values)
        memcpy(params, parameter.values, parameter.size);
    return parameter.values;
}

void gl_light_modelfv(struct gl_context *context, GLenum pname, const GLfloat *params)
{
    struct gl_lighting *lighting = &context->lighting;
    switch (pname) {
    case GL_LIGHT_MODEL_AMBIENT:
        gl_set_bytes(context, lighting->ambient, params, sizeof lighting->ambient,
                     GL_DIRTY_LIGHTING);
        break;
    case GL_LIGHT_MODEL_LOCAL_VIEWER:
        GL_SET_FIELD(context, lighting->local_viewer, params[0] != 0, GL_DIRTY_LIGHTING);
        break;
    case GL_LIGHT_MODEL_TWO_SIDE:
        GL_SET_FIELD(context, lighting->two_side, params[0] != 0, GL_DIRTY_LIGHTING);
        break;
    case GL_LIGHT_MODEL_COLOR_CONTROL:
        if (gl_require(context,
                       params[0] == GL_SINGLE_COLOR || params[0] == GL_SEPARATE_SPECULAR_COLOR,
                       GL_INVALID_ENUM))
            GL_SET_FIELD(context, lighting->color_control, (GLenum)params[0], GL_DIRTY_LIGHTING);
        break;
    default:
        gl_error(context, GL_INVALID_ENUM);
    }
}

void gl_shade_model(struct gl_context *context, GLenum mode)
{
    if (gl_require(context, mode == GL_FLAT || mode == GL_SMOOTH, GL_INVALID_ENUM))
        GL_SET_FIELD(context, context->lighting.shade_model, mode, GL_DIRTY_LIGHTING);
}
