/* Tables of a window system's own functions, for its GetProcAddress. */
#pragma once

#include "gl/dispatch.h"

#include <string.h>

/* A table ends with a zeroed entry. */
struct frontend_function {
    const char *name;
    gl_function function;
};

/* clang-format off */
#define FRONTEND_FUNCTION(name) {#name, (gl_function)(name)}
#define FRONTEND_NAMED(name, function) {name, (gl_function)(function)}
/* clang-format on */

static inline gl_function frontend_find_function(const struct frontend_function *table,
                                                 const char *name)
{
    while (table->name && strcmp(table->name, name) != 0)
        table++;
    return table->function;
}
