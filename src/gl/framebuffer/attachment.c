/* Attaches images to framebuffer objects, and reports what is attached. */
#include "gl/commands.h"
#include "gl/format/table.h"
#include "gl/framebuffer/completeness.h"
#include "gl/framebuffer/target.h"

/* A run of attachment points: one, or depth and stencil together. */
struct points {
    unsigned first, count;
};

static struct points find_points(struct gl_context *context, GLenum attachment)
{
    unsigned color = attachment - GL_COLOR_ATTACHMENT0;
    if (color < GL_LIMIT_COLOR_ATTACHMENTS)
        return (struct points){color, 1};
    if (attachment == GL_DEPTH_ATTACHMENT || attachment == GL_DEPTH_STENCIL_ATTACHMENT)
        return (struct points){GL_POINT_DEPTH, attachment == GL_DEPTH_ATTACHMENT ? 1 : 2};
    if (attachment == GL_STENCIL_ATTACHMENT)
        return (struct points){GL_POINT_STENCIL, 1};
    gl_error(context, color < 32 ? GL_INVALID_OPERATION : GL_INVALID_ENUM);
    return (struct points){0};
}

static struct gl_framebuffer *bound_object(struct gl_context *context, GLenum target)
{
    const struct gl_framebuffer_binding *binding = gl_find_binding(context, target);
    return binding && gl_require(context, binding->object, GL_INVALID_OPERATION) ? binding->object
                                                                                 : NULL;
}

static void attach(struct gl_context *context, struct gl_framebuffer *framebuffer, GLenum where,
                   struct gl_attachment attachment)
{
    struct points points = find_points(context, where);
    gl_flush_vertices(context);
    for (unsigned point = points.first; point < points.first + points.count; point++) {
        gl_object_retain(attachment.object);
        gl_object_release(framebuffer->attachments[point].object);
        framebuffer->attachments[point] = attachment;
        framebuffer->stamp = gl_new_stamp();
    }
}

void gl_framebuffer_renderbuffer(struct gl_context *context, GLenum target, GLenum attachment,
                                 GLenum renderbuffertarget, GLuint renderbuffer)
{
    struct gl_framebuffer *framebuffer = bound_object(context, target);
    struct gl_object *object = gl_names_find(&context->shared->renderbuffers, renderbuffer);
    if (framebuffer &&
        gl_require(context, renderbuffertarget == GL_RENDERBUFFER, GL_INVALID_ENUM) &&
        gl_require(context, object || !renderbuffer, GL_INVALID_OPERATION))
        attach(context, framebuffer, attachment,
               (struct gl_attachment){object ? GL_RENDERBUFFER : GL_NONE, .object = object});
}

static void attach_texture(struct gl_context *context, unsigned dimensions, GLenum target,
                           GLenum where, GLenum texture_target, GLuint name, GLint level,
                           GLint layer)
{
    struct gl_framebuffer *framebuffer = bound_object(context, target);
    if (!framebuffer)
        return;
    if (!name) {
        attach(context, framebuffer, where, (struct gl_attachment){0});
        return;
    }

    const struct pipe_limits *limits = &context->screen->limits;
    struct gl_texture *texture =
        (struct gl_texture *)gl_names_find(&context->shared->textures, name);
    struct gl_texture_selector selector = gl_texture_select(texture_target);
    bool matches = texture && selector.is_image && texture->target == selector.target &&
                   gl_texture_dimensions(selector.target) == dimensions;
    bool in_range = gl_texture_has_level(limits, selector.target, level) &&
                    (uint32_t)layer < limits->texture_3d_size;
    if (gl_require(context, selector.is_image || selector.is_texture, GL_INVALID_ENUM) &&
        gl_require(context, matches, GL_INVALID_OPERATION) &&
        gl_require(context, in_range, GL_INVALID_VALUE))
        attach(context, framebuffer, where,
               (struct gl_attachment){GL_TEXTURE, &texture->object, level, selector.face, layer});
}

void gl_framebuffer_texture_1d(struct gl_context *context, GLenum target, GLenum attachment,
                               GLenum textarget, GLuint texture, GLint level)
{
    attach_texture(context, 1, target, attachment, textarget, texture, level, 0);
}

void gl_framebuffer_texture_2d(struct gl_context *context, GLenum target, GLenum attachment,
                               GLenum textarget, GLuint texture, GLint level)
{
    attach_texture(context, 2, target, attachment, textarget, texture, level, 0);
}

