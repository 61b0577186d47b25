/* 4x4 matrices that know their shape, and invert themselves when first asked. */
#pragma once

#include "util/macros.h"

/* Each kind includes those before it. A matrix may be simpler than its kind says. */
enum gl_matrix_kind {
    GL_MATRIX_IDENTITY,
    GL_MATRIX_AFFINE, /* the bottom row is 0, 0, 0, 1 */
    GL_MATRIX_GENERAL,
};

struct gl_matrix {
    float m[16]; /* by columns, as in GL */
    float inverse[16];
    uint8_t kind;
    bool has_inverse;
};

void gl_matrix_set_identity(struct gl_matrix *matrix);
void gl_matrix_set(struct gl_matrix *matrix, const float m[16]);
/* product = left * right; it may be either of them. */
void gl_matrix_multiply(struct gl_matrix *product, const struct gl_matrix *left,
                        const struct gl_matrix *right);
/* These multiply on the right, as GL's commands do. */
void gl_matrix_translate(struct gl_matrix *matrix, float x, float y, float z);
void gl_matrix_scale(struct gl_matrix *matrix, float x, float y, float z);
void gl_matrix_rotate(struct gl_matrix *matrix, float degrees, float x, float y, float z);

/* By columns. A singular matrix gives the identity. */
const float *gl_matrix_inverse(struct gl_matrix *matrix);

/* result = matrix * point */
void gl_matrix_transform_point(const struct gl_matrix *matrix, const float point[4],
                               float result[4]);
/* result = plane * inverse of the matrix */
void gl_matrix_transform_plane(struct gl_matrix *matrix, const float plane[4], float result[4]);
