/* The life of texture objects, and of the units' bindings to them (section 3.8.12). */
#pragma once

#include "gl/context.h"
#include "gl/state/image_objects.h"

/* False means no memory; finish the state even then. */
bool gl_texture_state_init(struct gl_context *context);
void gl_texture_state_finish(struct gl_context *context);

void gl_texture_bind(struct gl_context *context, unsigned unit, struct gl_texture *texture);

/* Call before changing anything of a texture but its texels. */
void gl_texture_will_change(struct gl_context *context, struct gl_texture *texture);
