/* Which pixels a line covers along its length. */
#pragma once

#include "geometry/vertex.h"

struct geometry_line_span {
    unsigned axis;     /* the major one: 0 for x */
    bool is_reversed;  /* the line runs towards smaller coordinates */
    int32_t low, high; /* it has a fragment in each column (or row) from low to before high */
};

/* The diamond-exit rule of section 3.4.1, for ends in subpixels. `width` is rounded. */
struct geometry_line_span geometry_line_span(const int32_t from[2], const int32_t to[2],
                                             int32_t width);
