/* Colour and index write masks (section 4.2.2), for targets that may lack components. */
#pragma once

#include "tracker/state/context.h"

enum {
    TRACKER_MASK_RED = 1,
    TRACKER_MASK_RG = 3,
    TRACKER_MASK_RGB = 7,
    TRACKER_MASK_ALPHA = 8,
    TRACKER_MASK_RGBA = 15,
};

/* The components of a colour target that mean something. Luminance and intensity are red. */
static inline unsigned tracker_stored_components(GLenum base_format)
{
    switch (base_format) {
    case GL_RGBA:
        return TRACKER_MASK_RGBA;
    case GL_RGB:
        return TRACKER_MASK_RGB;
    case GL_RG:
        return TRACKER_MASK_RG;
    case GL_ALPHA:
        return TRACKER_MASK_ALPHA;
    case GL_LUMINANCE_ALPHA:
        return TRACKER_MASK_RED | TRACKER_MASK_ALPHA;
    case GL_RED:
    case GL_LUMINANCE:
    case GL_INTENSITY:
        return TRACKER_MASK_RED;
    default:
        return 0;
    }
}

/* As pipe_blend's `write_mask`. Components that mean nothing are written along with all the others,
 * since a whole pixel is cheaper to write than part of one. */
static inline unsigned tracker_write_mask(const struct tracker *tracker)
{
    const struct gl_color *color = &tracker->gl.color;
    if (tracker->target->base_format == GL_COLOR_INDEX)
        return color->index_mask & ((1U << tracker->target->index_bits) - 1);

    unsigned stored = tracker_stored_components(tracker->target->base_format);
    unsigned mask = 0;
    for (unsigned c = 0; c < 4; c++)
        mask |= (unsigned)color->mask[c] << c;
    return stored && (mask & stored) == stored ? TRACKER_MASK_RGBA : mask & stored;
}
