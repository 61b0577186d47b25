/* Renderbuffer objects (section 4.4.2 of GL_ARB_framebuffer_object). */
#include <stdlib.h>

#include "gl/commands.h"
#include "gl/format/table.h"
#include "gl/framebuffer/objects.h"
#include "gl/state/image_objects.h"

static void destroy_renderbuffer(struct gl_object *object)
{
    gl_stored_image_finish(&((struct gl_renderbuffer *)object)->image);
    free(object);
}

static struct gl_object *create_renderbuffer(struct gl_context *context, GLuint name)
{
    struct gl_renderbuffer *renderbuffer = calloc(1, sizeof *renderbuffer);
    if (!renderbuffer)
        return NULL;
    struct gl_object *object = &renderbuffer->object;
    gl_object_init(object, name, destroy_renderbuffer);
    return gl_names_insert(&context->shared->renderbuffers, object) ? object : NULL;
}

static void bind(struct gl_context *context, struct gl_object *object)
{
    gl_object_retain(object);
    gl_object_release((struct gl_object *)context->framebuffer.renderbuffer);
    context->framebuffer.renderbuffer = (struct gl_renderbuffer *)object;
}

void gl_gen_renderbuffers(struct gl_context *context, GLsizei n, GLuint *renderbuffers)
{
    gl_generate_names(context, &context->shared->renderbuffers, n, renderbuffers);
}

GLboolean gl_is_renderbuffer(struct gl_context *context, GLuint renderbuffer)
{
    return gl_names_find(&context->shared->renderbuffers, renderbuffer) != NULL;
}

void gl_bind_renderbuffer(struct gl_context *context, GLenum target, GLuint renderbuffer)
{
    if (!gl_require(context, target == GL_RENDERBUFFER, GL_INVALID_ENUM))
        return;
    struct gl_object *object = gl_names_find(&context->shared->renderbuffers, renderbuffer);
    if (renderbuffer && !object) {
        object = create_renderbuffer(context, renderbuffer);
        if (!gl_require(context, object, GL_OUT_OF_MEMORY))
            return;
    }
    bind(context, object);
}

void gl_delete_renderbuffers(struct gl_context *context, GLsizei n, const GLuint *renderbuffers)
{
    if (!gl_require(context, n >= 0, GL_INVALID_VALUE))
        return;
    for (GLsizei i = 0; i < n; i++) {
        struct gl_object *object = gl_names_find(&context->shared->renderbuffers, renderbuffers[i]);
        if (object)
            gl_detach_from_bound_framebuffers(context, object);
        if (object == (struct gl_object *)context->framebuffer.renderbuffer)
            bind(context, NULL);
        gl_names_remove(&context->shared->renderbuffers, renderbuffers[i]);
    }
}

static struct gl_renderbuffer *bound_renderbuffer(struct gl_context *context, GLenum target)
{
    struct gl_renderbuffer *renderbuffer = context->framebuffer.renderbuffer;
    bool found = gl_require(context, target == GL_RENDERBUFFER, GL_INVALID_ENUM) &&
                 gl_require(context, renderbuffer, GL_INVALID_OPERATION);
    return found ? renderbuffer : NULL;
}

void gl_renderbuffer_storage_multisample(struct gl_context *context, GLenum target, GLsizei samples,
                                         GLenum internalformat, GLsizei width, GLsizei height)
{
    const struct pipe_limits *limits = &context->screen->limits;
    struct gl_renderbuffer *renderbuffer = bound_renderbuffer(context, target);
    struct gl_stored_image image = {gl_internal_format_find(internalformat, GL_USE_RENDERBUFFER),
                                    .size = {width, height, 1}};
    bool fits = (uint32_t)width <= limits->surface_size &&
                (uint32_t)height <= limits->surface_size && (uint32_t)samples <= limits->samples;
    if (!renderbuffer || !gl_require(context, image.format, GL_INVALID_ENUM) ||
        !gl_require(context, fits, GL_INVALID_VALUE))
        return;

    struct pipe_resource_layout layout = {
        PIPE_TARGET_SURFACE, gl_internal_format_storage(image.format), width, height, 1,
        .levels = 1,         .samples = samples ? limits->samples : 1};
    if (width && height) {
        image.pipe.resource = context->screen->create_resource(context->screen, &layout);
        if (!gl_require(context, image.pipe.resource, GL_OUT_OF_MEMORY))
            return;
    }
    gl_flush_vertices(context);
    gl_stored_image_finish(&renderbuffer->image);
    renderbuffer->image = image;
    renderbuffer->samples = samples ? layout.samples : 0;
    renderbuffer->stamp = gl_new_stamp();
}

void gl_renderbuffer_storage(struct gl_context *context, GLenum target, GLenum internalformat,
                             GLsizei width, GLsizei height)
{
    gl_renderbuffer_storage_multisample(context, target, 0, internalformat, width, height);
}

void gl_get_renderbuffer_parameteriv(struct gl_context *context, GLenum target, GLenum pname,
                                     GLint *params)
{
    const struct gl_renderbuffer *renderbuffer = bound_renderbuffer(context, target);
    if (!renderbuffer)
        return;
    const struct gl_stored_image *image = &renderbuffer->image;
    if (pname == GL_RENDERBUFFER_WIDTH || pname == GL_RENDERBUFFER_HEIGHT)
        *params = image->size[pname - GL_RENDERBUFFER_WIDTH];
    else if (pname == GL_RENDERBUFFER_INTERNAL_FORMAT)
        *params = gl_internal_format_name(image->format, GL_RGBA);
    else if (pname == GL_RENDERBUFFER_SAMPLES)
        *params = renderbuffer->samples;
    else if (gl_require(context,
                        pname >= GL_RENDERBUFFER_RED_SIZE && pname <= GL_RENDERBUFFER_STENCIL_SIZE,
                        GL_INVALID_ENUM))
        *params = gl_internal_format_buffer_bits(image->format, pname - GL_RENDERBUFFER_RED_SIZE);
}
