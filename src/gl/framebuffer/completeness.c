/* The rules of attachment and framebuffer completeness. */
#include "gl/framebuffer/completeness.h"

#include "gl/format/table.h"

const struct gl_stored_image *gl_attachment_image(const struct gl_attachment *attachment)
{
    if (attachment->type == GL_TEXTURE)
        return &((struct gl_texture *)attachment->object)
                    ->images[attachment->face][attachment->level];
    if (attachment->type == GL_RENDERBUFFER)
        return &((struct gl_renderbuffer *)attachment->object)->image;
    return NULL;
}

const struct gl_attachment *gl_selected_attachment(const struct gl_framebuffer *framebuffer,
                                                   GLenum buffer)
{
    if (buffer == GL_NONE)
        return NULL;
    const struct gl_attachment *attachment =
        &framebuffer->attachments[buffer - GL_COLOR_ATTACHMENT0];
    return attachment->object ? attachment : NULL;
}

uint64_t gl_framebuffer_stamp(const struct gl_framebuffer *framebuffer)
{
    uint64_t stamp = framebuffer->stamp;
    for (unsigned point = 0; point < GL_POINT_COUNT; point++) {
        const struct gl_attachment *attachment = &framebuffer->attachments[point];
        if (attachment->type == GL_TEXTURE)
            stamp = UTIL_MAX(stamp, ((struct gl_texture *)attachment->object)->stamp);
        else if (attachment->type == GL_RENDERBUFFER)
            stamp = UTIL_MAX(stamp, ((struct gl_renderbuffer *)attachment->object)->stamp);
    }
    return stamp;
}

static bool is_attachment_complete(const struct gl_attachment *attachment, unsigned point)
{
    const struct gl_stored_image *image = gl_attachment_image(attachment);
    if (!image->pipe.resource || attachment->layer >= image->size[2] || image->format->block_size)
        return false;
    if (point == GL_POINT_DEPTH)
        return image->format->base->planes & GL_PLANE_DEPTH;
    return image->format->base->planes &
           (point == GL_POINT_STENCIL ? GL_PLANE_STENCIL : GL_PLANE_COLOR);
}

/* The back end has one image for depth and stencil, and an index context makes no colours. */
static bool is_supported(const struct gl_context *context, const struct gl_framebuffer *framebuffer)
{
    const struct gl_attachment *depth = &framebuffer->attachments[GL_POINT_DEPTH];
    const struct gl_attachment *stencil = &framebuffer->attachments[GL_POINT_STENCIL];
    if (depth->object && stencil->object &&
        (gl_attachment_image(depth) != gl_attachment_image(stencil) ||
         depth->layer != stencil->layer))
        return false;
    return !gl_is_index_mode(context) ||
           (!gl_selected_attachment(framebuffer, framebuffer->draw_buffer) &&
            !gl_selected_attachment(framebuffer, framebuffer->read_buffer));
}

/* The initial selection need not be attached, as OpenGL 4.1 allows of any: programs that draw only
 * depth forget glDrawBuffer(GL_NONE). */
static bool lacks(const struct gl_framebuffer *framebuffer, GLenum buffer)
{
    return buffer != GL_NONE && buffer != GL_COLOR_ATTACHMENT0 &&
           !gl_selected_attachment(framebuffer, buffer);
}

GLenum gl_framebuffer_status(const struct gl_context *context,
                             const struct gl_framebuffer *framebuffer)
{
    bool has_single_sampled = false, has_multisampled = false;
    for (unsigned point = 0; point < GL_POINT_COUNT; point++) {
        const struct gl_attachment *attachment = &framebuffer->attachments[point];
        if (!attachment->object)
            continue;
        if (!is_attachment_complete(attachment, point))
            return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
        unsigned samples = gl_attachment_image(attachment)->pipe.resource->layout.samples;
        has_single_sampled |= samples == 1;
        has_multisampled |= samples > 1;
    }
    if (!has_single_sampled && !has_multisampled)
        return GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
    if (has_single_sampled && has_multisampled)
        return GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
    if (lacks(framebuffer, framebuffer->draw_buffer))
        return GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER;
    if (lacks(framebuffer, framebuffer->read_buffer))
        return GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER;
    return is_supported(context, framebuffer) ? GL_FRAMEBUFFER_COMPLETE
                                              : GL_FRAMEBUFFER_UNSUPPORTED;
}
