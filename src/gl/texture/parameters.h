/* The parameters of texture objects (section 3.8.4). */
#pragma once

#include "gl/texture/objects.h"

/* Costs nothing if they are the same as before. */
void gl_texture_set_parameters(struct gl_context *context, struct gl_texture *texture,
                               const struct gl_texture_parameters *parameters);
