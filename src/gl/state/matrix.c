/* Matrix arithmetic. Products go a column at a time, which compilers keep in vector registers. */
#include "gl/state/matrix.h"

#include "gl/state/convert.h"

#include <string.h>

static const float identity[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

static gl_vector column(const struct gl_matrix *matrix, size_t index)
{
    gl_vector result;
    memcpy(&result, &matrix->m[4 * index], sizeof result);
    return result;
}

static void set_columns(struct gl_matrix *matrix, size_t first, size_t count,
                        const gl_vector *columns, enum gl_matrix_kind kind)
{
    memcpy(&matrix->m[4 * first], columns, count * sizeof *columns);
    matrix->kind = UTIL_MAX(matrix->kind, kind);
    matrix->has_inverse = false;
}

static gl_vector transform_direction(const struct gl_matrix *matrix, float x, float y, float z)
{
    return column(matrix, 0) * x + column(matrix, 1) * y + column(matrix, 2) * z;
}

static gl_vector transform(const struct gl_matrix *matrix, const float point[4])
{
    return transform_direction(matrix, point[0], point[1], point[2]) + column(matrix, 3) * point[3];
}

void gl_matrix_set_identity(struct gl_matrix *matrix)
{
    memcpy(matrix->m, identity, sizeof identity);
    matrix->kind = GL_MATRIX_IDENTITY;
    matrix->has_inverse = false;
}

void gl_matrix_set(struct gl_matrix *matrix, const float m[16])
{
    int same = 0;
    while (same < 16 && m[same] == identity[same])
        same++;
    bool affine = m[3] == 0 && m[7] == 0 && m[11] == 0 && m[15] == 1;

    memcpy(matrix->m, m, sizeof matrix->m);
    matrix->kind = same == 16 ? GL_MATRIX_IDENTITY : affine ? GL_MATRIX_AFFINE : GL_MATRIX_GENERAL;
    matrix->has_inverse = false;
}

void gl_matrix_multiply(struct gl_matrix *product, const struct gl_matrix *left,
                        const struct gl_matrix *right)
{
    gl_vector columns[4];
    for (size_t i = 0; i < 4; i++)
        columns[i] = transform(left, &right->m[4 * i]);
    product->kind = UTIL_MAX(left->kind, right->kind);
    set_columns(product, 0, 4, columns, product->kind);
}

void gl_matrix_translate(struct gl_matrix *matrix, float x, float y, float z)
{
    gl_vector origin = transform_direction(matrix, x, y, z) + column(matrix, 3);
    set_columns(matrix, 3, 1, &origin, GL_MATRIX_AFFINE);
}

void gl_matrix_scale(struct gl_matrix *matrix, float x, float y, float z)
{
    gl_vector axes[3] = {column(matrix, 0) * x, column(matrix, 1) * y, column(matrix, 2) * z};
    set_columns(matrix, 0, 3, axes, GL_MATRIX_AFFINE);
}

/* Quarter turns are exact, so that rotated pixel art stays on its grid. */
static void sine_and_cosine(float degrees, float *sine, float *cosine)
{
    static const float sines[] = {0, 1, 0, -1};
    float quarters = degrees / 90;
    if (fabsf(quarters) < 0x1p20F && quarters == (float)(int)quarters) {
        *sine = sines[(unsigned)(int)quarters % 4];
        *cosine = sines[((unsigned)(int)quarters + 1) % 4];
    } else {
        *sine = (float)sin(degrees * (M_PI / 180));
        *cosine = (float)cos(degrees * (M_PI / 180));
    }
}

void gl_matrix_rotate(struct gl_matrix *matrix, float degrees, float x, float y, float z)
{
    double length = sqrt((double)x * x + (double)y * y + (double)z * z);
    if (length == 0)
        return;
    x = (float)(x / length);
    y = (float)(y / length);
    z = (float)(z / length);

    /* R = u u^T + cos (I - u u^T) + sin S, from section 2.11.2 */
    float s;
    float c;
    sine_and_cosine(degrees, &s, &c);
    float xy = x * y * (1 - c);
    float yz = y * z * (1 - c);
    float zx = z * x * (1 - c);
    gl_vector axes[3] = {
        transform_direction(matrix, x * x + c * (1 - x * x), xy + z * s, zx - y * s),
        transform_direction(matrix, xy - z * s, y * y + c * (1 - y * y), yz + x * s),
        transform_direction(matrix, zx + y * s, yz - x * s, z * z + c * (1 - z * z)),
    };
    set_columns(matrix, 0, 3, axes, GL_MATRIX_AFFINE);
}

/* The rows of a 3x3 inverse are the cross products of the columns, over the determinant. */
static bool invert_affine(const float m[16], float inverse[16])
{
    double rows[3][3];
    for (size_t i = 0; i < 3; i++) {
        const float *a = &m[4 * ((i + 1) % 3)];
        const float *b = &m[4 * ((i + 2) % 3)];
        rows[i][0] = (double)a[1] * b[2] - (double)a[2] * b[1];
        rows[i][1] = (double)a[2] * b[0] - (double)a[0] * b[2];
        rows[i][2] = (double)a[0] * b[1] - (double)a[1] * b[0];
    }
    double determinant = rows[0][0] * m[0] + rows[0][1] * m[1] + rows[0][2] * m[2];
    if (determinant == 0)
        return false;

    double scale = 1 / determinant;
    memcpy(inverse, identity, sizeof identity);
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++)
            inverse[4 * j + i] = (float)(rows[i][j] * scale);
        inverse[12 + i] =
            (float)(-(rows[i][0] * m[12] + rows[i][1] * m[13] + rows[i][2] * m[14]) * scale);
    }
    return true;
}

