/* Fog parameters (section 3.10). */
#include "gl/commands.h"
#include "gl/state/convert.h"

void gl_fogfv(struct gl_context *context, GLenum pname, const GLfloat *params)
{
    struct gl_fog *fog = &context->fog;
    GLenum choice = gl_enum_from_float(params[0]);
    float color[4];
    switch (pname) {
    case GL_FOG_MODE:
        if (gl_require(context, choice == GL_LINEAR || choice == GL_EXP || choice == GL_EXP2,
                       GL_INVALID_ENUM))
            GL_SET_FIELD(context, fog->mode, choice, GL_DIRTY_FOG);
        break;
    case GL_FOG_COORD_SRC:
        if (gl_require(context, choice == GL_FOG_COORD || choice == GL_FRAGMENT_DEPTH,
                       GL_INVALID_ENUM))
            GL_SET_FIELD(context, fog->coordinate_source, choice, GL_DIRTY_FOG);
        break;
    case GL_FOG_DENSITY:
        if (gl_require(context, params[0] >= 0, GL_INVALID_VALUE))
            GL_SET_FIELD(context, fog->density, params[0], GL_DIRTY_FOG);
        break;
    case GL_FOG_START:
        GL_SET_FIELD(context, fog->start, params[0], GL_DIRTY_FOG);
        break;
    case GL_FOG_END:
        GL_SET_FIELD(context, fog->end, params[0], GL_DIRTY_FOG);
        break;
    case GL_FOG_INDEX:
        GL_SET_FIELD(context, fog->index, params[0], GL_DIRTY_FOG);
        break;
    case GL_FOG_COLOR:
        gl_clamp_color(color, params);
        gl_set_bytes(context, fog->color, color, sizeof color, GL_DIRTY_FOG);
        break;
    default:
        gl_error(context, GL_INVALID_ENUM);
    }
}
