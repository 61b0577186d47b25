/* Cuts a primitive by one plane after another. An edge is always cut from its inner end, so two
 * polygons that share it get the same new vertex and leave no crack. */
#include "geometry/clip.h"

#include <math.h>

static double distance_to(const struct geometry_stage *stage, unsigned plane,
                          const struct geometry_vertex *vertex)
{
    if (plane >= GEOMETRY_PLANE_USER)
        return vertex->distances[plane - GEOMETRY_PLANE_USER];
    unsigned axis = plane / 2;
    double limit = axis < 2 ? vertex->clip[3] * stage->constants.sides[axis] : vertex->clip[3];
    return plane % 2 ? limit - vertex->clip[axis] : limit + vertex->clip[axis];
}

static float between(float from, float to, double t)
{
    return (float)(from + ((double)to - from) * t);
}

static struct geometry_vertex cut_edge(struct geometry_clipper *clipper,
                                       const struct geometry_stage *stage,
                                       const struct geometry_vertex *inner,
                                       const struct geometry_vertex *outer, double t)
{
    union geometry_word *words = clipper->words[clipper->used++];
    struct geometry_vertex vertex = {.words = words};
    for (unsigned i = 0; i < 4; i++)
        vertex.clip[i] = between(inner->clip[i], outer->clip[i], t);
    for (uint64_t planes = stage->planes >> GEOMETRY_PLANE_USER; planes;) {
        unsigned i = util_take_bit(&planes);
        vertex.distances[i] = between(inner->distances[i], outer->distances[i], t);
    }

    memcpy(words, inner->words, stage->stride * sizeof *words);
    words[GEOMETRY_X].integer = GEOMETRY_OUTSIDE;
    unsigned word = GEOMETRY_FIRST_SLOT;
    for (uint64_t slots = stage->layout.slots; slots; word++) {
        union geometry_word to = outer->words[word];
        if (stage->layout.color_slots >> util_take_bit(&slots) & 1)
            words[word].integer += (int32_t)lrint((to.integer - words[word].integer) * t);
        else
            words[word].real = between(words[word].real, to.real, t);
    }
    return vertex;
}

static unsigned cut(struct geometry_clipper *clipper, const struct geometry_stage *stage,
                    unsigned plane, struct geometry_vertex *vertices, unsigned count,
                    bool is_closed)
{
    struct geometry_vertex old[GEOMETRY_MAX_CORNERS];
    double distances[GEOMETRY_MAX_CORNERS];
    for (unsigned i = 0; i < count; i++) {
        old[i] = vertices[i];
        distances[i] = distance_to(stage, plane, &old[i]);
        if (!isfinite(distances[i]))
            return 0;
    }

    unsigned kept = 0;
    for (unsigned i = 0; i < count; i++) {
        unsigned next = i + 1 == count ? 0 : i + 1;
        bool inside = distances[i] >= 0;
        bool crosses = inside != (distances[next] >= 0) && (is_closed || next);
        /* Rounding can make a sliver concave, and so cross a plane more than twice. */
        if (kept + inside + crosses > GEOMETRY_MAX_CORNERS ||
            clipper->used + crosses > GEOMETRY_MAX_NEW_VERTICES - 3)
            return 0;
        if (inside)
            vertices[kept++] = old[i];
        if (crosses) {
            unsigned inner = inside ? i : next;
            unsigned outer = inside ? next : i;
            double t = distances[inner] / (distances[inner] - distances[outer]);
            vertices[kept] = cut_edge(clipper, stage, &old[inner], &old[outer], t);
            /* An edge that clipping adds is on the outline. */
            vertices[kept++].starts_edge = is_closed && (inside || old[i].starts_edge);
        }
    }
    return kept;
}

/* As the vertex kernel does, but rounding may have left the vertex just outside. */
static bool project(struct geometry_clipper *clipper, const struct geometry_stage *stage,
                    struct geometry_vertex *vertex)
{
    const struct geometry_constants *constants = &stage->constants;
    float inverse_w = 1 / vertex->clip[3];
    if (!(inverse_w > 0) || isinf(inverse_w))
        return false;

    uintptr_t place = (uintptr_t)vertex->words - (uintptr_t)clipper->words;
    bool is_new = place < sizeof clipper->words;
    union geometry_word *words =
        clipper->words[is_new ? place / sizeof clipper->words[0] : clipper->used++];
    if (!is_new)
        memcpy(words, vertex->words, stage->stride * sizeof *words);
    vertex->words = words;

    for (unsigned axis = 0; axis < 3; axis++) {
        float device = vertex->clip[axis] * inverse_w;
        if (axis < 2)
            device = UTIL_CLAMP(device, -constants->sides[axis], constants->sides[axis]);
        float window = device * constants->viewport.scale[axis] + constants->viewport.offset[axis];
        if (axis < 2)
            words[axis].integer = (int32_t)lrintf(UTIL_CLAMP(window, -0x1p30F, 0x1p30F));
        else
            words[axis].real = window;
    }
    words[GEOMETRY_INVERSE_W].real = inverse_w;
    return true;
}

unsigned geometry_clip(struct geometry_clipper *clipper, const struct geometry_stage *stage,
                       uint32_t planes, struct geometry_vertex *vertices, unsigned count)
{
    unsigned least = count;
    clipper->used = 0;
    for (uint64_t left = planes & stage->planes; left;) {
        count = cut(clipper, stage, util_take_bit(&left), vertices, count, least == 3);
        if (count < least)
            return 0;
    }
    for (unsigned i = 0; i < count; i++)
        if (vertices[i].words[GEOMETRY_X].integer == GEOMETRY_OUTSIDE &&
            !project(clipper, stage, &vertices[i]))
            return 0;
    return count;
}
