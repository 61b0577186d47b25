/* Puts an image at the raster position, zoomed (sections 3.6.4 and 4.3.1). */
#pragma once

#include "gl/context.h"
#include "gl/format/resource.h"

/* The image's first pixel stands at column and row `skipped` of the rectangle that is drawn.
 * Colours, indices and depths become fragments; an image with stencil is written directly.
 * False means no memory. */
bool gl_draw_zoomed(struct gl_context *context, const struct gl_render_target *target,
                    const struct gl_transfer *transfer, const struct gl_image *image,
                    const double skipped[2]);

/* The same for colours or depths that gl_can_copy() accepts, and that fit in a texture. */
bool gl_copy_zoomed(struct gl_context *context, const struct gl_render_target *target,
                    unsigned planes, struct gl_place from, const int32_t size[2],
                    const double skipped[2]);
