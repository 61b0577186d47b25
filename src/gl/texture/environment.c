/* glTexEnv and glGetTexEnv (section 3.8.13, and GL_ARB_point_sprite). */
#include "gl/commands.h"
#include "gl/state/convert.h"

static bool is_mode(GLenum value)
{
    return value == GL_MODULATE || value == GL_REPLACE || value == GL_DECAL || value == GL_BLEND ||
           value == GL_ADD || value == GL_COMBINE;
}

static bool is_alpha_function(GLenum value)
{
    return value == GL_REPLACE || value == GL_MODULATE || value == GL_ADD ||
           value == GL_ADD_SIGNED || value == GL_INTERPOLATE || value == GL_SUBTRACT;
}

static bool is_rgb_function(GLenum value)
{
    return is_alpha_function(value) || value == GL_DOT3_RGB || value == GL_DOT3_RGBA ||
           value == GL_DOT3_RGB_EXT || value == GL_DOT3_RGBA_EXT;
}

static bool is_source(GLenum value)
{
    return value == GL_TEXTURE || value == GL_CONSTANT || value == GL_PRIMARY_COLOR ||
           value == GL_PREVIOUS || value - GL_TEXTURE0 < GL_UNIT_COUNT;
}

static bool is_alpha_operand(GLenum value)
{
    return value == GL_SRC_ALPHA || value == GL_ONE_MINUS_SRC_ALPHA;
}

static bool is_rgb_operand(GLenum value)
{
    return is_alpha_operand(value) || value == GL_SRC_COLOR || value == GL_ONE_MINUS_SRC_COLOR;
}

/* A parameter whose value is an enumerant. */
struct choice {
    GLenum *value;
    bool (*accepts)(GLenum value);
};

static struct choice find_choice(struct gl_texture_environment *environment, GLenum pname)
{
    struct gl_combiner *rgb = &environment->rgb, *alpha = &environment->alpha;
    if (pname == GL_TEXTURE_ENV_MODE)
        return (struct choice){&environment->mode, is_mode};
    if (pname == GL_COMBINE_RGB)
        return (struct choice){&rgb->function, is_rgb_function};
    if (pname == GL_COMBINE_ALPHA)
        return (struct choice){&alpha->function, is_alpha_function};
    if (pname - GL_SRC0_RGB < 3)
        return (struct choice){&rgb->source[pname - GL_SRC0_RGB], is_source};
    if (pname - GL_SRC0_ALPHA < 3)
        return (struct choice){&alpha->source[pname - GL_SRC0_ALPHA], is_source};
    if (pname - GL_OPERAND0_RGB < 3)
        return (struct choice){&rgb->operand[pname - GL_OPERAND0_RGB], is_rgb_operand};
    if (pname - GL_OPERAND0_ALPHA < 3)
        return (struct choice){&alpha->operand[pname - GL_OPERAND0_ALPHA], is_alpha_operand};
    return (struct choice){0};
}

static GLfloat *find_scale(struct gl_texture_environment *environment, GLenum pname)
{
    if (pname == GL_RGB_SCALE)
        return &environment->rgb.scale;
    return pname == GL_ALPHA_SCALE ? &environment->alpha.scale : NULL;
}

static void set_environment(struct gl_context *context, struct gl_texture_environment *environment,
                            GLenum pname, const GLfloat *params)
{
    struct choice choice = find_choice(environment, pname);
    GLfloat *scale = find_scale(environment, pname);
    if (choice.value) {
        GLenum value = gl_enum_from_float(*params);
        if (gl_require(context, choice.accepts(value), GL_INVALID_ENUM))
            GL_SET_FIELD(context, *choice.value, value, GL_DIRTY_TEXTURE_ENVIRONMENT);
    } else if (scale) {
        if (gl_require(context, *params == 1 || *params == 2 || *params == 4, GL_INVALID_VALUE))
            GL_SET_FIELD(context, *scale, *params, GL_DIRTY_TEXTURE_ENVIRONMENT);
    } else if (gl_require(context, pname == GL_TEXTURE_ENV_COLOR, GL_INVALID_ENUM)) {
        GLfloat color[4];
        gl_clamp_color(color, params);
        gl_set_bytes(context, environment->color, color, sizeof color,
                     GL_DIRTY_TEXTURE_ENVIRONMENT);
    }
}

void gl_tex_envfv(struct gl_context *context, GLenum target, GLenum pname, const GLfloat *params)
{
    struct gl_texture_unit *unit = &context->texture.units[context->texture.active_unit];
    if (target == GL_TEXTURE_ENV)
        set_environment(context, &unit->environment, pname, params);
    else if (target == GL_TEXTURE_FILTER_CONTROL && pname == GL_TEXTURE_LOD_BIAS)
        GL_SET_FIELD(context, unit->environment.lod_bias, *params, GL_DIRTY_TEXTURE);
    else if (gl_require(context, target == GL_POINT_SPRITE && pname == GL_COORD_REPLACE,
                        GL_INVALID_ENUM) &&
             gl_require(context, *params == GL_TRUE || *params == GL_FALSE, GL_INVALID_VALUE))
        GL_SET_FIELD(context, unit->coord_replace, *params != 0,
                     GL_DIRTY_POINT | GL_DIRTY_TEXTURE_ENVIRONMENT);
}

static bool get_environment(struct gl_texture_environment *environment, GLenum pname,
                            GLfloat *params)
{
    const GLenum *choice = find_choice(environment, pname).value;
    const GLfloat *scale = find_scale(environment, pname);
    if (choice)
        *params = *choice;
    else if (scale)
        *params = *scale;
    else if (pname == GL_TEXTURE_ENV_COLOR)
        memcpy(params, environment->color, sizeof environment->color);
    else
        return false;
    return true;
}

bool gl_get_tex_envfv(struct gl_context *context, GLenum target, GLenum pname, GLfloat *params)
{
    struct gl_texture_unit *unit = &context->texture.units[context->texture.active_unit];
    if (target == GL_TEXTURE_FILTER_CONTROL && pname == GL_TEXTURE_LOD_BIAS)
        *params = unit->environment.lod_bias;
    else if (target == GL_POINT_SPRITE && pname == GL_COORD_REPLACE)
        *params = unit->coord_replace;
    else
        return gl_require(
            context, target == GL_TEXTURE_ENV && get_environment(&unit->environment, pname, params),
            GL_INVALID_ENUM);
    return true;
}
