/* Keeps each binding's render target in step with its drawable or framebuffer object. */
#include "gl/framebuffer/target.h"

#include "gl/format/table.h"
#include "gl/framebuffer/completeness.h"

enum {
    FRONT = 1 << GL_DRAWABLE_FRONT,
    BACK = 1 << GL_DRAWABLE_BACK,
};

unsigned gl_drawable_buffers_named(GLenum buffer)
{
    switch (buffer) {
    case GL_FRONT:
    case GL_FRONT_LEFT:
        return FRONT;
    case GL_BACK:
    case GL_BACK_LEFT:
        return BACK;
    case GL_LEFT:
    case GL_FRONT_AND_BACK:
        return FRONT | BACK;
    default:
        return 0;
    }
}

struct gl_framebuffer_binding *gl_find_binding(struct gl_context *context, GLenum target)
{
    if (target == GL_READ_FRAMEBUFFER)
        return &context->framebuffer.read;
    bool known = target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER;
    return gl_require(context, known, GL_INVALID_ENUM) ? &context->framebuffer.draw : NULL;
}

GLenum *gl_binding_buffer(struct gl_context *context, struct gl_framebuffer_binding *binding)
{
    if (!binding->object)
        return &binding->drawable_buffer;
    return binding == &context->framebuffer.read ? &binding->object->read_buffer
                                                 : &binding->object->draw_buffer;
}

static void assign_image(struct pipe_image *holder, struct pipe_image image)
{
    pipe_resource_assign(&holder->resource, image.resource);
    *holder = image;
}

void gl_render_target_finish(struct gl_render_target *target)
{
    for (unsigned i = 0; i < PIPE_MAX_COLOR_TARGETS; i++)
        pipe_resource_assign(&target->pipe.color[i].resource, NULL);
    pipe_resource_assign(&target->pipe.depth_stencil.resource, NULL);
    memset(target, 0, sizeof *target);
}

unsigned gl_visual_color_bits(const struct gl_visual *visual, unsigned channel)
{
    if (pipe_format_is_index(visual->color_format))
        return 0;
    if (channel == GL_COMPONENT_ALPHA)
        return visual->alpha_bits;
    if (visual->color_format == PIPE_FORMAT_B5G6R5)
        return channel == GL_COMPONENT_GREEN ? 6 : 5;
    return 8;
}

static void describe_visual(struct gl_render_target *target, const struct gl_visual *visual)
{
    for (unsigned c = 0; c < 4; c++)
        target->color_bits[c] = gl_visual_color_bits(visual, c);
    target->index_bits = visual->index_bits;
    target->depth_bits = visual->depth_bits;
    target->stencil_bits = visual->stencil_bits;
    target->accumulation_bits = visual->accumulation_bits;
    target->samples = visual->samples;
    target->double_buffered = visual->double_buffered;
}

static void resolve_drawable(struct gl_context *context, struct gl_render_target *target,
                             struct gl_drawable *drawable, GLenum buffer, bool reading)
{
    unsigned present = (drawable->color[GL_DRAWABLE_FRONT] ? FRONT : 0) |
                       (drawable->color[GL_DRAWABLE_BACK] ? BACK : 0);
    unsigned selected = gl_drawable_buffers_named(buffer);
    /* A context's choice outlives the drawable that it was made for. */
    if (selected)
        selected = selected & present ? selected & present : present;
    if (reading && (selected & FRONT))
        selected = FRONT;

    target->status = GL_FRAMEBUFFER_COMPLETE;
    target->pipe.width = drawable->width;
    target->pipe.height = drawable->height;
    for (unsigned i = 0, count = 0; i < UTIL_COUNT(drawable->color); i++) {
        if (selected & 1 << i)
            pipe_resource_assign(&target->pipe.color[count++].resource, drawable->color[i]);
    }
    pipe_resource_assign(&target->pipe.depth_stencil.resource, drawable->depth_stencil);

    describe_visual(target, &drawable->visual);
    if (selected && target->index_bits)
        target->base_format = GL_COLOR_INDEX;
    else if (selected)
        target->base_format = drawable->visual.alpha_bits ? GL_RGBA : GL_RGB;
    target->has_front = selected & FRONT;
    if (target->has_front && drawable->front_is_stale)
        drawable->load_front(drawable, context);
}

static struct pipe_image attached_layer(const struct gl_attachment *attachment)
{
    struct pipe_image image = gl_attachment_image(attachment)->pipe;
    image.layer += attachment->layer;
    return image;
}

