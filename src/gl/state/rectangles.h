/* The bitmaps and images that GL asks the driver to rasterise (sections 3.6.5 and 3.7).
 * Their fragments take everything else from the current raster position, which is valid. */
#pragma once

#include "pipe/resource.h"
#include "util/rectangle.h"

struct gl_bitmap {
    struct util_rectangle area; /* not empty */
    const uint8_t *bits;        /* as in pipe_rectangle */
    size_t stride;
};

/* A zoomed image. The fragment with its centre at (x, y) takes the texel at
 * (floor((x - origin[0]) / zoom[0]), floor((y - origin[1]) / zoom[1])), clamped to the image. */
struct gl_zoomed_image {
    struct util_rectangle area; /* not empty, and within the framebuffer */
    float origin[2], zoom[2];
    /* A PIPE_TARGET_RECTANGLE, whose format says what each texel replaces: B8G8R8A8 the colour,
     * Z24S8 the depth, and an index the index, or in an RGBA context the colour from `palette`. */
    struct pipe_resource *texels;
    struct pipe_resource *palette; /* as in pipe_sampler */
};
