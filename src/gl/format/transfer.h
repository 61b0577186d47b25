/* The pixel path, from one image in memory to another: unpack, transfer operations, pack. */
#pragma once

#include "gl/format/convolution.h"
#include "gl/format/span.h"

/* `to` has the size that gl_convolution_resize() gives. A sink leaves it alone, so that it needs no
 * memory. Only convolution can fail, for want of memory. */
bool gl_transfer_image(const struct gl_transfer *transfer, const struct gl_image *to,
                       const struct gl_image *from);

/* Converts every plane that both images have, with no transfer operations. */
void gl_convert_image(const struct gl_image *to, const struct gl_image *from);

/* Whether the transfer only changes the encoding, so that a fast path can do it. */
bool gl_transfer_is_plain(const struct gl_transfer *transfer, const struct gl_encoding *to,
                          const struct gl_encoding *from);
