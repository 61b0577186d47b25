/* Vectorised loops over rows of B8G8R8A8 pixels: the fast paths beside the format table.
 * Each gives the same bits as unpacking and packing spans. No address need be aligned. */
#pragma once

#include <GL/gl.h>

#include "util/simd.h"

/* `fixed` has 0xff in the bytes of the B8G8R8A8 pixel that are to read as 0, 0, 0, 1 instead. */
typedef void gl_row_kernel(uint8_t *restrict to, const uint8_t *restrict from, size_t count,
                           uint32_t fixed);

struct gl_fast_path {
    GLenum format, type;
    gl_row_kernel *unpack; /* into B8G8R8A8 */
    gl_row_kernel *pack;   /* out of it; may be NULL */
};

struct gl_kernels {
    const struct gl_fast_path *paths;
    size_t path_count;
    /* Averages 2 by 2 pixels of two rows into each of `count`. */
    void (*halve)(uint8_t *restrict to, const uint8_t *below, const uint8_t *above, size_t count);
};

UTIL_SIMD_DECLARE(const struct gl_kernels, gl_kernels);
