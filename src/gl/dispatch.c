/* The thread's current context, and finding entry points by name. */
#include "gl/dispatch.h"

#include "gl/context.h"

_Thread_local struct gl_context *gl_current_context __attribute__((tls_model("initial-exec")));

gl_function gl_find_entry_point(const char *name)
{
    unsigned low = 0;
    unsigned high = gl_entry_point_count;
    while (low < high) {
        unsigned middle = (low + high) / 2;
        int order = strcmp(name, gl_entry_point_name(middle));
        if (order == 0)
            return gl_entry_point_function(middle);
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return NULL;
}

intptr_t gl_unsupported_entry_point(void)
{
    struct gl_context *context = gl_current_context;
    if (context) {
        context->command = "a command that Indium does not support";
        gl_error(context, GL_INVALID_OPERATION);
    }
    return 0;
}
