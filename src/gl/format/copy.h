/* Copies images without unpacking them, where that gives the same result. */
#pragma once

#include "gl/format/image.h"

/* For images of one size. Returns false, having done nothing, if there is no such short cut. */
bool gl_image_copy_directly(const struct gl_image *to, const struct gl_image *from);

/* Copies an image into packed rows of the same format and type, in the machine's byte order and
 * with bitmaps starting at their lowest bit. */
void gl_image_copy_normalized(void *to, const struct gl_image *from);
