/* glTexParameter and glGetTexParameter. */
#include "gl/texture/parameters.h"

#include "gl/commands.h"
#include "gl/state/convert.h"

static GLenum *find_choice(struct gl_texture_parameters *parameters, GLenum pname)
{
    switch (pname) {
    case GL_TEXTURE_WRAP_S:
        return &parameters->wrap[0];
    case GL_TEXTURE_WRAP_T:
        return &parameters->wrap[1];
    case GL_TEXTURE_WRAP_R:
        return &parameters->wrap[2];
    case GL_TEXTURE_MIN_FILTER:
        return &parameters->min_filter;
    case GL_TEXTURE_MAG_FILTER:
        return &parameters->mag_filter;
    case GL_DEPTH_TEXTURE_MODE:
        return &parameters->depth_mode;
    case GL_TEXTURE_COMPARE_MODE:
        return &parameters->compare_mode;
    case GL_TEXTURE_COMPARE_FUNC:
        return &parameters->compare_func;
    default:
        return NULL;
    }
}

static bool is_valid_choice(GLenum pname, GLenum value, bool is_rectangle)
{
    bool is_plain_filter = value == GL_NEAREST || value == GL_LINEAR;
    switch (pname) {
    case GL_TEXTURE_MIN_FILTER:
        return is_plain_filter || (!is_rectangle && value >= GL_NEAREST_MIPMAP_NEAREST &&
                                   value <= GL_LINEAR_MIPMAP_LINEAR);
    case GL_TEXTURE_MAG_FILTER:
        return is_plain_filter;
    case GL_DEPTH_TEXTURE_MODE:
        return value == GL_LUMINANCE || value == GL_INTENSITY || value == GL_ALPHA ||
               value == GL_RED;
    case GL_TEXTURE_COMPARE_MODE:
        return value == GL_NONE || value == GL_COMPARE_R_TO_TEXTURE;
    case GL_TEXTURE_COMPARE_FUNC:
        return value >= GL_NEVER && value <= GL_ALWAYS;
    default:
        return value == GL_CLAMP || value == GL_CLAMP_TO_EDGE || value == GL_CLAMP_TO_BORDER ||
               (!is_rectangle && (value == GL_REPEAT || value == GL_MIRRORED_REPEAT));
    }
}

static GLfloat *find_number(struct gl_texture_parameters *parameters, GLenum pname)
{
    switch (pname) {
    case GL_TEXTURE_MIN_LOD:
        return &parameters->min_lod;
    case GL_TEXTURE_MAX_LOD:
        return &parameters->max_lod;
    case GL_TEXTURE_LOD_BIAS:
        return &parameters->lod_bias;
    case GL_TEXTURE_PRIORITY:
        return &parameters->priority;
    case GL_TEXTURE_MAX_ANISOTROPY_EXT:
        return &parameters->max_anisotropy;
    default:
        return NULL;
    }
}

static GLint *find_level(struct gl_texture_parameters *parameters, GLenum pname)
{
    if (pname == GL_TEXTURE_BASE_LEVEL)
        return &parameters->base_level;
    return pname == GL_TEXTURE_MAX_LEVEL ? &parameters->max_level : NULL;
}

/* Changes a copy of the parameters, and returns the error, if any. */
static GLenum change(struct gl_texture_parameters *parameters, bool is_rectangle, GLenum pname,
                     const GLfloat *params)
{
    GLenum *choice = find_choice(parameters, pname);
    GLfloat *number = find_number(parameters, pname);
    GLint *level = find_level(parameters, pname);
    if (choice) {
        *choice = gl_enum_from_float(*params);
        return is_valid_choice(pname, *choice, is_rectangle) ? GL_NO_ERROR : GL_INVALID_ENUM;
    }
    if (number) {
        *number = pname == GL_TEXTURE_PRIORITY ? UTIL_CLAMP(*params, 0, 1) : *params;
        return parameters->max_anisotropy >= 1 ? GL_NO_ERROR : GL_INVALID_VALUE;
    }
    if (level) {
        *level = gl_query_integer(*params, false);
        if (*level < 0)
            return GL_INVALID_VALUE;
        return is_rectangle && parameters->base_level ? GL_INVALID_OPERATION : GL_NO_ERROR;
    }

    if (pname == GL_TEXTURE_BORDER_COLOR)
        gl_clamp_color(parameters->border_color, params);
    else if (pname == GL_GENERATE_MIPMAP)
        parameters->generate_mipmap = *params != 0;
    else
        return GL_INVALID_ENUM;
    return GL_NO_ERROR;
}

void gl_texture_set_parameters(struct gl_context *context, struct gl_texture *texture,
                               const struct gl_texture_parameters *parameters)
{
    if (gl_set_bytes(context, &texture->parameters, parameters, sizeof *parameters,
                     GL_DIRTY_TEXTURE))
        texture->stamp = gl_new_stamp();
}

static struct gl_texture *bound_texture(struct gl_context *context, GLenum target)
{
    struct gl_texture_selector selector = gl_texture_select(target);
    return gl_require(context, selector.is_texture, GL_INVALID_ENUM)
               ? gl_selected_texture(&context->texture, selector)
               : NULL;
}

void gl_tex_parameterfv(struct gl_context *context, GLenum target, GLenum pname,
                        const GLfloat *params)
{
    struct gl_texture *texture = bound_texture(context, target);
    if (!texture)
        return;
    struct gl_texture_parameters parameters = texture->parameters;
    GLenum error = change(&parameters, texture->target == GL_TARGET_RECTANGLE, pname, params);
    if (gl_require(context, !error, error))
        gl_texture_set_parameters(context, texture, &parameters);
}

bool gl_get_tex_parameterfv(struct gl_context *context, GLenum target, GLenum pname,
                            GLfloat *params)
{
    struct gl_texture *texture = bound_texture(context, target);
    if (!texture)
        return false;
    struct gl_texture_parameters *parameters = &texture->parameters;
    const GLenum *choice = find_choice(parameters, pname);
    const GLfloat *number = find_number(parameters, pname);
    const GLint *level = find_level(parameters, pname);
    if (choice)
        *params = *choice;
    else if (number)
        *params = *number;
    else if (level)
        *params = *level;
    else if (pname == GL_TEXTURE_BORDER_COLOR)
        memcpy(params, parameters->border_color, sizeof parameters->border_color);
    else if (pname == GL_GENERATE_MIPMAP)
        *params = parameters->generate_mipmap;
    else if (pname == GL_TEXTURE_RESIDENT)
        *params = GL_TRUE;
    else
        return gl_require(context, false, GL_INVALID_ENUM);
    return true;
}
