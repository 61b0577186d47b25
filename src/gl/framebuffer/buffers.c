/* Selects the buffers to draw to and read from (sections 4.2.1 and 4.3.2), and describes them. */
#include "gl/framebuffer/buffers.h"

#include "gl/commands.h"
#include "gl/framebuffer/target.h"
#include "gl/state/image_objects.h"

static bool is_drawable_name(GLenum buffer)
{
    return buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3;
}

static bool is_attachment_name(GLenum buffer)
{
    return buffer >= GL_COLOR_ATTACHMENT0 && buffer <= GL_COLOR_ATTACHMENT31;
}

static bool has_buffer(const struct gl_context *context,
                       const struct gl_framebuffer_binding *binding, GLenum buffer)
{
    if (binding->object)
        return buffer - GL_COLOR_ATTACHMENT0 < GL_LIMIT_COLOR_ATTACHMENTS;
    const struct gl_visual *visual =
        binding->drawable ? &binding->drawable->visual : &context->visual;
    unsigned present =
        gl_drawable_buffers_named(visual->double_buffered ? GL_FRONT_AND_BACK : GL_FRONT);
    return gl_drawable_buffers_named(buffer) & present;
}

static void select_buffer(struct gl_context *context, struct gl_framebuffer_binding *binding,
                          GLenum buffer)
{
    if (buffer != GL_NONE &&
        !(gl_require(context, is_drawable_name(buffer) || is_attachment_name(buffer),
                     GL_INVALID_ENUM) &&
          gl_require(context, has_buffer(context, binding, buffer), GL_INVALID_OPERATION)))
        return;
    if (GL_SET_FIELD(context, *gl_binding_buffer(context, binding), buffer, GL_DIRTY_NONE) &&
        binding->object)
        binding->object->stamp = gl_new_stamp();
}

void gl_draw_buffer(struct gl_context *context, GLenum buf)
{
    select_buffer(context, &context->framebuffer.draw, buf);
}

void gl_read_buffer(struct gl_context *context, GLenum src)
{
    select_buffer(context, &context->framebuffer.read, src);
}

void gl_restore_selected_buffer(struct gl_context *context, struct gl_framebuffer_binding *binding,
                                GLenum buffer)
{
    if (buffer == GL_NONE || has_buffer(context, binding, buffer))
        select_buffer(context, binding, buffer);
}

static double describe_target(const struct gl_render_target *target, GLenum name)
{
    switch (name) {
    case GL_RED_BITS:
    case GL_GREEN_BITS:
    case GL_BLUE_BITS:
    case GL_ALPHA_BITS:
        return target->color_bits[name - GL_RED_BITS];
    case GL_INDEX_BITS:
        return target->index_bits;
    case GL_DEPTH_BITS:
        return target->depth_bits;
    case GL_STENCIL_BITS:
        return target->stencil_bits;
    case GL_DOUBLEBUFFER:
        return target->double_buffered;
    case GL_SAMPLE_BUFFERS:
        return target->samples > 1;
    case GL_SAMPLES:
        return target->samples > 1 ? target->samples : 0;
    default:
        return target->accumulation_bits;
    }
}

unsigned gl_get_framebuffer_state(struct gl_context *context, GLenum name, double *values)
{
    struct gl_framebuffer_state *state = &context->framebuffer;
    const struct pipe_limits *limits = &context->screen->limits;
    switch (name) {
    case GL_DRAW_BUFFER:
    case GL_READ_BUFFER:
        *values = *gl_binding_buffer(context, name == GL_DRAW_BUFFER ? &state->draw : &state->read);
        break;
    case GL_MAX_RENDERBUFFER_SIZE:
        *values = limits->surface_size;
        break;
    case GL_MAX_SAMPLES:
        *values = limits->samples;
        break;
    default:
        *values = describe_target(gl_draw_target(context), name);
    }
    return 1;
}
