/* The commands that change and query the matrix stacks. */
#include "gl/settings/matrices.h"

#include "gl/commands.h"

#include <stdlib.h>

void gl_matrices_init(struct gl_context *context)
{
    for (int i = 0; i < GL_STACK_COUNT; i++)
        gl_matrix_set_identity(&context->transform.stacks[i].top);
}

void gl_matrices_finish(struct gl_context *context)
{
    for (int i = 0; i < GL_STACK_COUNT; i++)
        free(context->transform.stacks[i].below);
}

/* GL_STACK_COUNT if the mode is not valid. */
static unsigned stack_index(const struct gl_context *context, GLenum mode)
{
    switch (mode) {
    case GL_MODELVIEW:
        return GL_STACK_MODELVIEW;
    case GL_PROJECTION:
        return GL_STACK_PROJECTION;
    case GL_COLOR:
        return GL_STACK_COLOR;
    case GL_TEXTURE:
        return GL_STACK_TEXTURE + context->texture.active_unit;
    default:
        return GL_STACK_COUNT;
    }
}

static struct gl_matrix_stack *current_stack(struct gl_context *context)
{
    return &context->transform.stacks[stack_index(context, context->transform.matrix_mode)];
}

static struct gl_matrix *matrix_to_change(struct gl_context *context)
{
    static const uint32_t dirty[] = {
        [GL_STACK_MODELVIEW] = GL_DIRTY_MODELVIEW,
        [GL_STACK_PROJECTION] = GL_DIRTY_PROJECTION,
        [GL_STACK_COLOR] = GL_DIRTY_PIXEL,
        [GL_STACK_TEXTURE] = GL_DIRTY_TEXTURE_MATRIX,
    };
    unsigned index = stack_index(context, context->transform.matrix_mode);
    gl_will_change(context, dirty[UTIL_MIN(index, GL_STACK_TEXTURE)]);
    if (index <= GL_STACK_PROJECTION)
        context->transform.has_modelview_projection = false;
    return &context->transform.stacks[index].top;
}

static bool is_current_matrix(struct gl_context *context, const void *m)
{
    const void *top = current_stack(context)->top.m;
    return memcmp(top, m, sizeof(float[16])) == 0;
}

void gl_matrix_mode(struct gl_context *context, GLenum mode)
{
    if (gl_require(context, stack_index(context, mode) < GL_STACK_COUNT, GL_INVALID_ENUM))
        context->transform.matrix_mode = mode;
}

void gl_push_matrix(struct gl_context *context)
{
    struct gl_matrix_stack *stack = current_stack(context);
    if (!gl_require(context, stack->pushed + 1 < GL_MATRIX_STACK_SIZE, GL_STACK_OVERFLOW))
        return;
    if (!stack->below)
        stack->below = malloc((GL_MATRIX_STACK_SIZE - 1) * sizeof *stack->below);
    if (gl_require(context, stack->below, GL_OUT_OF_MEMORY))
        stack->below[stack->pushed++] = stack->top;
}

void gl_pop_matrix(struct gl_context *context)
{
    struct gl_matrix_stack *stack = current_stack(context);
    if (!gl_require(context, stack->pushed, GL_STACK_UNDERFLOW))
        return;
    const struct gl_matrix *saved = &stack->below[--stack->pushed];
    if (!is_current_matrix(context, saved->m))
        *matrix_to_change(context) = *saved;
}

void gl_load_identity(struct gl_context *context)
{
    if (current_stack(context)->top.kind != GL_MATRIX_IDENTITY)
        gl_matrix_set_identity(matrix_to_change(context));
}

void gl_load_matrixf(struct gl_context *context, const GLfloat *m)
{
    if (m && !is_current_matrix(context, m))
        gl_matrix_set(matrix_to_change(context), m);
}

void gl_mult_matrixf(struct gl_context *context, const GLfloat *m)
{
    if (!m)
        return;
    struct gl_matrix factor;
    gl_matrix_set(&factor, m);
    if (factor.kind != GL_MATRIX_IDENTITY) {
        struct gl_matrix *matrix = matrix_to_change(context);
        gl_matrix_multiply(matrix, matrix, &factor);
    }
}

