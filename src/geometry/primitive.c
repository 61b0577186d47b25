/* The general path for one primitive. Back ends go round it for those that are wholly inside. */
#include "geometry/primitive.h"

#include <math.h>

static void load_vertex(struct geometry_vertex *vertex, const struct geometry_stage *stage,
                        const struct geometry_piece *piece, uint32_t number)
{
    const struct geometry_block *block = &piece->blocks[number / IR_LANES];
    for (unsigned i = 0; i < 4; i++)
        vertex->clip[i] = block->clip[i][number % IR_LANES];
    for (uint64_t planes = stage->planes >> GEOMETRY_PLANE_USER; planes;) {
        unsigned i = util_take_bit(&planes);
        vertex->distances[i] = block->distances[i][number % IR_LANES];
    }
    vertex->words = piece->vertices + (size_t)number * stage->stride;
}

/* The determinant of three columns of the corners' clip coordinates. */
static double determinant(const struct geometry_vertex *v, unsigned i, unsigned j, unsigned k)
{
    double sum = 0;
    for (unsigned n = 0; n < 3; n++) {
        const float *next = v[(n + 1) % 3].clip;
        const float *last = v[(n + 2) % 3].clip;
        sum += v[n].clip[i] * ((double)next[j] * last[k] - (double)last[j] * next[k]);
    }
    return sum;
}

/* Section 3.5.5. The plane's slopes follow from clip coordinates, wherever its corners are. */
static float depth_offset(const struct geometry_stage *stage, const struct geometry_vertex *v,
                          double area)
{
    const float *scale = stage->constants.viewport.scale;
    double along_x = fabs(determinant(v, 2, 1, 3) / scale[0]);
    double along_y = fabs(determinant(v, 0, 2, 3) / scale[1]);
    double slope = UTIL_MAX(along_x, along_y) * fabs(GEOMETRY_PIXEL * scale[2] / area);
    return (float)(isfinite(slope) ? slope : 0) * stage->rasterizer->offset_factor +
           GEOMETRY_DEPTH_RESOLUTION * stage->rasterizer->offset_units;
}

static double area_of(const struct geometry_stage *stage, const struct geometry_piece *piece,
                      uint32_t primitive)
{
    struct geometry_vertex v[3];
    for (size_t i = 0; i < 3; i++)
        load_vertex(&v[i], stage, piece, piece->corners[(size_t)3 * primitive + i]);
    return determinant(v, 0, 1, 3);
}

/* Equation 2.6 is of the whole polygon, and a triangle of it with no area, or next to none, still
 * has edges to draw. Its nearest neighbours stand for a polygon of very many. */
static double area_of_neighbours(const struct geometry_stage *stage,
                                 const struct geometry_piece *piece, uint32_t primitive)
{
    enum {
        REACH = 8
    };
    uint32_t first = primitive;
    while (first > 0 && primitive - first < REACH &&
           !(piece->flags[first] & GEOMETRY_RESTARTS_STIPPLE))
        first--;
    uint32_t end = UTIL_MIN(primitive + REACH, piece->primitive_count);
    double sum = 0;
    for (uint32_t n = first; n < end; n++) {
        if (n > primitive && piece->flags[n] & GEOMETRY_RESTARTS_STIPPLE)
            break;
        if (n != primitive)
            sum += area_of(stage, piece, n);
    }
    return sum;
}

bool geometry_outlines_depend_on_face(const struct geometry_stage *stage)
{
    const struct pipe_rasterizer *rasterizer = stage->rasterizer;
    const uint8_t *modes = rasterizer->polygon_mode;
    if (stage->has_guard_band || (modes[0] == PIPE_SHAPE_POLYGON && modes[1] == PIPE_SHAPE_POLYGON))
        return false;
    return modes[0] != modes[1] || rasterizer->cull[0] != rasterizer->cull[1] ||
           geometry_has_slot(stage->layout, IR_SLOT_BACK_COLOR);
}

static enum pipe_face face_with_area(const struct geometry_stage *stage, double area)
{
    const float *scale = stage->constants.viewport.scale;
    bool mirrored = (scale[0] < 0) != (scale[1] < 0);
    bool is_front = stage->rasterizer->front_is_clockwise != mirrored ? area < 0 : area > 0;
    return is_front ? PIPE_FACE_FRONT : PIPE_FACE_BACK;
}

