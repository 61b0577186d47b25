/* The tests that a fragment must pass (sections 4.1.2 to 4.1.6), and their buffers' masks and
 * clear values. */
#include "gl/commands.h"

static bool check_comparison(struct gl_context *context, GLenum function)
{
    return gl_require(context, function >= GL_NEVER && function <= GL_ALWAYS, GL_INVALID_ENUM);
}

void gl_scissor(struct gl_context *context, GLint x, GLint y, GLsizei width, GLsizei height)
{
    const GLint box[4] = {x, y, width, height};
    if (gl_require(context, width >= 0 && height >= 0, GL_INVALID_VALUE))
        gl_set_bytes(context, context->scissor.box, box, sizeof box, GL_DIRTY_SCISSOR);
}

void gl_sample_coverage(struct gl_context *context, GLfloat value, GLboolean invert)
{
    struct gl_multisample *multisample = &context->multisample;
    GL_SET_FIELD(context, multisample->coverage_value, UTIL_CLAMP(value, 0, 1),
                 GL_DIRTY_MULTISAMPLE);
    GL_SET_FIELD(context, multisample->coverage_invert, invert, GL_DIRTY_MULTISAMPLE);
}

static void set_test(struct gl_context *context, struct gl_reference_test *test, GLenum function,
                     float reference)
{
    if (!check_comparison(context, function))
        return;
    GL_SET_FIELD(context, test->function, function, GL_DIRTY_ALPHA_TEST);
    GL_SET_FIELD(context, test->reference, reference, GL_DIRTY_ALPHA_TEST);
}

void gl_alpha_func(struct gl_context *context, GLenum func, GLfloat ref)
{
    set_test(context, &context->color.alpha_test, func, UTIL_CLAMP(ref, 0, 1));
}

void gl_index_func_ext(struct gl_context *context, GLenum func, GLclampf ref)
{
    set_test(context, &context->color.index_test, func, ref);
}

static struct gl_stencil_face *active_face(struct gl_context *context)
{
    return &context->stencil.faces[context->stencil.active_face == GL_BACK];
}

void gl_active_stencil_face_ext(struct gl_context *context, GLenum face)
{
    if (gl_require(context, face == GL_FRONT || face == GL_BACK, GL_INVALID_ENUM))
        context->stencil.active_face = face;
}

void gl_stencil_func(struct gl_context *context, GLenum func, GLint ref, GLuint mask)
{
    struct gl_stencil_face *face = active_face(context);
    if (!check_comparison(context, func))
        return;
    GL_SET_FIELD(context, face->function, func, GL_DIRTY_DEPTH_STENCIL);
    GL_SET_FIELD(context, face->reference, ref, GL_DIRTY_DEPTH_STENCIL);
    GL_SET_FIELD(context, face->value_mask, mask, GL_DIRTY_DEPTH_STENCIL);
}

static bool is_stencil_operation(GLenum operation)
{
    return (operation >= GL_KEEP && operation <= GL_DECR) || operation == GL_ZERO ||
           operation == GL_INVERT || operation == GL_INCR_WRAP || operation == GL_DECR_WRAP;
}

void gl_stencil_op(struct gl_context *context, GLenum fail, GLenum zfail, GLenum zpass)
{
    struct gl_stencil_face *face = active_face(context);
    bool known =
        is_stencil_operation(fail) && is_stencil_operation(zfail) && is_stencil_operation(zpass);
    if (!gl_require(context, known, GL_INVALID_ENUM))
        return;
    GL_SET_FIELD(context, face->on_fail, fail, GL_DIRTY_DEPTH_STENCIL);
    GL_SET_FIELD(context, face->on_depth_fail, zfail, GL_DIRTY_DEPTH_STENCIL);
    GL_SET_FIELD(context, face->on_pass, zpass, GL_DIRTY_DEPTH_STENCIL);
}

void gl_stencil_mask(struct gl_context *context, GLuint mask)
{
    GL_SET_FIELD(context, active_face(context)->write_mask, mask, GL_DIRTY_DEPTH_STENCIL);
}

void gl_clear_stencil(struct gl_context *context, GLint s)
{
    context->stencil.clear = s;
}

void gl_depth_func(struct gl_context *context, GLenum func)
{
    if (check_comparison(context, func))
        GL_SET_FIELD(context, context->depth.function, func, GL_DIRTY_DEPTH_STENCIL);
}

void gl_depth_mask(struct gl_context *context, GLboolean flag)
{
    GL_SET_FIELD(context, context->depth.mask, flag, GL_DIRTY_DEPTH_STENCIL);
}

void gl_clear_depth(struct gl_context *context, GLdouble depth)
{
    context->depth.clear = UTIL_CLAMP(depth, 0, 1);
}
