/* Debug output: GL_KHR_debug and GL_ARB_debug_output. */
#pragma once

#include "gl/context.h"

enum {
    GL_DEBUG_MESSAGE_LIMIT = 4096, /* with the terminator, as is the next */
    GL_DEBUG_LABEL_LIMIT = 256,
    GL_DEBUG_LOG_SIZE = 64,
    GL_DEBUG_GROUP_LIMIT = 64, /* with the default group */
};

struct gl_message {
    GLenum source, type;
    GLuint id;
    GLenum severity;
    size_t length;
    char *text; /* terminated */
};

/* Gives a message that passes the filters to the program's callback, or else to the log. */
void gl_debug_report(struct gl_context *context, const struct gl_message *message);

void gl_debug_finish(struct gl_context *context);
