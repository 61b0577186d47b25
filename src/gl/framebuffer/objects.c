/* Framebuffer objects: names, binding and deletion. */
#include "gl/framebuffer/objects.h"

#include <stdlib.h>

#include "gl/commands.h"
#include "gl/framebuffer/completeness.h"
#include "gl/framebuffer/target.h"

static void destroy_framebuffer(struct gl_object *object)
{
    struct gl_framebuffer *framebuffer = (struct gl_framebuffer *)object;
    for (unsigned point = 0; point < GL_POINT_COUNT; point++)
        gl_object_release(framebuffer->attachments[point].object);
    free(framebuffer);
}

static struct gl_framebuffer *create_framebuffer(struct gl_context *context, GLuint name)
{
    struct gl_framebuffer *framebuffer = calloc(1, sizeof *framebuffer);
    if (!framebuffer)
        return NULL;
    gl_object_init(&framebuffer->object, name, destroy_framebuffer);
    framebuffer->draw_buffer = framebuffer->read_buffer = GL_COLOR_ATTACHMENT0;
    return gl_names_insert(&context->shared->framebuffers, &framebuffer->object) ? framebuffer
                                                                                 : NULL;
}

static void bind(struct gl_context *context, struct gl_framebuffer_binding *binding,
                 struct gl_framebuffer *framebuffer)
{
    if (binding->object == framebuffer)
        return;
    gl_flush_vertices(context);
    gl_object_retain((struct gl_object *)framebuffer);
    gl_object_release((struct gl_object *)binding->object);
    binding->object = framebuffer;
    binding->valid = false;
}

void gl_framebuffer_state_init(struct gl_context *context)
{
    struct gl_framebuffer_state *state = &context->framebuffer;
    state->draw.drawable_buffer = context->visual.double_buffered ? GL_BACK : GL_FRONT;
    state->read.drawable_buffer = state->draw.drawable_buffer;
}

void gl_framebuffer_state_finish(struct gl_context *context)
{
    struct gl_framebuffer_state *state = &context->framebuffer;
    gl_render_target_finish(&state->draw.target);
    gl_render_target_finish(&state->read.target);
    gl_object_release((struct gl_object *)state->draw.object);
    gl_object_release((struct gl_object *)state->read.object);
    gl_object_release((struct gl_object *)state->renderbuffer);
}

void gl_gen_framebuffers(struct gl_context *context, GLsizei n, GLuint *framebuffers)
{
    gl_generate_names(context, &context->shared->framebuffers, n, framebuffers);
}

GLboolean gl_is_framebuffer(struct gl_context *context, GLuint framebuffer)
{
    return gl_names_find(&context->shared->framebuffers, framebuffer) != NULL;
}

void gl_bind_framebuffer(struct gl_context *context, GLenum target, GLuint framebuffer)
{
    struct gl_framebuffer_binding *binding = gl_find_binding(context, target);
    if (!binding)
        return;
    struct gl_framebuffer *object =
        (struct gl_framebuffer *)gl_names_find(&context->shared->framebuffers, framebuffer);
    if (framebuffer && !object) {
        object = create_framebuffer(context, framebuffer);
        if (!gl_require(context, object, GL_OUT_OF_MEMORY))
            return;
    }
    bind(context, binding, object);
    if (target == GL_FRAMEBUFFER)
        bind(context, &context->framebuffer.read, object);
}

void gl_delete_framebuffers(struct gl_context *context, GLsizei n, const GLuint *framebuffers)
{
    if (!gl_require(context, n >= 0, GL_INVALID_VALUE))
        return;
    struct gl_framebuffer_state *state = &context->framebuffer;
    for (GLsizei i = 0; i < n; i++) {
        struct gl_object *object = gl_names_find(&context->shared->framebuffers, framebuffers[i]);
        if (object == (struct gl_object *)state->draw.object)
            bind(context, &state->draw, NULL);
        if (object == (struct gl_object *)state->read.object)
            bind(context, &state->read, NULL);
        gl_names_remove(&context->shared->framebuffers, framebuffers[i]);
    }
}

GLenum gl_check_framebuffer_status(struct gl_context *context, GLenum target)
{
    const struct gl_framebuffer_binding *binding = gl_find_binding(context, target);
    if (!binding)
        return 0;
    if (binding->object)
        return gl_framebuffer_status(context, binding->object);
    return binding->drawable ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNDEFINED;
}

static void detach(struct gl_context *context, struct gl_framebuffer *framebuffer,
                   const struct gl_object *object)
{
    for (unsigned point = 0; framebuffer && point < GL_POINT_COUNT; point++) {
        struct gl_attachment *attachment = &framebuffer->attachments[point];
        if (attachment->object != object)
            continue;
        gl_flush_vertices(context);
        gl_object_release(attachment->object);
        *attachment = (struct gl_attachment){0};
        framebuffer->stamp = gl_new_stamp();
    }
}

void gl_detach_from_bound_framebuffers(struct gl_context *context, const struct gl_object *object)
{
    detach(context, context->framebuffer.draw.object, object);
    detach(context, context->framebuffer.read.object, object);
}
