/* Lets a compiled array draw leave the current values alone. */
#pragma once

#include "gl/context.h"

/* They go before and after the draw's vertices. `attributes` has a bit for each array. */
void gl_record_keeping(struct gl_context *context, uint32_t attributes);
void gl_record_restoring(struct gl_context *context, uint32_t attributes);
