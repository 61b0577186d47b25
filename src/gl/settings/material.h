/* Materials, and their tracking of the current colour or index (section 2.14.3). */
#pragma once

#include "gl/context.h"

/* Gives tracked materials their true values. Setting a colour does not, so that it stays cheap:
 * call this before reading materials, or changing what is tracked. */
void gl_settle_materials(struct gl_context *context);
