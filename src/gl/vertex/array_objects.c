/* Whole sets of arrays: vertex array objects, and what glPushClientAttrib saves. */
#include "gl/commands.h"
#include "gl/vertex/arrays.h"

#include <stdlib.h>

struct gl_saved_arrays {
    GLuint name;
    struct gl_arrays arrays;
    struct gl_buffer *binding;
};

static void destroy_vertex_array(struct gl_object *object)
{
    gl_arrays_finish(&((struct gl_vertex_array *)object)->arrays);
    free(object);
}

/* Where the arrays of a name that is in use are kept while it is not bound. */
static struct gl_arrays *find_home(struct gl_array_state *state, GLuint name)
{
    if (!name)
        return &state->unnamed;
    struct gl_vertex_array *object = (void *)gl_names_find(&state->objects, name);
    if (object)
        return &object->arrays;

    object = malloc(sizeof *object);
    if (!object)
        return NULL;
    gl_object_init(&object->object, name, destroy_vertex_array);
    gl_arrays_init(&object->arrays);
    return gl_names_insert(&state->objects, &object->object) ? &object->arrays : NULL;
}

void gl_gen_vertex_arrays(struct gl_context *context, GLsizei n, GLuint *arrays)
{
    gl_generate_names(context, &context->array.objects, n, arrays);
}

void gl_bind_vertex_array(struct gl_context *context, GLuint array)
{
    struct gl_array_state *state = &context->array;
    if (array == state->bound_name ||
        !gl_require(context, !array || gl_names_contains(&state->objects, array),
                    GL_INVALID_OPERATION))
        return;
    struct gl_arrays *old_home = find_home(state, state->bound_name);
    struct gl_arrays *new_home = find_home(state, array);
    if (!gl_require(context, old_home && new_home, GL_OUT_OF_MEMORY))
        return;
    *old_home = state->bound;
    state->bound = *new_home;
    *new_home = (struct gl_arrays){0};
    state->bound_name = array;
}

void gl_delete_vertex_arrays(struct gl_context *context, GLsizei n, const GLuint *arrays)
{
    gl_require(context, n >= 0, GL_INVALID_VALUE);
    for (GLsizei i = 0; arrays && i < n; i++) {
        if (arrays[i] == context->array.bound_name)
            gl_bind_vertex_array(context, 0);
        gl_names_remove(&context->array.objects, arrays[i]);
    }
}

GLboolean gl_is_vertex_array(struct gl_context *context, GLuint array)
{
    return gl_names_find(&context->array.objects, array) != NULL;
}

static void copy_arrays(struct gl_arrays *target, const struct gl_arrays *source)
{
    for (unsigned i = 0; i < GL_ATTRIBUTE_ARRAY_COUNT; i++)
        gl_buffer_assign(&target->arrays[i].buffer, source->arrays[i].buffer);
    gl_buffer_assign(&target->elements, source->elements);
    *target = *source;
}

struct gl_saved_arrays *gl_save_arrays(struct gl_context *context)
{
    struct gl_saved_arrays *saved = calloc(1, sizeof *saved);
    if (!saved)
        return NULL;
    saved->name = context->array.bound_name;
    copy_arrays(&saved->arrays, &context->array.bound);
    gl_buffer_assign(&saved->binding, context->buffers.array);
    return saved;
}

/* An object that has been deleted since does not come back. */
void gl_restore_arrays(struct gl_context *context, const struct gl_saved_arrays *saved)
{
    gl_buffer_assign(&context->buffers.array,
                     gl_buffer_unless_deleted(&context->shared->buffers, saved->binding));
    if (saved->name && !gl_is_vertex_array(context, saved->name))
        return;
    gl_bind_vertex_array(context, saved->name);
    copy_arrays(&context->array.bound, &saved->arrays);
}

void gl_saved_arrays_destroy(struct gl_saved_arrays *saved)
{
    if (!saved)
        return;
    gl_arrays_finish(&saved->arrays);
    gl_buffer_assign(&saved->binding, NULL);
    free(saved);
}
