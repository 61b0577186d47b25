/* Derives a texture's smaller levels from its base level (section 3.8.8). */
#pragma once

#include "gl/texture/objects.h"

/* Does so if GL_GENERATE_MIPMAP asks for it, after the texels of a level have changed. */
void gl_texture_texels_changed(struct gl_context *context, struct gl_texture *texture,
                               unsigned face, int32_t level);
