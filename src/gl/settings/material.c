/* The commands that set and query materials. */
#include "gl/settings/material.h"

#include "gl/commands.h"
#include "gl/vertex/immediate.h"
#include "gl/vertex/nodes.h"

static void settle(struct gl_context *context, const struct gl_material_tracking *tracking,
                   enum gl_attribute source)
{
    for (uint64_t tracked = gl_tracked_materials(tracking); tracked;) {
        memcpy(context->current[util_take_bit(&tracked)], context->current[source],
               sizeof context->current[source]);
        context->dirty |= GL_DIRTY_MATERIAL;
    }
}

void gl_settle_materials(struct gl_context *context)
{
    settle(context, &context->lighting.color_material, GL_ATTRIBUTE_COLOR);
    settle(context, &context->lighting.index_material, GL_ATTRIBUTE_INDEX);
}

static unsigned value_count(GLenum pname)
{
    if (pname == GL_SHININESS || pname == GL_INDEX_SHIFT || pname == GL_INDEX_OFFSET)
        return 1;
    return pname == GL_COLOR_INDEXES ? 3 : 4;
}

static GLenum send_material(struct gl_context *context, gl_attribute_sink *sink, GLenum face,
                            GLenum pname, const GLfloat *params)
{
    uint64_t attributes = gl_material_attributes(face, pname);
    if (!attributes)
        return GL_INVALID_ENUM;
    if (pname == GL_SHININESS && !(params[0] >= 0 && params[0] <= 128))
        return GL_INVALID_VALUE;

    unsigned count = value_count(pname);
    gl_vector value = {0, 0, 0, 1};
    for (unsigned i = 0; i < count; i++)
        value[i] = params[i];
    while (attributes)
        sink(context, util_take_bit(&attributes), count, value);
    return GL_NO_ERROR;
}

void gl_materialfv(struct gl_context *context, GLenum face, GLenum pname, const GLfloat *params)
{
    GLenum error = send_material(context, gl_set_attribute, face, pname, params);
    gl_require(context, !error, error);
}

bool gl_record_materialfv(struct gl_context *context, GLenum face, GLenum pname,
                          const GLfloat *params)
{
    GLenum error = send_material(context, gl_record_attribute, face, pname, params);
    if (error)
        gl_record_error(context, error);
    return true;
}

bool gl_get_materialfv(struct gl_context *context, GLenum face, GLenum pname, GLfloat *params)
{
    uint64_t attributes = gl_material_attributes(face, pname);
    if (!gl_require(context, __builtin_popcountll(attributes) == 1, GL_INVALID_ENUM))
        return false;
    gl_settle_materials(context);
    memcpy(params, context->current[util_take_bit(&attributes)],
           value_count(pname) * sizeof *params);
    return true;
}

static void track(struct gl_context *context, struct gl_material_tracking *tracking, GLenum face,
                  GLenum mode)
{
    if (tracking->face == face && tracking->parameter == mode)
        return;
    gl_will_change(context, GL_DIRTY_LIGHTING);
    gl_settle_materials(context);
    tracking->face = face;
    tracking->parameter = mode;
}

void gl_color_material(struct gl_context *context, GLenum face, GLenum mode)
{
    if (gl_require(context, gl_material_attributes(face, mode) && value_count(mode) == 4,
                   GL_INVALID_ENUM))
        track(context, &context->lighting.color_material, face, mode);
}

void gl_index_material_ext(struct gl_context *context, GLenum face, GLenum mode)
{
    if (gl_require(context, gl_material_attributes(face, mode) && mode == GL_INDEX_OFFSET,
                   GL_INVALID_ENUM))
        track(context, &context->lighting.index_material, face, mode);
}