void gl_framebuffer_texture_3d(struct gl_context *context, GLenum target, GLenum attachment,
                               GLenum textarget, GLuint texture, GLint level, GLint zoffset)
{
    attach_texture(context, 3, target, attachment, textarget, texture, level, zoffset);
}

void gl_framebuffer_texture_layer(struct gl_context *context, GLenum target, GLenum attachment,
                                  GLuint texture, GLint level, GLint layer)
{
    attach_texture(context, 3, target, attachment, GL_TEXTURE_3D, texture, level, layer);
}

/* What can be asked of an attachment or of a drawable's buffer. */
struct description {
    GLenum type, component_type;
    unsigned bits[6]; /* red, green, blue, alpha, depth, stencil */
    const struct gl_attachment *attachment;
};

static bool describe_buffer(struct gl_context *context, const struct gl_drawable *drawable,
                            GLenum buffer, struct description *description)
{
    bool is_color = (buffer >= GL_FRONT_LEFT && buffer <= GL_BACK_RIGHT) ||
                    (buffer >= GL_AUX0 && buffer <= GL_AUX3);
    if (!gl_require(context, is_color || buffer == GL_DEPTH || buffer == GL_STENCIL,
                    GL_INVALID_ENUM))
        return false;
    if (!drawable)
        return true;

    const struct gl_visual *visual = &drawable->visual;
    bool present = buffer == GL_FRONT_LEFT || (buffer == GL_BACK_LEFT && visual->double_buffered);
    if (is_color) {
        for (unsigned c = 0; c < 4; c++)
            description->bits[c] = gl_visual_color_bits(visual, c);
    } else {
        description->bits[4] = buffer == GL_DEPTH ? visual->depth_bits : 0;
        description->bits[5] = buffer == GL_STENCIL ? visual->stencil_bits : 0;
        present = description->bits[4] || description->bits[5];
    }
    bool holds_indices = buffer == GL_STENCIL || (is_color && visual->index_bits);
    description->type = present ? GL_FRAMEBUFFER_DEFAULT : GL_NONE;
    description->component_type = holds_indices ? GL_INDEX : GL_UNSIGNED_NORMALIZED;
    return true;
}

static bool describe_attachment(struct gl_context *context,
                                const struct gl_framebuffer *framebuffer, GLenum where,
                                struct description *description)
{
    struct points points = find_points(context, where);
    const struct gl_attachment *attachment = &framebuffer->attachments[points.first];
    if (!points.count ||
        !gl_require(context, attachment->object == attachment[points.count - 1].object,
                    GL_INVALID_OPERATION))
        return false;

    const struct gl_stored_image *image = gl_attachment_image(attachment);
    for (unsigned i = 0; image && i < UTIL_COUNT(description->bits); i++)
        description->bits[i] = gl_internal_format_buffer_bits(image->format, i);
    description->type = attachment->type;
    description->component_type =
        points.first == GL_POINT_STENCIL ? GL_INDEX : GL_UNSIGNED_NORMALIZED;
    description->attachment = attachment;
    return true;
}

static bool get_texture_parameter(const struct gl_attachment *attachment, GLenum pname,
                                  GLint *value)
{
    bool is_cube = ((const struct gl_texture *)attachment->object)->target == GL_TARGET_CUBE;
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL)
        *value = attachment->level;
    else if (pname == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE)
        *value = is_cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment->face : 0;
    else if (pname == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER)
        *value = attachment->layer;
    else
        return false;
    return true;
}

void gl_get_framebuffer_attachment_parameteriv(struct gl_context *context, GLenum target,
                                               GLenum attachment, GLenum pname, GLint *params)
{
    const struct gl_framebuffer_binding *binding = gl_find_binding(context, target);
    struct description found = {0};
    if (!binding ||
        !(binding->object ? describe_attachment(context, binding->object, attachment, &found)
                          : describe_buffer(context, binding->drawable, attachment, &found)))
        return;

    unsigned size = pname - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE;
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
        *params = found.type;
    else if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME && found.type != GL_FRAMEBUFFER_DEFAULT)
        *params = found.attachment && found.attachment->object ? found.attachment->object->name : 0;
    else if (found.type == GL_NONE)
        gl_error(context, GL_INVALID_OPERATION);
    else if (size < UTIL_COUNT(found.bits))
        *params = found.bits[size];
    else if (pname == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
        *params = found.component_type;
    else if (pname == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING)
        *params = GL_LINEAR;
    else if (found.type != GL_TEXTURE || !get_texture_parameter(found.attachment, pname, params))
        gl_error(context, GL_INVALID_ENUM);
}
