/* The outlines of points, lines and smooth triangles (sections 3.3 to 3.5). */
#include "backends/virgl/draw/outline.h"

#include <math.h>

#include "geometry/line.h"
#include "pipe/point.h"

/* A pixel's centre may lie this far outside a smooth shape and still be partly covered. */
static const float fringe = 0.5f;

/* Where a pixel's centre falls exactly on an edge, this settles it as the specification's nudge
 * does. It is one of the host's usual subpixels. */
static const float nudge = 1.0f / 256;

/* Places a corner, with the values that these weights give in the window. The weights sum to 1, but
 * may reach a little outside the shape. */
static void place(const struct virgl_batch *batch, struct virgl_corner *corner, double x, double y,
                  const struct virgl_corner *const from[], const double weights[], unsigned count)
{
    double shares[3];
    double sum = 0;
    double inner_sum = 0;
    for (unsigned i = 0; i < count; i++) {
        shares[i] = weights[i] / from[i]->slots[IR_SLOT_POSITION + 3];
        sum += shares[i];
        inner_sum += UTIL_MAX(shares[i], 0);
    }
    /* Too far outside, the point would be behind the eye. */
    bool stays_inside = !(sum > inner_sum * 1e-3);
    for (unsigned i = 0; i < count; i++)
        shares[i] = stays_inside ? UTIL_MAX(shares[i], 0) / inner_sum : shares[i] / sum;

    corner->x = x;
    corner->y = y;
    uint64_t depth_and_w = 0xC << IR_SLOT_POSITION;
    for (uint64_t slots = (batch->varyings & ~batch->figure_slots) | depth_and_w; slots;) {
        unsigned slot = util_take_bit(&slots);
        double value = from[0]->slots[slot];
        for (unsigned i = 1; i < count; i++)
            value += shares[i] * (from[i]->slots[slot] - from[0]->slots[slot]);
        corner->slots[slot] = value;
    }
}

/* Section 3.3.3. The polygon has the circle's area, and keeps within a fifth of a pixel of it. */
static void outline_disc(struct virgl_batch *batch, const struct virgl_corner *centre, float radius)
{
    enum {
        MOST_SIDES = 48
    };
    unsigned sides = 4 * (unsigned)UTIL_CLAMP(2 + sqrtf(radius), 2, MOST_SIDES / 4.0f);
    double step = 2 * M_PI / sides;
    double reach = radius * sqrt(step / sin(step));
    struct virgl_corner corners[MOST_SIDES];
    for (unsigned i = 0; i < sides; i++)
        place(batch, &corners[i], centre->x + reach * cos(i * step),
              centre->y + reach * sin(i * step), &centre, (const double[]){1}, 1);
    virgl_batch_add(batch, corners, sides, PIPE_FACE_FRONT, NULL);
}

void virgl_outline_point(struct virgl_batch *batch, const struct virgl_corner *centre)
{
    const struct pipe_rasterizer *rasterizer = &batch->pass.state->rasterizer;
    float size = centre->slots[IR_SLOT_POINT_SIZE];
    float x = centre->x;
    float y = centre->y;
    float reach = size / 2;
    float numbers[VIRGL_FIGURE_NUMBERS] = {1, 0, -x, 0, 1, -y, reach};

    if (batch->pass.figure == VIRGL_FIGURE_SMOOTH_POINT) {
        reach += fringe;
    } else if (batch->pass.figure == VIRGL_FIGURE_SPRITE) {
        numbers[0] = numbers[4] = 1 / size;
        numbers[2] = 0.5f - x / size;
        numbers[5] = 0.5f - y / size;
    } else if (rasterizer->multisample) {
        outline_disc(batch, centre, reach);
        return;
    } else {
        reach = UTIL_MAX(floorf(size + PIPE_POINT_ROUNDING), 1) / 2;
        x = floorf(x - reach + 0.5f) + reach;
        y = floorf(y - reach + 0.5f) + reach;
    }

    struct virgl_corner corners[4];
    for (unsigned i = 0; i < 4; i++)
        place(batch, &corners[i], i == 1 || i == 2 ? x + reach : x - reach,
              i >= 2 ? y + reach : y - reach, &centre, (const double[]){1}, 1);
    virgl_batch_add(batch, corners, 4, PIPE_FACE_FRONT, numbers);
}

