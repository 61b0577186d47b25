/* Unpacks and packs a run of pixels of any encoding (sections 3.6.4 and 4.3.2).
 * A span is the first row of an image that is at most GL_SPAN_LENGTH wide. */
#pragma once

#include "gl/format/image.h"

enum {
    GL_SPAN_LENGTH = 256
};

/* The low 32 bits of the nearest integer. */
uint32_t gl_index_of(double value);

void gl_span_unpack_colors(const struct gl_image *span, float (*colors)[4]);
void gl_span_unpack_depths(const struct gl_image *span, double *depths);
/* Colour or stencil indices. They are shifted left here, before a float loses its fraction. */
void gl_span_unpack_indices(const struct gl_image *span, int32_t shift, uint32_t *indices);

enum gl_packing {
    GL_PACKING_SUM_LUMINANCE = 1 << 0, /* R + G + B, rather than R */
    GL_PACKING_UNCLAMPED = 1 << 1,     /* floats may lie outside [0, 1] */
};

/* Where depth and stencil share a word, each of these keeps the other's bits. */
void gl_span_pack_colors(const struct gl_image *span, float (*colors)[4], unsigned packing);
void gl_span_pack_depths(const struct gl_image *span, const double *depths);
void gl_span_pack_indices(const struct gl_image *span, const uint32_t *indices);
/* Whole numbers in a colour format, each limited to what its type can hold. */
void gl_span_pack_counts(const struct gl_image *span, GLuint (*counts)[4]);
