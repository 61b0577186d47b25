/* Which pixels a line covers along its length.
 *
 * A line no steeper than 45 degrees passes through one diamond in every column whose centre it
 * crosses, so the diamond-exit rule of section 3.4.1 only has to be applied at its two ends. */
#pragma once

#include "geometry/vertex.h"
#include "util/vector.h"

struct geometry_line_span {
    unsigned axis;     /* the major one: 0 for x */
    bool is_reversed;  /* the line runs towards smaller coordinates */
    int32_t low, high; /* it has a fragment in each column (or row) from low to before high */
};

/* The same for eight lines, with masks for the first two. */
struct geometry_line_spans {
    util_int32x8 is_steep, is_reversed, low, high;
};

/* The border between the columns that lie before a point and those that do not. A column lies
 * before it once the point is past the centre and out of the diamond. */
UTIL_INLINE util_int32x8 geometry_line_border(const util_int32x8 point[2],
                                              const struct geometry_line_spans *spans,
                                              int32_t width)
{
    /* Quarter subpixels leave room for the specification's nudge, which breaks every tie. */
    enum {
        BITS = GEOMETRY_SUBPIXEL_BITS + 2,
        ONE = 1 << BITS,
        HALF = ONE / 2
    };
    util_int32x8 x = point[0] * 4 - 2;
    util_int32x8 y = point[1] * 4 - 1;
    util_int32x8 major = util_choose(spans->is_steep, y, x);
    util_int32x8 minor = util_choose(spans->is_steep, x, y) - (width - 1) * HALF;
    util_int32x8 along = (major & (ONE - 1)) - HALF;
    util_int32x8 across = (minor & (ONE - 1)) - HALF;
    /* The nudge would put a level line from (x, y + 1/2) a pixel left of where every other driver
     * draws it. The section allows that much deviation, so a diamond's right tip is outside it. */
    util_int32x8 is_at_tip = ~spans->is_steep & (along == HALF - 2) & (across == -1);
    util_int32x8 in_diamond = (util_absolute(along) + util_absolute(across) < HALF) & ~is_at_tip;
    return (major >> BITS) - util_choose(in_diamond, spans->is_reversed, along > 0);
}

/* The ends are x and y in subpixels. `width` is rounded. */
UTIL_INLINE struct geometry_line_spans geometry_line_spans(const util_int32x8 from[2],
                                                           const util_int32x8 to[2], int32_t width)
{
    struct geometry_line_spans spans;
    spans.is_steep = util_absolute(to[1] - from[1]) > util_absolute(to[0] - from[0]);
    spans.is_reversed = util_choose(spans.is_steep, to[1] < from[1], to[0] < from[0]);
    util_int32x8 start = geometry_line_border(from, &spans, width);
    util_int32x8 end = geometry_line_border(to, &spans, width);
    spans.low = util_choose(spans.is_reversed, end, start);
    spans.high = util_choose(spans.is_reversed, start, end);
    return spans;
}

static inline struct geometry_line_span geometry_line_span(const int32_t from[2],
                                                           const int32_t to[2], int32_t width)
{
    const util_int32x8 ends[] = {{from[0]}, {from[1]}, {to[0]}, {to[1]}};
    struct geometry_line_spans spans = geometry_line_spans(&ends[0], &ends[2], width);
    return (struct geometry_line_span){spans.is_steep[0] & 1, spans.is_reversed[0], spans.low[0],
                                       spans.high[0]};
}