/* The part of a line between two of its parameters, widened by `side` each way. */
static void add_band(struct virgl_batch *batch, const struct virgl_corner ends[2],
                     const double t[2], const double side[2], const double shift[2],
                     const float *numbers)
{
    struct virgl_corner corners[4];
    for (unsigned i = 0; i < 4; i++) {
        double along = t[i == 1 || i == 2];
        double sign = i >= 2 ? 1 : -1;
        double x = ends[0].x + along * (ends[1].x - ends[0].x) + sign * side[0] + shift[0];
        double y = ends[0].y + along * (ends[1].y - ends[0].y) + sign * side[1] + shift[1];
        place(batch, &corners[i], x, y, (const struct virgl_corner *[]){&ends[0], &ends[1]},
              (const double[]){1 - along, along}, 2);
    }
    virgl_batch_add(batch, corners, 4, PIPE_FACE_FRONT, numbers);
}

/* Section 3.4.2: a column of fragments for each step along the major axis. */
static float outline_aliased_line(struct virgl_batch *batch, const struct virgl_corner ends[2],
                                  float phase)
{
    const float at[2][2] = {{ends[0].x, ends[0].y}, {ends[1].x, ends[1].y}};
    int32_t subpixels[2][2];
    for (unsigned i = 0; i < 4; i++)
        subpixels[i / 2][i % 2] = (int32_t)lrintf(at[i / 2][i % 2] * GEOMETRY_PIXEL);
    float width = UTIL_MAX(roundf(batch->pass.state->rasterizer.line_width), 1);
    struct geometry_line_span span = geometry_line_span(subpixels[0], subpixels[1], (int32_t)width);
    double length = (double)at[1][span.axis] - at[0][span.axis];
    if (span.low >= span.high || length == 0)
        return 0;

    float numbers[VIRGL_FIGURE_NUMBERS] = {
        [2] = span.is_reversed ? span.high : -span.low, [6] = phase};
    numbers[span.axis] = span.is_reversed ? -1 : 1;
    double t[2] = {(span.low - at[0][span.axis]) / length, (span.high - at[0][span.axis]) / length};
    double side[2] = {0};
    double shift[2] = {0};
    side[!span.axis] = width / 2;
    bool rises = span.axis == 0 && (at[1][1] - at[0][1]) * length > 0;
    shift[!span.axis] = rises ? nudge : -nudge;
    add_band(batch, ends, t, side, shift, numbers);
    return span.high - span.low;
}

/* Smooth and multisampled lines are rectangles. */
static float outline_rectangular_line(struct virgl_batch *batch, const struct virgl_corner ends[2],
                                      float phase)
{
    double length = hypot(ends[1].x - ends[0].x, ends[1].y - ends[0].y);
    if (!(length > 0))
        return 0;
    double dx = (ends[1].x - ends[0].x) / length;
    double dy = (ends[1].y - ends[0].y) / length;
    double half_width = batch->pass.state->rasterizer.line_width / 2;
    const float numbers[VIRGL_FIGURE_NUMBERS] = {
        dx,    dy,     -dx * ends[0].x - dy * ends[0].y,
        -dy,   dx,     dy * ends[0].x - dx * ends[0].y,
        phase, length, half_width,
    };

    double margin = batch->pass.figure == VIRGL_FIGURE_SMOOTH_LINE ? fringe : 0;
    double t[2] = {-margin / length, 1 + margin / length};
    double side[2] = {-dy * (half_width + margin), dx * (half_width + margin)};
    add_band(batch, ends, t, side, (const double[]){0, 0}, numbers);
    return length;
}

float virgl_outline_line(struct virgl_batch *batch, const struct virgl_corner ends[2], float phase)
{
    if (batch->pass.figure == VIRGL_FIGURE_SMOOTH_LINE || batch->pass.state->rasterizer.multisample)
        return outline_rectangular_line(batch, ends, phase);
    return outline_aliased_line(batch, ends, phase);
}

/* A box has four corners, and each of three cuts adds at most one. Rounding may add more. */
enum {
    MOST_POINTS = 16
};

