/* Occlusion queries (sections 4.1.7 and 6.1.12), which contexts do not share. */
#pragma once

#include "gl/context.h"

void gl_queries_finish(struct gl_context *context);