static void describe_attachment(struct gl_render_target *target,
                                const struct gl_attachment *attachment, unsigned point)
{
    const struct gl_stored_image *image = gl_attachment_image(attachment);
    target->pipe.width = UTIL_MIN(target->pipe.width, (uint32_t)image->size[0]);
    target->pipe.height = UTIL_MIN(target->pipe.height, (uint32_t)image->size[1]);
    target->samples = image->pipe.resource->layout.samples;
    if (point == GL_POINT_DEPTH)
        target->depth_bits = gl_internal_format_bits(image->format, GL_COMPONENT_DEPTH);
    if (point == GL_POINT_STENCIL)
        target->stencil_bits = gl_internal_format_bits(image->format, GL_COMPONENT_STENCIL);
    if (point >= GL_POINT_DEPTH)
        assign_image(&target->pipe.depth_stencil, attached_layer(attachment));
}

static void resolve_object(struct gl_context *context, struct gl_render_target *target,
                           const struct gl_framebuffer *framebuffer, GLenum buffer)
{
    target->status = gl_framebuffer_status(context, framebuffer);
    if (target->status != GL_FRAMEBUFFER_COMPLETE)
        return;

    target->pipe.width = target->pipe.height = UINT32_MAX;
    for (unsigned point = 0; point < GL_POINT_COUNT; point++) {
        if (framebuffer->attachments[point].object)
            describe_attachment(target, &framebuffer->attachments[point], point);
    }

    const struct gl_attachment *color = gl_selected_attachment(framebuffer, buffer);
    if (color) {
        const struct gl_base_format *base = gl_attachment_image(color)->format->base;
        assign_image(&target->pipe.color[0], attached_layer(color));
        target->base_format = base->name;
        for (unsigned c = 0; c < 4; c++)
            target->color_bits[c] = base->feeds[c] >= 0 ? 8 : 0;
    }
}

static void resolve(struct gl_context *context, struct gl_framebuffer_binding *binding)
{
    bool reading = binding == &context->framebuffer.read;
    struct gl_render_target target;
    memset(&target, 0, sizeof target);
    if (binding->object)
        resolve_object(context, &target, binding->object, binding->seen_buffer);
    else if (binding->drawable)
        resolve_drawable(context, &target, binding->drawable, binding->seen_buffer, reading);
    else
        target.status = GL_FRAMEBUFFER_UNDEFINED;

    if (!reading)
        context->dirty |= GL_DIRTY_FRAMEBUFFER;
    gl_render_target_finish(&binding->target);
    binding->target = target;
    binding->valid = true;
}

static const struct gl_render_target *current_target(struct gl_context *context,
                                                     struct gl_framebuffer_binding *binding)
{
    uint64_t stamp = binding->drawable ? binding->drawable->generation : 0;
    if (binding->object)
        stamp = gl_framebuffer_stamp(binding->object);
    GLenum buffer = *gl_binding_buffer(context, binding);
    if (UTIL_UNLIKELY(!binding->valid || stamp != binding->seen_stamp ||
                      buffer != binding->seen_buffer)) {
        binding->seen_stamp = stamp;
        binding->seen_buffer = buffer;
        resolve(context, binding);
    }
    return &binding->target;
}

const struct gl_render_target *gl_draw_target(struct gl_context *context)
{
    return current_target(context, &context->framebuffer.draw);
}

const struct gl_render_target *gl_read_target(struct gl_context *context)
{
    return current_target(context, &context->framebuffer.read);
}

static const struct gl_render_target *if_complete(struct gl_context *context,
                                                  const struct gl_render_target *target)
{
    bool complete = target->status == GL_FRAMEBUFFER_COMPLETE;
    return gl_require(context, complete, GL_INVALID_FRAMEBUFFER_OPERATION) ? target : NULL;
}

const struct gl_render_target *gl_target_for_drawing(struct gl_context *context)
{
    const struct gl_render_target *target = gl_draw_target(context);
    context->framebuffer.front_changed |= target->has_front;
    context->framebuffer.palette_changed = false;
    return if_complete(context, target);
}

const struct gl_render_target *gl_target_for_reading(struct gl_context *context)
{
    return if_complete(context, gl_read_target(context));
}

void gl_framebuffer_set_drawables(struct gl_context *context, struct gl_drawable *draw,
                                  struct gl_drawable *read)
{
    struct gl_framebuffer_state *state = &context->framebuffer;
    state->draw.drawable = draw;
    state->read.drawable = read;
    /* Indices are masked to the buffer that they are drawn to, whatever the context was made for.
     */
    if (draw && gl_is_index_mode(context))
        context->visual.index_bits = draw->visual.index_bits;
    /* An idle context must not keep the surfaces of a window that has gone. */
    gl_render_target_finish(&state->draw.target);
    gl_render_target_finish(&state->read.target);
    state->draw.valid = state->read.valid = false;
    context->dirty |= GL_DIRTY_FRAMEBUFFER;
}