struct points {
    unsigned count;
    double at[MOST_POINTS][2];
};

static double evaluate(const double plane[3], const double point[2])
{
    return plane[0] * point[0] + plane[1] * point[1] + plane[2];
}

/* Keeps the part where the plane is at least `lowest`. */
static struct points cut(const struct points *points, const double plane[3], double lowest)
{
    struct points kept = {0};
    for (unsigned i = 0; i < points->count && kept.count + 2 <= MOST_POINTS; i++) {
        const double *from = points->at[i];
        const double *to = points->at[(i + 1) % points->count];
        double here = evaluate(plane, from) - lowest;
        double there = evaluate(plane, to) - lowest;
        for (unsigned crossing = 0; crossing < 2; crossing++) {
            if (crossing ? (here >= 0) == (there >= 0) : here < 0)
                continue;
            double t = crossing ? here / (here - there) : 0;
            kept.at[kept.count][0] = from[0] + t * (to[0] - from[0]);
            kept.at[kept.count++][1] = from[1] + t * (to[1] - from[1]);
        }
    }
    return kept;
}

static struct points padded_box(const struct virgl_corner *const corners[3])
{
    double x0 = fminf(corners[0]->x, fminf(corners[1]->x, corners[2]->x)) - fringe;
    double y0 = fminf(corners[0]->y, fminf(corners[1]->y, corners[2]->y)) - fringe;
    double x1 = fmaxf(corners[0]->x, fmaxf(corners[1]->x, corners[2]->x)) + fringe;
    double y1 = fmaxf(corners[0]->y, fmaxf(corners[1]->y, corners[2]->y)) + fringe;
    return (struct points){4, {{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}};
}

/* An inner edge is made so steep that it covers all of a pixel or none. The triangle on its other
 * side gets the exact negative of its numbers, so each pixel goes to just one of the two. */
static void describe_edge(const double plane[3], double extent, bool is_outer, float numbers[3])
{
    double scale = (is_outer ? 1 : 0x1p20) / extent;
    double tie_break = is_outer ? 0 : nudge * (plane[0] + plane[1] * M_1_PI);
    numbers[0] = plane[0] * scale;
    numbers[1] = plane[1] * scale;
    numbers[2] = (plane[2] + tie_break) * scale;
}

void virgl_outline_smooth_triangle(struct virgl_batch *batch,
                                   const struct virgl_corner *const corners[3],
                                   unsigned outer_edges, enum pipe_face face)
{
    /* Each edge's plane is zero along it, and `area` at the opposite corner. */
    double planes[3][3];
    for (unsigned edge = 0; edge < 3; edge++) {
        const struct virgl_corner *from = corners[edge];
        const struct virgl_corner *to = corners[(edge + 1) % 3];
        planes[edge][0] = (double)from->y - to->y;
        planes[edge][1] = (double)to->x - from->x;
        planes[edge][2] = (double)from->x * to->y - (double)to->x * from->y;
    }
    double area = planes[0][2] + planes[1][2] + planes[2][2];
    if (!(fabs(area) > 1e-6))
        return;

    float numbers[VIRGL_FIGURE_NUMBERS];
    struct points points = padded_box(corners);
    for (size_t edge = 0; edge < 3; edge++) {
        double *plane = planes[edge];
        for (unsigned i = 0; i < 3; i++)
            plane[i] = area > 0 ? plane[i] : -plane[i];
        double extent = fmax(fabs(plane[0]), fabs(plane[1]));
        bool is_outer = outer_edges >> edge & 1;
        describe_edge(plane, extent, is_outer, &numbers[3 * edge]);
        points = cut(&points, plane, -extent * (is_outer ? fringe : 16 * nudge));
    }

    struct virgl_corner placed[MOST_POINTS];
    for (unsigned i = 0; i < points.count; i++) {
        double weights[3];
        for (unsigned corner = 0; corner < 3; corner++)
            weights[corner] = evaluate(planes[(corner + 1) % 3], points.at[i]) / fabs(area);
        place(batch, &placed[i], points.at[i][0], points.at[i][1], corners, weights, 3);
    }
    virgl_batch_add(batch, placed, points.count, face, numbers);
}
