/* How a texture's images lie in the host's texture. Uploads and shaders both follow it. */
#pragma once

#include "pipe/resource.h"

enum virgl_arrangement {
    /* As the host would have it, but that 1D and rectangle textures are 2D ones. */
    VIRGL_ARRANGED_PLAINLY,
    /* For textures that shaders must filter themselves, such as those of indices or with borders:
     * an array with a layer for each slice or face, in which the levels lie side by side. */
    VIRGL_ARRANGED_AS_ATLAS,
    /* For a palette too wide for the host: rows of 2^VIRGL_FOLD_BITS entries. */
    VIRGL_ARRANGED_IN_ROWS,
};

enum {
    VIRGL_FOLD_BITS = 10,
    VIRGL_ATLAS_GAP = 3, /* two borders, and a texel for a level that has stopped shrinking */
};

/* Where a level starts in an atlas. shader/filter.c has the same formula. */
static inline uint32_t virgl_atlas_column(uint32_t width, unsigned level)
{
    return 2 * width - (2 * width >> level) + VIRGL_ATLAS_GAP * level;
}

/* How many axes a target has for wrapping, filtering and borders. */
static inline unsigned virgl_axis_count(enum pipe_target target)
{
    return target == PIPE_TARGET_1D ? 1 : target == PIPE_TARGET_3D ? 3 : 2;
}
