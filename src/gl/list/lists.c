/* The commands that make, call and delete display lists. */
#include "gl/commands.h"
#include "gl/list/list.h"
#include "gl/vertex/batch.h"

#include <stdlib.h>

/* A list that calls itself twice would run for 2^64 calls. After this many have been too deep, the
 * outermost call makes no more. */
enum {
    REFUSAL_LIMIT = 1 << 12
};

static void destroy_list(struct gl_object *object)
{
    struct gl_list *list = (struct gl_list *)object;
    gl_recording_finish(&list->recording);
    pipe_resource_assign(&list->vertices, NULL);
    free(list);
}

/* An empty list, in place of any that had the name. */
static struct gl_list *create_list(struct gl_context *context, GLuint name)
{
    struct gl_list *list = calloc(1, sizeof *list);
    if (!list)
        return NULL;
    gl_object_init(&list->object, name, destroy_list);
    return gl_names_insert(&context->shared->lists, &list->object) ? list : NULL;
}

GLuint gl_gen_lists(struct gl_context *context, GLsizei range)
{
    if (!gl_require(context, range >= 0, GL_INVALID_VALUE) || range == 0)
        return 0;
    GLuint first = gl_names_reserve(&context->shared->lists, (uint32_t)range);
    for (GLsizei i = 0; first && i < range; i++) {
        if (!create_list(context, first + (GLuint)i)) {
            gl_delete_lists(context, first, range);
            first = 0;
        }
    }
    gl_require(context, first, GL_OUT_OF_MEMORY);
    return first;
}

GLboolean gl_is_list(struct gl_context *context, GLuint list)
{
    return gl_names_contains(&context->shared->lists, list);
}

void gl_delete_lists(struct gl_context *context, GLuint list, GLsizei range)
{
    if (gl_require(context, range >= 0, GL_INVALID_VALUE))
        gl_names_remove_range(&context->shared->lists, list, (uint32_t)range);
}

static void set_compiling(struct gl_context *context, GLuint name, GLenum mode)
{
    context->list.name = name;
    context->list.mode = mode;
    context->phase = name ? GL_PHASE_COMPILING : 0;
    gl_batch_update_gates(context);
}

void gl_new_list(struct gl_context *context, GLuint list, GLenum mode)
{
    if (gl_require(context, list, GL_INVALID_VALUE) &&
        gl_require(context, mode == GL_COMPILE || mode == GL_COMPILE_AND_EXECUTE,
                   GL_INVALID_ENUM) &&
        gl_require(context, !context->list.name, GL_INVALID_OPERATION))
        set_compiling(context, list, mode);
}

void gl_end_list(struct gl_context *context)
{
    struct gl_recording *recording = &context->list.recording;
    if (!gl_require(context, context->list.name, GL_INVALID_OPERATION))
        return;
    struct gl_list *list = recording->failed ? NULL : create_list(context, context->list.name);
    if (gl_require(context, list, GL_OUT_OF_MEMORY)) {
        list->recording = *recording;
        *recording = (struct gl_recording){0};
        gl_list_bake(context, list);
        gl_recording_trim(&list->recording);
    }
    gl_recording_finish(recording);
    set_compiling(context, 0, 0);
}

static void replay(struct gl_context *context, const struct gl_recording *recording)
{
    for (const struct gl_node *node = gl_first_node(recording); node;
         node = gl_next_node(recording, node)) {
        const struct gl_node_type *type = node->type;
        context->command = type->command;
        if (UTIL_UNLIKELY(context->phase & GL_PHASE_PRIMITIVE) &&
            !(type->flags & GL_NODE_ANYWHERE)) {
            gl_error(context, GL_INVALID_OPERATION);
            continue;
        }
        if (type->flags & GL_NODE_FLUSH)
            gl_flush_vertices(context);
        type->replay(context, node + 1);
    }
}

static void call_list(struct gl_context *context, GLuint list)
{
    struct gl_list_state *state = &context->list;
    const struct gl_list *object = (void *)gl_names_find(&context->shared->lists, list);
    if (state->nesting == 0)
        state->refusals = 0;
    if (!object || state->refusals == REFUSAL_LIMIT)
        return;
    if (state->nesting == GL_LIST_NESTING_LIMIT) {
        state->refusals++;
        return;
    }
    state->nesting++;
    replay(context, &object->recording);
    state->nesting--;
}

void gl_call_list(struct gl_context *context, GLuint list)
{
    if (gl_require(context, list, GL_INVALID_VALUE))
        call_list(context, list);
}

/* 0 if the type is not valid. */
static size_t offset_size(GLenum type)
{
    static const uint8_t sizes[] = {1, 1, 2, 2, 4, 4, 4, 2, 3, 4}; /* GL_BYTE to GL_4_BYTES */
    return type - GL_BYTE < UTIL_COUNT(sizes) ? sizes[type - GL_BYTE] : 0;
}

static GLuint read_offset(GLenum type, const GLubyte *bytes)
{
    union {
        GLshort s;
        GLushort us;
        GLuint ui;
        GLfloat f;
    } value;
    GLuint offset = 0;
    switch (type) {
    case GL_BYTE:
        return (GLuint)(GLbyte)bytes[0];
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
        memcpy(&value, bytes, 2);
        return type == GL_SHORT ? (GLuint)value.s : value.us;
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_FLOAT:
        memcpy(&value, bytes, 4);
        return type == GL_FLOAT ? (GLuint)gl_query_integer(truncf(value.f), false) : value.ui;
    default:
        for (size_t i = 0; i < offset_size(type); i++)
            offset = offset << 8 | bytes[i];
        return offset;
    }
}

void gl_call_lists(struct gl_context *context, GLsizei n, GLenum type, const void *lists)
{
    size_t size = offset_size(type);
    if (!gl_require(context, size, GL_INVALID_ENUM) ||
        !gl_require(context, n >= 0, GL_INVALID_VALUE))
        return;
    GLuint base = context->list.base;
    for (size_t i = 0; lists && i < (size_t)n; i++)
        call_list(context, base + read_offset(type, (const GLubyte *)lists + i * size));
}

struct call_lists {
    GLsizei count;
    GLenum type;
    GLubyte offsets[];
};

static void replay_call_lists(struct gl_context *context, const void *payload)
{
    const struct call_lists *call = payload;
    gl_call_lists(context, call->count, call->type, call->offsets);
}

bool gl_record_call_lists(struct gl_context *context, GLsizei n, GLenum type, const void *lists)
{
    static const struct gl_node_type node = {"glCallLists", GL_NODE_ANYWHERE, replay_call_lists,
                                             NULL};
    GLsizei count = lists ? n : UTIL_MIN(n, 0);
    size_t size = gl_array_size(count, offset_size(type));
    struct call_lists *call = gl_record(context, &node, sizeof *call + size);
    if (call) {
        *call = (struct call_lists){count, type};
        if (lists)
            memcpy(call->offsets, lists, size);
    }
    return true;
}

void gl_list_base(struct gl_context *context, GLuint base)
{
    context->list.base = base;
}
