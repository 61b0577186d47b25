/* Questions that keys ask of the rasterizer state. */
#pragma once

#include "tracker/state/context.h"

/* The shapes that a draw of `shape` is rasterised as, with a bit for each. */
static inline unsigned tracker_rasterized_shapes(const struct pipe_rasterizer *rasterizer,
                                                 enum pipe_shape shape)
{
    if (shape != PIPE_SHAPE_POLYGON)
        return 1U << shape;
    return 1U << rasterizer->polygon_mode[PIPE_FACE_FRONT] |
           1U << rasterizer->polygon_mode[PIPE_FACE_BACK];
}

/* Whether fragments of this shape may come from a back face that is lit in its own right. */
static inline bool tracker_shows_back_colors(const struct gl_context *gl, enum pipe_shape shape)
{
    const struct pipe_rasterizer *rasterizer = &gl->pipe->state.rasterizer;
    return gl->lighting.enabled && gl->lighting.two_side && !rasterizer->cull[PIPE_FACE_BACK] &&
           rasterizer->polygon_mode[PIPE_FACE_BACK] == shape;
}

/* Section 3.3 allows fading only while multisampling, and leaves it optional. It is done unless
 * two-sided polygons could be drawn as points, as they need the slot. */
static inline bool tracker_points_fade(const struct gl_context *gl)
{
    const struct pipe_rasterizer *rasterizer = &gl->pipe->state.rasterizer;
    bool from_polygons =
        tracker_rasterized_shapes(rasterizer, PIPE_SHAPE_POLYGON) & 1U << PIPE_SHAPE_POINT;
    bool two_sided = gl->lighting.enabled && gl->lighting.two_side;
    return rasterizer->multisample && !gl_is_index_mode(gl) && !(two_sided && from_polygons) &&
           (tracker_attenuates(gl->point.attenuation) ||
            rasterizer->point_size < gl->point.fade_threshold);
}
