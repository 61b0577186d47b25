/* The commands of occlusion queries. */
#include "gl/objects/queries.h"

#include "gl/commands.h"

#include <stdlib.h>

struct gl_query {
    struct gl_object object;
    struct pipe_context *pipe;
    struct pipe_query *counter; /* NULL if there was no memory for it */
};

static void drop_counter(struct gl_query *query)
{
    if (query->counter)
        query->pipe->destroy_query(query->pipe, query->counter);
    query->counter = NULL;
}

static void destroy_query(struct gl_object *object)
{
    drop_counter((struct gl_query *)object);
    free(object);
}

static struct gl_query *find_query(struct gl_context *context, GLuint name)
{
    return (struct gl_query *)gl_names_find(&context->queries.objects, name);
}

static struct gl_query *create_query(struct gl_context *context, GLuint name)
{
    struct gl_query *query = calloc(1, sizeof *query);
    if (!query)
        return NULL;
    gl_object_init(&query->object, name, destroy_query);
    query->pipe = context->pipe;
    return gl_names_insert(&context->queries.objects, &query->object) ? query : NULL;
}

static void stop_counting(struct gl_context *context)
{
    context->pipe->end_query(context->pipe);
    context->queries.active = NULL;
}

void gl_queries_finish(struct gl_context *context)
{
    if (context->queries.active)
        stop_counting(context);
    gl_names_finish(&context->queries.objects);
}

void gl_gen_queries(struct gl_context *context, GLsizei n, GLuint *ids)
{
    gl_generate_names(context, &context->queries.objects, n, ids);
}

void gl_delete_queries(struct gl_context *context, GLsizei n, const GLuint *ids)
{
    gl_require(context, n >= 0, GL_INVALID_VALUE);
    for (GLsizei i = 0; ids && i < n; i++) {
        if (context->queries.active && context->queries.active->object.name == ids[i])
            stop_counting(context);
        gl_names_remove(&context->queries.objects, ids[i]);
    }
}

GLboolean gl_is_query(struct gl_context *context, GLuint id)
{
    return find_query(context, id) != NULL;
}

void gl_begin_query(struct gl_context *context, GLenum target, GLuint id)
{
    if (!gl_require(context, target == GL_SAMPLES_PASSED, GL_INVALID_ENUM) ||
        !gl_require(context, id && !context->queries.active, GL_INVALID_OPERATION))
        return;
    struct gl_query *query = find_query(context, id);
    if (!query)
        query = create_query(context, id);
    if (!gl_require(context, query, GL_OUT_OF_MEMORY))
        return;
    drop_counter(query);
    query->counter = context->pipe->begin_query(context->pipe);
    if (gl_require(context, query->counter, GL_OUT_OF_MEMORY))
        context->queries.active = query;
}

void gl_end_query(struct gl_context *context, GLenum target)
{
    if (gl_require(context, target == GL_SAMPLES_PASSED, GL_INVALID_ENUM) &&
        gl_require(context, context->queries.active, GL_INVALID_OPERATION))
        stop_counting(context);
}

void gl_get_queryiv(struct gl_context *context, GLenum target, GLenum pname, GLint *params)
{
    const struct gl_query *active = context->queries.active;
    if (!gl_require(context, target == GL_SAMPLES_PASSED, GL_INVALID_ENUM))
        return;
    if (pname == GL_QUERY_COUNTER_BITS)
        *params = 32;
    else if (gl_require(context, pname == GL_CURRENT_QUERY, GL_INVALID_ENUM))
        *params = active ? (GLint)active->object.name : 0;
}

/* A result is always available, as asking for it makes the back end do the work. */
static void get_result(struct gl_context *context, GLuint id, GLenum pname, GLuint limit,
                       GLuint *result)
{
    const struct gl_query *query = find_query(context, id);
    if (!gl_require(context, query && query != context->queries.active, GL_INVALID_OPERATION))
        return;
    if (pname == GL_QUERY_RESULT_AVAILABLE) {
        *result = GL_TRUE;
    } else if (gl_require(context, pname == GL_QUERY_RESULT, GL_INVALID_ENUM)) {
        uint64_t count =
            query->counter ? query->pipe->wait_for_query(query->pipe, query->counter) : 0;
        *result = (GLuint)UTIL_MIN(count, limit);
    }
}

void gl_get_query_objectuiv(struct gl_context *context, GLuint id, GLenum pname, GLuint *params)
{
    get_result(context, id, pname, UINT32_MAX, params);
}

void gl_get_query_objectiv(struct gl_context *context, GLuint id, GLenum pname, GLint *params)
{
    get_result(context, id, pname, INT32_MAX, (GLuint *)params);
}
