/* Render modes: selection and feedback. */
#include "gl/feedback.h"

#include "gl/commands.h"

static void write_word(struct gl_selection *selection, GLuint word)
{
    if (selection->used < (GLuint)selection->size)
        selection->buffer[selection->used] = word;
    selection->used += selection->used <= (GLuint)selection->size;
}

static GLuint scale_depth(float depth)
{
    return (GLuint)(UTIL_CLAMP(depth, 0, 1) * 4294967295.0 + 0.5);
}

/* Call before the name stack changes. */
static void close_hit(struct gl_context *context)
{
    struct gl_selection *selection = &context->selection;
    gl_flush_vertices(context);
    if (!selection->hit)
        return;
    write_word(selection, selection->depth);
    write_word(selection, scale_depth(selection->nearest));
    write_word(selection, scale_depth(selection->farthest));
    for (GLuint i = 0; i < selection->depth; i++)
        write_word(selection, selection->names[i]);
    selection->hit_count += selection->used <= (GLuint)selection->size;
    selection->hit = false;
}

void gl_select_primitive(struct gl_context *context, const struct gl_captured_vertex *vertices,
                         unsigned count, bool restarts_stipple)
{
    (void)restarts_stipple;
    struct gl_selection *selection = &context->selection;
    if (!selection->hit) {
        selection->hit = true;
        selection->nearest = 1;
        selection->farthest = 0;
    }
    for (unsigned i = 0; i < count; i++) {
        selection->nearest = UTIL_MIN(vertices[i].window[2], selection->nearest);
        selection->farthest = UTIL_MAX(vertices[i].window[2], selection->farthest);
    }
}

void gl_select_buffer(struct gl_context *context, GLsizei size, GLuint *buffer)
{
    if (!gl_require(context, size >= 0 && (buffer || !size), GL_INVALID_VALUE) ||
        !gl_require(context, context->render_mode != GL_SELECT, GL_INVALID_OPERATION))
        return;
    context->selection.buffer = buffer;
    context->selection.size = size;
    context->selection.has_buffer = true;
}

/* The name stack's commands are ignored in other modes, errors and all. */
static bool may_change_names(struct gl_context *context, bool possible, GLenum error)
{
    if (context->render_mode != GL_SELECT || !gl_require(context, possible, error))
        return false;
    close_hit(context);
    return true;
}

void gl_init_names(struct gl_context *context)
{
    if (may_change_names(context, true, GL_NO_ERROR))
        context->selection.depth = 0;
}

void gl_load_name(struct gl_context *context, GLuint name)
{
    struct gl_selection *selection = &context->selection;
    if (may_change_names(context, selection->depth, GL_INVALID_OPERATION))
        selection->names[selection->depth - 1] = name;
}

void gl_push_name(struct gl_context *context, GLuint name)
{
    struct gl_selection *selection = &context->selection;
    if (may_change_names(context, selection->depth < GL_NAME_STACK_SIZE, GL_STACK_OVERFLOW))
        selection->names[selection->depth++] = name;
}

void gl_pop_name(struct gl_context *context)
{
    if (may_change_names(context, context->selection.depth, GL_STACK_UNDERFLOW))
        context->selection.depth--;
}

static void write_values(struct gl_feedback *feedback, const float *values, unsigned count)
{
    for (unsigned i = 0; i < count && feedback->used <= (GLuint)feedback->size; i++) {
        if (feedback->used < (GLuint)feedback->size)
            feedback->buffer[feedback->used] = values[i];
        feedback->used++;
    }
}

static void write_token(struct gl_feedback *feedback, GLuint token)
{
    write_values(feedback, &(float){(float)token}, 1);
}

/* Table 5.2 */
static void write_vertex(struct gl_context *context, const float *window, const float *color,
                         const float *texture)
{
    struct gl_feedback *feedback = &context->feedback;
    GLenum type = feedback->type;
    write_values(feedback, window, type == GL_2D ? 2 : type == GL_4D_COLOR_TEXTURE ? 4 : 3);
    if (type >= GL_3D_COLOR)
        write_values(feedback, color, gl_is_index_mode(context) ? 1 : 4);
    if (type >= GL_3D_COLOR_TEXTURE)
        write_values(feedback, texture, 4);
}

void gl_feed_back_primitive(struct gl_context *context, const struct gl_captured_vertex *vertices,
                            unsigned count, bool restarts_stipple)
{
    struct gl_feedback *feedback = &context->feedback;
    if (count == 1) {
        write_token(feedback, GL_POINT_TOKEN);
    } else if (count == 2) {
        write_token(feedback, restarts_stipple ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN);
    } else {
        write_token(feedback, GL_POLYGON_TOKEN);
        write_token(feedback, count);
    }
    for (unsigned i = 0; i < count; i++)
        write_vertex(context, vertices[i].window, vertices[i].color, vertices[i].texture[0]);
}

void gl_feed_back_raster_position(struct gl_context *context, GLenum token)
{
    const struct gl_raster_position *raster = &context->raster;
    if (context->render_mode != GL_FEEDBACK)
        return;
    write_token(&context->feedback, token);
    write_vertex(context, raster->window,
                 gl_is_index_mode(context) ? &raster->index : raster->color, raster->texture[0]);
}

void gl_pass_through(struct gl_context *context, GLfloat token)
{
    if (context->render_mode != GL_FEEDBACK)
        return;
    gl_flush_vertices(context);
    write_token(&context->feedback, GL_PASS_THROUGH_TOKEN);
    write_values(&context->feedback, &token, 1);
}

void gl_feedback_buffer(struct gl_context *context, GLsizei size, GLenum type, GLfloat *buffer)
{
    if (gl_require(context, context->render_mode != GL_FEEDBACK, GL_INVALID_OPERATION) &&
        gl_require(context, size >= 0 && (buffer || !size), GL_INVALID_VALUE) &&
        gl_require(context, type >= GL_2D && type <= GL_4D_COLOR_TEXTURE, GL_INVALID_ENUM))
        context->feedback = (struct gl_feedback){buffer, size, .has_buffer = true, .type = type};
}

GLint gl_render_mode(struct gl_context *context, GLenum mode)
{
    struct gl_selection *selection = &context->selection;
    struct gl_feedback *feedback = &context->feedback;
    bool ready = (mode != GL_SELECT || selection->has_buffer) &&
                 (mode != GL_FEEDBACK || feedback->has_buffer);
    if (!gl_require(context, mode >= GL_RENDER && mode <= GL_SELECT, GL_INVALID_ENUM) ||
        !gl_require(context, ready, GL_INVALID_OPERATION))
        return 0;

    close_hit(context);
    GLint result = context->render_mode == GL_SELECT ? selection->hit_count : (GLint)feedback->used;
    if (selection->used > (GLuint)selection->size || feedback->used > (GLuint)feedback->size)
        result = -1;
    selection->used = selection->depth = feedback->used = 0;
    selection->hit_count = 0;
    context->render_mode = mode;
    return result;
}
