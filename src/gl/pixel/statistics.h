/* The histogram and minmax tables (sections 3.6.3, 6.1.9 and 6.1.10). */
#pragma once

#include "gl/state/pixel.h"

void gl_statistics_init(struct gl_pixel_state *pixel);
