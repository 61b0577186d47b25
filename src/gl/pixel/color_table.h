/* Colour tables as the palettes of textures. */
#pragma once

#include "gl/context.h"
#include "gl/format/image.h"

/* A table's entries, as one row. */
struct gl_image gl_color_table_image(const struct gl_color_table *table);

/* The table owns the result. An empty one acts as a single white entry. NULL means no memory. */
struct pipe_resource *gl_color_table_resource(struct gl_context *context,
                                              struct gl_color_table *table);
