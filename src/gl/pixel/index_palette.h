/* The GL_PIXEL_MAP_I_TO_* maps as palettes for the back end. The context owns the results. */
#pragma once

#include "gl/state/pixel.h"

struct gl_context;

/* The four maps as they stand, for showing an index buffer. NULL means no memory. */
struct pipe_resource *gl_display_palette(struct gl_context *context);

/* The colours of the indices of an image, which have `bits` bits, after GL_INDEX_SHIFT and
 * GL_INDEX_OFFSET. NULL means no memory. */
struct pipe_resource *gl_image_palette(struct gl_context *context, unsigned bits);
