/* A line no steeper than 45 degrees passes through one diamond in every column whose centre it
 * crosses, so the diamond-exit rule only has to be applied at its two ends. */
#include "geometry/line.h"

#include <stdlib.h>

/* The border between the columns that lie before a point and those that do not. A column lies
 * before it once the point is past the centre and out of the diamond. */
static int32_t border_at(const int32_t point[2], struct geometry_line_span span, int32_t width)
{
    /* Quarter subpixels leave room for the specification's nudge, which breaks every tie. */
    enum {
        BITS = GEOMETRY_SUBPIXEL_BITS + 2,
        ONE = 1 << BITS,
        HALF = ONE / 2
    };
    int32_t nudged[2] = {point[0] * 4 - 2, point[1] * 4 - 1};
    nudged[!span.axis] -= (width - 1) * HALF;
    int32_t along = (nudged[span.axis] & (ONE - 1)) - HALF;
    int32_t across = (nudged[!span.axis] & (ONE - 1)) - HALF;
    /* The nudge would put a level line from (x, y + 1/2) a pixel left of where every other driver
     * draws it. The section allows that much deviation, so a diamond's right tip is outside it. */
    bool is_at_tip = span.axis == 0 && along == HALF - 2 && across == -1;
    bool in_diamond = abs(along) + abs(across) < HALF && !is_at_tip;
    return (nudged[span.axis] >> BITS) + (in_diamond ? span.is_reversed : along > 0);
}

struct geometry_line_span geometry_line_span(const int32_t from[2], const int32_t to[2],
                                             int32_t width)
{
    struct geometry_line_span span = {.axis = abs(to[1] - from[1]) > abs(to[0] - from[0])};
    span.is_reversed = to[span.axis] < from[span.axis];
    span.low = border_at(span.is_reversed ? to : from, span, width);
    span.high = border_at(span.is_reversed ? from : to, span, width);
    return span;
}
