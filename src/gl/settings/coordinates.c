/* The viewport, clip planes and texture coordinate generation (sections 2.11 and 2.12). */
#include "gl/commands.h"
#include "gl/settings/matrices.h"
#include "gl/state/convert.h"

static void check_size(struct gl_context *context, struct gl_drawable *drawable)
{
    if (drawable && drawable->check_size)
        drawable->check_size(drawable, context);
}

void gl_viewport(struct gl_context *context, GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (!gl_require(context, width >= 0 && height >= 0, GL_INVALID_VALUE))
        return;
    GLint limit = (GLint)context->screen->limits.surface_size;
    const GLint viewport[4] = {x, y, UTIL_MIN(width, limit), UTIL_MIN(height, limit)};

    bool changed = gl_set_bytes(context, context->transform.viewport, viewport, sizeof viewport,
                                GL_DIRTY_VIEWPORT);

    /* Asking may cost a round trip to the window system, and games set the viewport often. */
    struct gl_drawable *draw = context->framebuffer.draw.drawable;
    struct gl_drawable *read = context->framebuffer.read.drawable;
    if (!draw || (!changed && draw->width == (uint32_t)width && draw->height == (uint32_t)height))
        return;
    gl_flush_vertices(context);
    check_size(context, draw);
    if (read != draw)
        check_size(context, read);
}

void gl_depth_range(struct gl_context *context, GLdouble n, GLdouble f)
{
    const double range[2] = {UTIL_CLAMP(n, 0, 1), UTIL_CLAMP(f, 0, 1)};
    gl_set_bytes(context, context->transform.depth_range, range, sizeof range, GL_DIRTY_VIEWPORT);
}

static float *find_clip_plane(struct gl_context *context, GLenum plane)
{
    if (!gl_require(context, plane - GL_CLIP_PLANE0 < GL_CLIP_PLANE_COUNT, GL_INVALID_ENUM))
        return NULL;
    return context->transform.clip_planes[plane - GL_CLIP_PLANE0];
}

void gl_clip_plane(struct gl_context *context, GLenum plane, const GLdouble *equation)
{
    float *field = find_clip_plane(context, plane);
    if (!field)
        return;
    float eye[4] = {equation[0], equation[1], equation[2], equation[3]};
    gl_matrix_transform_plane(gl_modelview(context), eye, eye);
    gl_set_bytes(context, field, eye, sizeof eye, GL_DIRTY_TRANSFORM);
}

void gl_get_clip_plane(struct gl_context *context, GLenum plane, GLdouble *equation)
{
    const float *field = find_clip_plane(context, plane);
    for (int i = 0; field && i < 4; i++)
        equation[i] = field[i];
}

static bool is_texgen_mode(GLenum coord, GLenum mode)
{
    if (mode == GL_SPHERE_MAP)
        return coord <= GL_T;
    if (mode == GL_REFLECTION_MAP || mode == GL_NORMAL_MAP)
        return coord <= GL_R;
    return mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR;
}

static struct gl_texgen *find_texgen(struct gl_context *context, GLenum coord, GLenum pname)
{
    bool known = pname == GL_TEXTURE_GEN_MODE || pname == GL_OBJECT_PLANE || pname == GL_EYE_PLANE;
    if (!gl_require(context, known && coord >= GL_S && coord <= GL_Q, GL_INVALID_ENUM))
        return NULL;
    return &context->transform.texgen[context->texture.active_unit];
}

void gl_tex_genfv(struct gl_context *context, GLenum coord, GLenum pname, const GLfloat *params)
{
    struct gl_texgen *texgen = find_texgen(context, coord, pname);
    if (!texgen)
        return;
    unsigned i = coord - GL_S;
    if (pname == GL_TEXTURE_GEN_MODE) {
        GLenum mode = gl_enum_from_float(params[0]);
        if (gl_require(context, is_texgen_mode(coord, mode), GL_INVALID_ENUM))
            GL_SET_FIELD(context, texgen->mode[i], mode, GL_DIRTY_TEXGEN);
    } else if (pname == GL_OBJECT_PLANE) {
        gl_set_bytes(context, texgen->object_plane[i], params, sizeof(float[4]), GL_DIRTY_TEXGEN);
    } else {
        float eye[4];
        gl_matrix_transform_plane(gl_modelview(context), params, eye);
        gl_set_bytes(context, texgen->eye_plane[i], eye, sizeof eye, GL_DIRTY_TEXGEN);
    }
}

bool gl_get_tex_genfv(struct gl_context *context, GLenum coord, GLenum pname, GLfloat *params)
{
    const struct gl_texgen *texgen = find_texgen(context, coord, pname);
    if (!texgen)
        return false;
    unsigned i = coord - GL_S;
    if (pname == GL_TEXTURE_GEN_MODE)
        params[0] = (GLfloat)texgen->mode[i];
    else
        memcpy(params, pname == GL_EYE_PLANE ? texgen->eye_plane[i] : texgen->object_plane[i],
               sizeof(float[4]));
    return true;
}
