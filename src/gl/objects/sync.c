/* The commands of fences. Making one finishes the work before it, so it is born signalled, and no
 * context ever waits for another. */
#include "gl/objects/sync.h"

#include "gl/commands.h"

#include <stdlib.h>

static void destroy_sync(struct gl_object *object)
{
    free(object);
}

GLsync gl_fence_sync(struct gl_context *context, GLenum condition, GLbitfield flags)
{
    if (!gl_require(context, condition == GL_SYNC_GPU_COMMANDS_COMPLETE, GL_INVALID_ENUM) ||
        !gl_require(context, flags == 0, GL_INVALID_VALUE))
        return NULL;
    struct gl_object *sync = context->pipe->finish(context->pipe) ? malloc(sizeof *sync) : NULL;
    GLuint name = sync ? gl_names_reserve(&context->shared->syncs, 1) : 0;
    if (!gl_require(context, name, GL_OUT_OF_MEMORY)) {
        free(sync);
        return NULL;
    }
    gl_object_init(sync, name, destroy_sync);
    gl_names_insert(&context->shared->syncs, sync);
    return (GLsync)(uintptr_t)name;
}

GLboolean gl_is_sync(struct gl_context *context, GLsync sync)
{
    return gl_find_sync(context, sync) != NULL;
}

void gl_delete_sync(struct gl_context *context, GLsync sync)
{
    if (sync && gl_require(context, gl_is_sync(context, sync), GL_INVALID_VALUE))
        gl_names_remove(&context->shared->syncs, (GLuint)(uintptr_t)sync);
}

GLenum gl_client_wait_sync(struct gl_context *context, GLsync sync, GLbitfield flags,
                           GLuint64 timeout)
{
    (void)timeout;
    bool valid = gl_is_sync(context, sync) && !(flags & ~GL_SYNC_FLUSH_COMMANDS_BIT);
    return gl_require(context, valid, GL_INVALID_VALUE) ? GL_ALREADY_SIGNALED : GL_WAIT_FAILED;
}

void gl_wait_sync(struct gl_context *context, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    gl_require(context, gl_is_sync(context, sync) && !flags && timeout == GL_TIMEOUT_IGNORED,
               GL_INVALID_VALUE);
}

void gl_get_synciv(struct gl_context *context, GLsync sync, GLenum pname, GLsizei count,
                   GLsizei *length, GLint *values)
{
    /* From GL_OBJECT_TYPE: then the condition, the status and the flags. */
    static const GLint answers[] = {GL_SYNC_FENCE, GL_SYNC_GPU_COMMANDS_COMPLETE, GL_SIGNALED, 0};
    if (!gl_require(context, gl_is_sync(context, sync) && count >= 0, GL_INVALID_VALUE) ||
        !gl_require(context, pname - GL_OBJECT_TYPE < UTIL_COUNT(answers), GL_INVALID_ENUM))
        return;
    if (count)
        values[0] = answers[pname - GL_OBJECT_TYPE];
    if (length)
        *length = UTIL_MIN(count, 1);
}
