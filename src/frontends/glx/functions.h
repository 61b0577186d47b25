/* The GLX functions, in a table for each file that has some. */
#pragma once

#include "frontends/common/function.h"

extern const struct frontend_function glx_choose_functions[], glx_context_functions[],
    glx_drawable_functions[], glx_font_functions[], glx_query_functions[], glx_swap_functions[];
