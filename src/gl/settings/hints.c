/* Hints (section 5.6). */
#include "gl/commands.h"

static GLenum *find_hint(struct gl_hints *hints, GLenum target)
{
    switch (target) {
    case GL_PERSPECTIVE_CORRECTION_HINT:
        return &hints->perspective;
    case GL_POINT_SMOOTH_HINT:
        return &hints->point_smooth;
    case GL_LINE_SMOOTH_HINT:
        return &hints->line_smooth;
    case GL_POLYGON_SMOOTH_HINT:
        return &hints->polygon_smooth;
    case GL_FOG_HINT:
        return &hints->fog;
    case GL_GENERATE_MIPMAP_HINT:
        return &hints->generate_mipmap;
    case GL_TEXTURE_COMPRESSION_HINT:
        return &hints->texture_compression;
    default:
        return NULL;
    }
}

void gl_hint(struct gl_context *context, GLenum target, GLenum mode)
{
    GLenum *hint = find_hint(&context->hints, target);
    if (gl_require(context, hint && mode >= GL_DONT_CARE && mode <= GL_NICEST, GL_INVALID_ENUM))
        GL_SET_FIELD(context, *hint, mode, GL_DIRTY_HINT);
}