enum pipe_face geometry_face_of(const struct geometry_stage *stage,
                                const struct geometry_piece *piece, uint32_t primitive)
{
    return face_with_area(stage, area_of(stage, piece, primitive) +
                                     area_of_neighbours(stage, piece, primitive));
}

/* Decides the face and how it is drawn. False if it is culled. */
static bool orient(const struct geometry_stage *stage, const struct geometry_vertex *v,
                   double other_area, struct geometry_shape *shape)
{
    const struct pipe_rasterizer *rasterizer = stage->rasterizer;
    double area = determinant(v, 0, 1, 3);
    shape->face = face_with_area(stage, area + other_area);
    if (rasterizer->cull[shape->face])
        return false;
    shape->shape = rasterizer->polygon_mode[shape->face];
    if (shape->shape != PIPE_SHAPE_POLYGON && rasterizer->offset[shape->shape])
        shape->depth_offset = depth_offset(stage, v, area);
    return true;
}

static void mark_edges(const struct geometry_stage *stage, struct geometry_vertex *v,
                       unsigned flags)
{
    bool has_flags =
        flags & GEOMETRY_USES_EDGE_FLAGS && geometry_has_slot(stage->layout, IR_SLOT_EDGE_FLAG);
    for (unsigned i = 0; i < 3; i++) {
        v[i].starts_edge = flags >> i & 1;
        if (has_flags && v[i].words[geometry_word_of(stage->layout, IR_SLOT_EDGE_FLAG)].real == 0)
            v[i].starts_edge = false;
    }
}

/* Section 3.5.4: a point or a line for each edge of the outline. `v` has room for one more. */
static void draw_outline(struct geometry_shape shape, struct geometry_vertex *v,
                         geometry_shape_callback *callback, void *user)
{
    unsigned count = shape.count;
    v[count] = v[0];
    shape.count = geometry_corner_count(shape.shape);
    for (unsigned i = 0; i < count; i++) {
        if (!v[i].starts_edge)
            continue;
        shape.vertices = &v[i];
        callback(user, &shape);
        shape.restarts_stipple = false;
    }
}

void geometry_process(const struct geometry_stage *stage, const struct geometry_piece *piece,
                      uint32_t primitive, geometry_shape_callback *callback, void *user)
{
    unsigned count = geometry_corner_count(stage->shape);
    const uint32_t *corners = &piece->corners[(size_t)primitive * count];
    if (geometry_is_out_of_view(piece, count, primitive))
        return;
    uint32_t outside_any = 0;
    for (unsigned i = 0; i < count; i++)
        outside_any |= geometry_code_of(piece, corners[i]);

    struct geometry_vertex v[GEOMETRY_MAX_CORNERS + 1];
    for (unsigned i = 0; i < count; i++)
        load_vertex(&v[i], stage, piece, corners[i]);
    unsigned flags = piece->flags[primitive];
    struct geometry_shape shape = {
        .shape = stage->shape,
        .restarts_stipple = flags & GEOMETRY_RESTARTS_STIPPLE,
        .count = count,
        .vertices = v,
        .provoking = piece->vertices +
                     (size_t)corners[geometry_provoking_corner(count, flags)] * stage->stride,
    };
    if (count == 3) {
        double other_area = geometry_outlines_depend_on_face(stage)
                                ? area_of_neighbours(stage, piece, primitive)
                                : 0;
        if (!orient(stage, v, other_area, &shape))
            return;
        mark_edges(stage, v, flags);
        if (shape.shape != PIPE_SHAPE_POLYGON && flags & GEOMETRY_STARTS_AT_LAST) {
            memmove(&v[1], &v[0], 3 * sizeof *v);
            v[0] = v[3];
        }
    }

    struct geometry_clipper clipper;
    bool is_placed = true;
    for (unsigned i = 0; i < count; i++)
        is_placed &= v[i].words[GEOMETRY_X].integer != GEOMETRY_OUTSIDE;
    if (!is_placed)
        shape.count = geometry_clip(&clipper, stage, outside_any, v, count);
    if (shape.count && shape.shape != stage->shape)
        draw_outline(shape, v, callback, user);
    else if (shape.count)
        callback(user, &shape);
}
