/* Translates the state of points, lines and polygons (sections 3.2 to 3.5). */
#include "tracker/state/parts.h"

static void translate_points(const struct gl_context *gl, struct pipe_rasterizer *rasterizer)
{
    const struct gl_point *point = &gl->point;
    float size = UTIL_CLAMP(point->size, point->size_min, point->size_max);
    rasterizer->point_size = UTIL_MIN(size, gl->screen->limits.point_size);
    rasterizer->point_sprite = point->sprite;
    rasterizer->smooth[PIPE_SHAPE_POINT] =
        point->smooth && !point->sprite && !rasterizer->multisample;
}

static void translate_lines(const struct gl_context *gl, struct pipe_rasterizer *rasterizer)
{
    const struct gl_line *line = &gl->line;
    rasterizer->line_width = UTIL_MIN(line->width, gl->screen->limits.line_width);
    rasterizer->smooth[PIPE_SHAPE_LINE] = line->smooth && !rasterizer->multisample;
    if (line->stipple && (uint16_t)line->stipple_pattern != UINT16_MAX) {
        rasterizer->line_stipple_factor = line->stipple_factor;
        rasterizer->line_stipple_pattern = line->stipple_pattern;
    }
}

static enum pipe_shape shape_of_mode(GLenum mode)
{
    return mode == GL_FILL   ? PIPE_SHAPE_POLYGON
           : mode == GL_LINE ? PIPE_SHAPE_LINE
                             : PIPE_SHAPE_POINT;
}

static void translate_faces(const struct gl_polygon *polygon, struct pipe_rasterizer *rasterizer)
{
    rasterizer->front_is_clockwise = polygon->front_face == GL_CW;
    rasterizer->cull[PIPE_FACE_FRONT] = polygon->cull && polygon->cull_face != GL_BACK;
    rasterizer->cull[PIPE_FACE_BACK] = polygon->cull && polygon->cull_face != GL_FRONT;
    /* A culled face borrows the other's mode, so that its own cannot force a slower path. */
    for (unsigned face = 0; face < 2; face++)
        rasterizer->polygon_mode[face] =
            shape_of_mode(polygon->mode[rasterizer->cull[face] ? !face : face]);
}

static void translate_polygons(const struct gl_polygon *polygon, struct pipe_rasterizer *rasterizer)
{
    rasterizer->smooth[PIPE_SHAPE_POLYGON] = polygon->smooth && !rasterizer->multisample;
    rasterizer->polygon_stipple = polygon->stipple;
    if (polygon->stipple)
        memcpy(rasterizer->stipple_rows, polygon->stipple_rows, sizeof polygon->stipple_rows);

    bool offsets = polygon->offset_point || polygon->offset_line || polygon->offset_fill;
    if (offsets && (polygon->offset_factor != 0 || polygon->offset_units != 0)) {
        rasterizer->offset[PIPE_SHAPE_POINT] = polygon->offset_point;
        rasterizer->offset[PIPE_SHAPE_LINE] = polygon->offset_line;
        rasterizer->offset[PIPE_SHAPE_POLYGON] = polygon->offset_fill;
        rasterizer->offset_factor = polygon->offset_factor;
        rasterizer->offset_units = polygon->offset_units;
    }
}

bool tracker_update_rasterizer(struct tracker *tracker)
{
    const struct gl_context *gl = &tracker->gl;
    struct pipe_rasterizer rasterizer;
    memset(&rasterizer, 0, sizeof rasterizer);
    rasterizer.multisample = gl->multisample.enabled && tracker->target->samples > 1;
    rasterizer.depth_clamp = gl->transform.depth_clamp;
    translate_points(gl, &rasterizer);
    translate_lines(gl, &rasterizer);
    translate_faces(&gl->polygon, &rasterizer);
    translate_polygons(&gl->polygon, &rasterizer);
    TRACKER_SET_PIPE(tracker, rasterizer, rasterizer, PIPE_DIRTY_RASTERIZER);
    return true;
}