/* Gauss-Jordan elimination with partial pivoting, of the transpose beside the identity. */
static bool invert_general(const float m[16], float inverse[16])
{
    double rows[4][8];
    for (int i = 0; i < 16; i++) {
        rows[i / 4][i % 4] = m[i];
        rows[i / 4][4 + i % 4] = identity[i];
    }
    for (int step = 0; step < 4; step++) {
        int best = step;
        for (int i = step + 1; i < 4; i++)
            best = fabs(rows[i][step]) > fabs(rows[best][step]) ? i : best;
        double pivot = rows[best][step];
        if (pivot == 0)
            return false;
        for (int j = 0; j < 8; j++) {
            double scaled = rows[best][j] / pivot;
            rows[best][j] = rows[step][j];
            rows[step][j] = scaled;
        }
        for (int i = 0; i < 4; i++) {
            double factor = i == step ? 0 : rows[i][step];
            for (int j = 0; j < 8; j++)
                rows[i][j] -= factor * rows[step][j];
        }
    }
    for (int i = 0; i < 16; i++)
        inverse[i] = (float)rows[i / 4][4 + i % 4];
    return true;
}

const float *gl_matrix_inverse(struct gl_matrix *matrix)
{
    if (matrix->kind == GL_MATRIX_IDENTITY)
        return identity;
    if (!matrix->has_inverse) {
        bool inverted = matrix->kind == GL_MATRIX_AFFINE
                            ? invert_affine(matrix->m, matrix->inverse)
                            : invert_general(matrix->m, matrix->inverse);
        if (!inverted)
            memcpy(matrix->inverse, identity, sizeof identity);
        matrix->has_inverse = true;
    }
    return matrix->inverse;
}

void gl_matrix_transform_point(const struct gl_matrix *matrix, const float point[4],
                               float result[4])
{
    gl_vector transformed = transform(matrix, point);
    memcpy(result, &transformed, sizeof transformed);
}

void gl_matrix_transform_plane(struct gl_matrix *matrix, const float plane[4], float result[4])
{
    const float *inverse = gl_matrix_inverse(matrix);
    gl_vector sum = {0};
    for (int i = 0; i < 4; i++)
        sum += (gl_vector){inverse[i], inverse[4 + i], inverse[8 + i], inverse[12 + i]} * plane[i];
    memcpy(result, &sum, sizeof sum);
}
