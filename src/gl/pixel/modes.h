/* The life of a context's pixel state. The state table gives most of it its initial values. */
#pragma once

#include "gl/context.h"

void gl_pixel_state_init(struct gl_context *context);
void gl_pixel_state_finish(struct gl_context *context);
