/* Rectangles of pixels. */
#pragma once

#include "util/macros.h"

/* Holds x0 <= x < x1 and y0 <= y < y1. */
struct util_rectangle {
    int32_t x0, y0, x1, y1;
};

static inline bool util_rectangle_is_empty(struct util_rectangle r)
{
    return r.x0 >= r.x1 || r.y0 >= r.y1;
}

static inline bool util_rectangle_holds(struct util_rectangle r, int32_t x, int32_t y)
{
    return (x >= r.x0) & (x < r.x1) & (y >= r.y0) & (y < r.y1);
}

static inline struct util_rectangle util_rectangle_intersect(struct util_rectangle a,
                                                             struct util_rectangle b)
{
    return (struct util_rectangle){UTIL_MAX(a.x0, b.x0), UTIL_MAX(a.y0, b.y0), UTIL_MIN(a.x1, b.x1),
                                   UTIL_MIN(a.y1, b.y1)};
}

static inline struct util_rectangle util_rectangle_enclose(struct util_rectangle a,
                                                           struct util_rectangle b)
{
    return (struct util_rectangle){UTIL_MIN(a.x0, b.x0), UTIL_MIN(a.y0, b.y0), UTIL_MAX(a.x1, b.x1),
                                   UTIL_MAX(a.y1, b.y1)};
}