static const float *transpose(float result[16], const float *m)
{
    for (int i = 0; m && i < 16; i++)
        result[i] = m[i % 4 * 4 + i / 4];
    return m ? result : NULL;
}

void gl_load_transpose_matrixf(struct gl_context *context, const GLfloat *m)
{
    float columns[16];
    gl_load_matrixf(context, transpose(columns, m));
}

void gl_mult_transpose_matrixf(struct gl_context *context, const GLfloat *m)
{
    float columns[16];
    gl_mult_matrixf(context, transpose(columns, m));
}

void gl_translatef(struct gl_context *context, GLfloat x, GLfloat y, GLfloat z)
{
    if (x != 0 || y != 0 || z != 0)
        gl_matrix_translate(matrix_to_change(context), x, y, z);
}

void gl_scalef(struct gl_context *context, GLfloat x, GLfloat y, GLfloat z)
{
    if (x != 1 || y != 1 || z != 1)
        gl_matrix_scale(matrix_to_change(context), x, y, z);
}

void gl_rotatef(struct gl_context *context, GLfloat angle, GLfloat x, GLfloat y, GLfloat z)
{
    if (angle != 0)
        gl_matrix_rotate(matrix_to_change(context), angle, x, y, z);
}

void gl_frustum(struct gl_context *context, GLdouble left, GLdouble right, GLdouble bottom,
                GLdouble top, GLdouble zNear, GLdouble zFar)
{
    bool valid = zNear > 0 && zFar > 0 && left != right && bottom != top && zNear != zFar;
    if (!gl_require(context, valid, GL_INVALID_VALUE))
        return;
    const float m[16] = {
        [0] = 2 * zNear / (right - left),          [5] = 2 * zNear / (top - bottom),
        [8] = (right + left) / (right - left),     [9] = (top + bottom) / (top - bottom),
        [10] = -(zFar + zNear) / (zFar - zNear),   [11] = -1,
        [14] = -2 * zFar * zNear / (zFar - zNear),
    };
    gl_mult_matrixf(context, m);
}

void gl_ortho(struct gl_context *context, GLdouble left, GLdouble right, GLdouble bottom,
              GLdouble top, GLdouble zNear, GLdouble zFar)
{
    if (!gl_require(context, left != right && bottom != top && zNear != zFar, GL_INVALID_VALUE))
        return;
    const float m[16] = {
        [0] = 2 / (right - left),
        [5] = 2 / (top - bottom),
        [10] = -2 / (zFar - zNear),
        [12] = -(right + left) / (right - left),
        [13] = -(top + bottom) / (top - bottom),
        [14] = -(zFar + zNear) / (zFar - zNear),
        [15] = 1,
    };
    gl_mult_matrixf(context, m);
}

unsigned gl_get_matrix_state(struct gl_context *context, GLenum name, double *values)
{
    static const struct {
        GLenum mode, depth, matrix, transpose;
    } names[] = {
        {GL_MODELVIEW, GL_MODELVIEW_STACK_DEPTH, GL_MODELVIEW_MATRIX,
         GL_TRANSPOSE_MODELVIEW_MATRIX},
        {GL_PROJECTION, GL_PROJECTION_STACK_DEPTH, GL_PROJECTION_MATRIX,
         GL_TRANSPOSE_PROJECTION_MATRIX},
        {GL_TEXTURE, GL_TEXTURE_STACK_DEPTH, GL_TEXTURE_MATRIX, GL_TRANSPOSE_TEXTURE_MATRIX},
        {GL_COLOR, GL_COLOR_MATRIX_STACK_DEPTH, GL_COLOR_MATRIX, GL_TRANSPOSE_COLOR_MATRIX},
    };
    size_t row = 0;
    while (row + 1 < UTIL_COUNT(names) && name != names[row].depth && name != names[row].matrix &&
           name != names[row].transpose)
        row++;

    const struct gl_matrix_stack *stack =
        &context->transform.stacks[stack_index(context, names[row].mode)];
    if (name == names[row].depth) {
        values[0] = stack->pushed + 1;
        return 1;
    }
    for (int i = 0; i < 16; i++)
        values[i] = stack->top.m[name == names[row].matrix ? i : i % 4 * 4 + i / 4];
    return 16;
}
