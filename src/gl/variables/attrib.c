/* The attribute stacks. The state table says which plain values a group has; what refers to
 * objects is saved beside them. */
#include "gl/variables/attrib.h"

#include "gl/commands.h"
#include "gl/framebuffer/buffers.h"
#include "gl/framebuffer/target.h"
#include "gl/settings/material.h"
#include "gl/texture/snapshot.h"
#include "gl/variables/table.h"
#include "gl/vertex/arrays.h"

#include <stdlib.h>

struct gl_attrib_frame {
    struct gl_attrib_frame *below;
    GLbitfield mask;
    struct gl_saved_arrays *arrays;
    struct gl_buffer *pack, *unpack;
    struct gl_texture_snapshot *textures;
    GLenum draw_buffer, read_buffer;
    char values[]; /* in the table's order */
};

static void destroy_frame(struct gl_attrib_frame *frame)
{
    gl_saved_arrays_destroy(frame->arrays);
    gl_texture_snapshot_destroy(frame->textures);
    gl_buffer_assign(&frame->pack, NULL);
    gl_buffer_assign(&frame->unpack, NULL);
    free(frame);
}

static struct gl_attrib_frame *save_values(struct gl_context *context, enum gl_side side,
                                           GLbitfield mask)
{
    const struct gl_variable *end = gl_variables + gl_saved_variable_count;
    size_t size = 0;
    for (const struct gl_variable *variable = gl_variables; variable < end; variable++) {
        if (variable->groups[side] & mask)
            size += (size_t)variable->size * gl_variable_copies(variable);
    }
    struct gl_attrib_frame *frame = malloc(sizeof *frame + size);
    if (!frame)
        return NULL;
    *frame = (struct gl_attrib_frame){.mask = mask};

    char *next = frame->values;
    for (const struct gl_variable *variable = gl_variables; variable < end; variable++) {
        if (!(variable->groups[side] & mask))
            continue;
        for (unsigned copy = 0; copy < gl_variable_copies(variable); copy++) {
            memcpy(next, gl_variable_copy(context, variable, copy), variable->size);
            next += variable->size;
        }
    }
    return frame;
}

static void restore_values(struct gl_context *context, enum gl_side side,
                           const struct gl_attrib_frame *frame)
{
    const struct gl_variable *end = gl_variables + gl_saved_variable_count;
    const char *next = frame->values;
    for (const struct gl_variable *variable = gl_variables; variable < end; variable++) {
        if (!(variable->groups[side] & frame->mask))
            continue;
        for (unsigned copy = 0; copy < gl_variable_copies(variable); copy++) {
            gl_set_bytes(context, gl_variable_copy(context, variable, copy), next, variable->size,
                         variable->dirty);
            next += variable->size;
        }
    }
}

static struct gl_attrib_frame *save_server(struct gl_context *context, GLbitfield mask)
{
    gl_settle_materials(context);
    struct gl_attrib_frame *frame = save_values(context, GL_SERVER_SIDE, mask);
    if (!frame)
        return NULL;
    frame->draw_buffer = *gl_binding_buffer(context, &context->framebuffer.draw);
    frame->read_buffer = *gl_binding_buffer(context, &context->framebuffer.read);
    if (mask & GL_TEXTURE_BIT) {
        frame->textures = gl_texture_snapshot_create(context);
        if (!frame->textures) {
            destroy_frame(frame);
            return NULL;
        }
    }
    return frame;
}

static void restore_server(struct gl_context *context, const struct gl_attrib_frame *frame)
{
    gl_settle_materials(context);
    restore_values(context, GL_SERVER_SIDE, frame);
    if (frame->mask & GL_COLOR_BUFFER_BIT)
        gl_restore_selected_buffer(context, &context->framebuffer.draw, frame->draw_buffer);
    if (frame->mask & GL_PIXEL_MODE_BIT)
        gl_restore_selected_buffer(context, &context->framebuffer.read, frame->read_buffer);
    if (frame->textures)
        gl_texture_snapshot_restore(context, frame->textures);
}

static struct gl_attrib_frame *save_client(struct gl_context *context, GLbitfield mask)
{
    struct gl_attrib_frame *frame = save_values(context, GL_CLIENT_SIDE, mask);
    if (frame && mask & GL_CLIENT_PIXEL_STORE_BIT) {
        gl_buffer_assign(&frame->pack, context->buffers.pack);
        gl_buffer_assign(&frame->unpack, context->buffers.unpack);
    }
    if (frame && mask & GL_CLIENT_VERTEX_ARRAY_BIT) {
        frame->arrays = gl_save_arrays(context);
        if (!frame->arrays) {
            destroy_frame(frame);
            return NULL;
        }
    }
    return frame;
}

static void restore_client(struct gl_context *context, const struct gl_attrib_frame *frame)
{
    restore_values(context, GL_CLIENT_SIDE, frame);
    if (frame->mask & GL_CLIENT_PIXEL_STORE_BIT) {
        const struct gl_names *names = &context->shared->buffers;
        gl_buffer_assign(&context->buffers.pack, gl_buffer_unless_deleted(names, frame->pack));
        gl_buffer_assign(&context->buffers.unpack, gl_buffer_unless_deleted(names, frame->unpack));
    }
    if (frame->arrays)
        gl_restore_arrays(context, frame->arrays);
}

static void push(struct gl_context *context, struct gl_attrib_stack *stack,
                 struct gl_attrib_frame *frame)
{
    if (!gl_require(context, frame, GL_OUT_OF_MEMORY))
        return;
    frame->below = stack->top;
    stack->top = frame;
    stack->depth++;
}

static void drop(struct gl_attrib_stack *stack)
{
    struct gl_attrib_frame *frame = stack->top;
    stack->top = frame->below;
    stack->depth--;
    destroy_frame(frame);
}

void gl_push_attrib(struct gl_context *context, GLbitfield mask)
{
    if (gl_require(context, context->attribs.depth < GL_ATTRIB_STACK_SIZE, GL_STACK_OVERFLOW))
        push(context, &context->attribs, save_server(context, mask));
}

void gl_pop_attrib(struct gl_context *context)
{
    if (!gl_require(context, context->attribs.top, GL_STACK_UNDERFLOW))
        return;
    restore_server(context, context->attribs.top);
    drop(&context->attribs);
}

void gl_push_client_attrib(struct gl_context *context, GLbitfield mask)
{
    struct gl_attrib_stack *stack = &context->client_attribs;
    if (gl_require(context, stack->depth < GL_ATTRIB_STACK_SIZE, GL_STACK_OVERFLOW))
        push(context, stack, save_client(context, mask));
}

void gl_pop_client_attrib(struct gl_context *context)
{
    if (!gl_require(context, context->client_attribs.top, GL_STACK_UNDERFLOW))
        return;
    restore_client(context, context->client_attribs.top);
    drop(&context->client_attribs);
}

/* Only one share group is locked at a time, so that two copies cannot deadlock. */
bool gl_attrib_copy(struct gl_context *target, struct gl_context *source, GLbitfield mask)
{
    gl_lock(source);
    struct gl_attrib_frame *frame = save_server(source, mask);
    gl_unlock(source);
    if (!frame)
        return false;

    gl_lock(target);
    restore_server(target, frame);
    gl_unlock(target);

    gl_lock(source);
    destroy_frame(frame);
    gl_unlock(source);
    return true;
}

void gl_attrib_finish(struct gl_context *context)
{
    while (context->attribs.top)
        drop(&context->attribs);
    while (context->client_attribs.top)
        drop(&context->client_attribs);
}
