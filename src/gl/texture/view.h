/* Finds the texture that a unit applies to fragments. */
#pragma once

#include "gl/state/texture.h"

struct gl_context;

/* The unit's enabled texture of highest precedence, or NULL if there is none or it is incomplete.
 * The result lasts until the next call for that unit. Gathering a texture's levels may move an
 * attached image, so ask for views before asking for the render target. */
const struct gl_texture_view *gl_texture_unit_view(struct gl_context *context, unsigned unit);

/* Whether every face has the same image, with texels, at the base level. */
bool gl_texture_has_base(const struct gl_texture *texture);

/* The palette that an index texture's texels go through. */
struct gl_color_table *gl_texture_palette(struct gl_context *context, struct gl_texture *texture);
