/* glBegin, glEnd and glRect, and the compiling of them and of vertices. */
#include "gl/vertex/immediate.h"

#include "gl/commands.h"
#include "gl/framebuffer/target.h"
#include "gl/vertex/nodes.h"
#include "util/thread.h"

/* The batch may be drawn much later, but the error is due now. */
static bool has_complete_framebuffer(struct gl_context *context)
{
    const struct gl_framebuffer_binding *binding = &context->framebuffer.draw;
    if (context->batch.range_count || (!binding->object && binding->drawable) ||
        context->render_mode != GL_RENDER)
        return true;
    gl_lock(context);
    bool complete = gl_target_for_drawing(context);
    gl_unlock(context);
    return complete;
}

void gl_begin(struct gl_context *context, GLenum mode)
{
    if (gl_require(context, mode <= GL_POLYGON, GL_INVALID_ENUM) &&
        has_complete_framebuffer(context))
        gl_batch_begin(context, mode);
}

void gl_end(struct gl_context *context)
{
    if (gl_require(context, context->phase & GL_PHASE_PRIMITIVE, GL_INVALID_OPERATION))
        gl_batch_end(context);
}

static void replay_begin(struct gl_context *context, const void *payload)
{
    gl_begin(context, *(const GLenum *)payload);
}

static void replay_end(struct gl_context *context, const void *payload)
{
    (void)payload;
    gl_end(context);
}

static void replay_attribute(struct gl_context *context, const void *payload)
{
    const struct gl_attribute_payload *node = payload;
    gl_vector value;
    memcpy(&value, node->value, sizeof value);
    gl_set_attribute(context, node->attribute, node->size, value);
}

const struct gl_node_type gl_begin_node = {"glBegin", 0, replay_begin, NULL};
const struct gl_node_type gl_end_node = {"glEnd", GL_NODE_ANYWHERE, replay_end, NULL};
const struct gl_node_type gl_attribute_node = {"glVertex", GL_NODE_ANYWHERE, replay_attribute,
                                               NULL};

bool gl_record_begin(struct gl_context *context, GLenum mode)
{
    GLenum *payload = gl_record(context, &gl_begin_node, sizeof mode);
    if (payload)
        *payload = mode;
    return true;
}

bool gl_record_end(struct gl_context *context)
{
    gl_record(context, &gl_end_node, 0);
    return true;
}

void gl_record_attribute(struct gl_context *context, unsigned attribute, unsigned size,
                         gl_vector value)
{
    struct gl_attribute_payload *node = gl_record(context, &gl_attribute_node, sizeof *node);
    if (!node)
        return;
    node->attribute = attribute;
    node->size = size;
    memcpy(node->value, &value, sizeof value);
}

void gl_take_attribute(struct gl_context *context, unsigned attribute, unsigned size,
                       gl_vector value)
{
    /* Entry points that only copy floats leave the program's floating-point mode alone. */
    util_float_mode mode = util_float_mode_enter();
    if (context->phase & GL_PHASE_COMPILING)
        gl_record_attribute(context, attribute, size, value);
    if (context->list.mode != GL_COMPILE)
        gl_set_attribute(context, attribute, size, value);
    util_float_mode_leave(mode);
}

void gl_refuse_texture_unit(struct gl_context *context)
{
    context->command = "glMultiTexCoord";
    if (context->phase & GL_PHASE_COMPILING)
        gl_record_error(context, GL_INVALID_ENUM);
    if (context->list.mode != GL_COMPILE)
        gl_error(context, GL_INVALID_ENUM);
}

/* Section 2.10. */
static void send_corners(struct gl_context *context, gl_attribute_sink *sink, gl_vector corners)
{
    sink(context, GL_ATTRIBUTE_POSITION, 2, (gl_vector){corners[0], corners[1], 0, 1});
    sink(context, GL_ATTRIBUTE_POSITION, 2, (gl_vector){corners[2], corners[1], 0, 1});
    sink(context, GL_ATTRIBUTE_POSITION, 2, (gl_vector){corners[2], corners[3], 0, 1});
    sink(context, GL_ATTRIBUTE_POSITION, 2, (gl_vector){corners[0], corners[3], 0, 1});
}

void gl_rect(struct gl_context *context, unsigned size, gl_vector value)
{
    (void)size;
    if (!has_complete_framebuffer(context))
        return;
    gl_batch_begin(context, GL_POLYGON);
    send_corners(context, gl_set_attribute, value);
    gl_batch_end(context);
}

bool gl_record_rect(struct gl_context *context, unsigned size, gl_vector value)
{
    (void)size;
    gl_record_begin(context, GL_POLYGON);
    send_corners(context, gl_record_attribute, value);
    return gl_record_end(context);
}
