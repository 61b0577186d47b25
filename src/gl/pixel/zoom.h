/* Puts an image at the raster position, zoomed (sections 3.6.4 and 4.3.1). */
#pragma once

#include "gl/context.h"
#include "gl/format/transfer.h"

/* The image's first pixel stands at column and row `skipped` of the rectangle that is drawn.
 * Colours, indices and depths become fragments; an image with stencil is written directly.
 * False means no memory. */
bool gl_draw_zoomed(struct gl_context *context, const struct gl_render_target *target,
                    const struct gl_transfer *transfer, const struct gl_image *image,
                    const double skipped[2]);
