/* How points, lines and polygons are rasterised (sections 3.3 to 3.5). */
#include "gl/commands.h"

void gl_point_size(struct gl_context *context, GLfloat size)
{
    if (gl_require(context, size > 0, GL_INVALID_VALUE))
        GL_SET_FIELD(context, context->point.size, size, GL_DIRTY_POINT);
}

static void set_point_bound(struct gl_context *context, float *field, float value)
{
    if (gl_require(context, value >= 0, GL_INVALID_VALUE))
        GL_SET_FIELD(context, *field, value, GL_DIRTY_POINT);
}

void gl_point_parameterfv(struct gl_context *context, GLenum pname, const GLfloat *params)
{
    struct gl_point *point = &context->point;
    if (pname == GL_POINT_SIZE_MIN)
        set_point_bound(context, &point->size_min, params[0]);
    else if (pname == GL_POINT_SIZE_MAX)
        set_point_bound(context, &point->size_max, params[0]);
    else if (pname == GL_POINT_FADE_THRESHOLD_SIZE)
        set_point_bound(context, &point->fade_threshold, params[0]);
    else if (gl_require(context, pname == GL_POINT_DISTANCE_ATTENUATION, GL_INVALID_ENUM))
        gl_set_bytes(context, point->attenuation, params, sizeof point->attenuation,
                     GL_DIRTY_POINT);
}

void gl_line_width(struct gl_context *context, GLfloat width)
{
    if (gl_require(context, width > 0, GL_INVALID_VALUE))
        GL_SET_FIELD(context, context->line.width, width, GL_DIRTY_LINE);
}

void gl_line_stipple(struct gl_context *context, GLint factor, GLushort pattern)
{
    GL_SET_FIELD(context, context->line.stipple_factor, UTIL_CLAMP(factor, 1, 256), GL_DIRTY_LINE);
    GL_SET_FIELD(context, context->line.stipple_pattern, pattern, GL_DIRTY_LINE);
}

static bool is_face(GLenum face)
{
    return face == GL_FRONT || face == GL_BACK || face == GL_FRONT_AND_BACK;
}

void gl_cull_face(struct gl_context *context, GLenum mode)
{
    if (gl_require(context, is_face(mode), GL_INVALID_ENUM))
        GL_SET_FIELD(context, context->polygon.cull_face, mode, GL_DIRTY_POLYGON);
}

void gl_front_face(struct gl_context *context, GLenum mode)
{
    if (gl_require(context, mode == GL_CW || mode == GL_CCW, GL_INVALID_ENUM))
        GL_SET_FIELD(context, context->polygon.front_face, mode, GL_DIRTY_POLYGON);
}

void gl_polygon_mode(struct gl_context *context, GLenum face, GLenum mode)
{
    if (!gl_require(context, is_face(face) && mode >= GL_POINT && mode <= GL_FILL, GL_INVALID_ENUM))
        return;
    if (face != GL_BACK)
        GL_SET_FIELD(context, context->polygon.mode[0], mode, GL_DIRTY_POLYGON);
    if (face != GL_FRONT)
        GL_SET_FIELD(context, context->polygon.mode[1], mode, GL_DIRTY_POLYGON);
}

void gl_polygon_offset(struct gl_context *context, GLfloat factor, GLfloat units)
{
    GL_SET_FIELD(context, context->polygon.offset_factor, factor, GL_DIRTY_POLYGON);
    GL_SET_FIELD(context, context->polygon.offset_units, units, GL_DIRTY_POLYGON);
}
