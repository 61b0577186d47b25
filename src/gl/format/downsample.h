/* Makes the next mipmap level from one in memory (section 3.8.8). */
#pragma once

#include "gl/format/image.h"

/* Both images are aligned and in `storage`. Their sizes include a `border` on each axis. */
void gl_image_downsample(const struct gl_image *to, const struct gl_image *from,
                         enum pipe_format storage, const int32_t border[3]);
