/* GL errors (section 2.5). */
#include "gl/commands.h"
#include "gl/debug.h"
#include "util/options.h"

#include <stdio.h>

static const char *error_name(GLenum error)
{
    static const char names[][34] = {
        "GL_INVALID_ENUM",
        "GL_INVALID_VALUE",
        "GL_INVALID_OPERATION",
        "GL_STACK_OVERFLOW",
        "GL_STACK_UNDERFLOW",
        "GL_OUT_OF_MEMORY",
        "GL_INVALID_FRAMEBUFFER_OPERATION",
    };
    return error == GL_TABLE_TOO_LARGE ? "GL_TABLE_TOO_LARGE" : names[error - GL_INVALID_ENUM];
}

void gl_error(struct gl_context *context, GLenum error)
{
    if (context->error == GL_NO_ERROR)
        context->error = error;
    if (!context->debug.enabled && !util_debug(UTIL_DEBUG_ERRORS))
        return;

    char text[128];
    snprintf(text, sizeof text, "%s in %s", error_name(error), context->command);
    if (util_debug(UTIL_DEBUG_ERRORS))
        util_log("%s", text);
    gl_debug_report(context, &(struct gl_message){GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, error,
                                                  GL_DEBUG_SEVERITY_HIGH, strlen(text), text});
}

GLenum gl_get_error(struct gl_context *context)
{
    GLenum error = context->error;
    context->error = GL_NO_ERROR;
    return error;
}
