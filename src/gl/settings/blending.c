/* How fragments reach the colour buffer: blending, logic ops, masks and clear values (sections
 * 4.1.8 to 4.2.3). */
#include "gl/commands.h"
#include "gl/state/convert.h"

static bool is_destination_factor(GLenum factor)
{
    return factor <= GL_ONE || (factor >= GL_SRC_COLOR && factor <= GL_ONE_MINUS_DST_COLOR) ||
           (factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA);
}

static bool is_source_factor(GLenum factor)
{
    return is_destination_factor(factor) || factor == GL_SRC_ALPHA_SATURATE;
}

void gl_blend_func_separate(struct gl_context *context, GLenum sfactorRGB, GLenum dfactorRGB,
                            GLenum sfactorAlpha, GLenum dfactorAlpha)
{
    struct gl_blend *blend = &context->color.blend;
    bool known = is_source_factor(sfactorRGB) && is_destination_factor(dfactorRGB) &&
                 is_source_factor(sfactorAlpha) && is_destination_factor(dfactorAlpha);
    if (!gl_require(context, known, GL_INVALID_ENUM))
        return;
    GL_SET_FIELD(context, blend->source_rgb, sfactorRGB, GL_DIRTY_BLEND);
    GL_SET_FIELD(context, blend->destination_rgb, dfactorRGB, GL_DIRTY_BLEND);
    GL_SET_FIELD(context, blend->source_alpha, sfactorAlpha, GL_DIRTY_BLEND);
    GL_SET_FIELD(context, blend->destination_alpha, dfactorAlpha, GL_DIRTY_BLEND);
}

void gl_blend_func(struct gl_context *context, GLenum sfactor, GLenum dfactor)
{
    gl_blend_func_separate(context, sfactor, dfactor, sfactor, dfactor);
}

static bool is_equation(GLenum mode)
{
    return mode == GL_FUNC_ADD || mode == GL_FUNC_SUBTRACT || mode == GL_FUNC_REVERSE_SUBTRACT ||
           mode == GL_MIN || mode == GL_MAX;
}

void gl_blend_equation_separate(struct gl_context *context, GLenum modeRGB, GLenum modeAlpha)
{
    if (!gl_require(context, is_equation(modeRGB) && is_equation(modeAlpha), GL_INVALID_ENUM))
        return;
    GL_SET_FIELD(context, context->color.blend.equation_rgb, modeRGB, GL_DIRTY_BLEND);
    GL_SET_FIELD(context, context->color.blend.equation_alpha, modeAlpha, GL_DIRTY_BLEND);
}

void gl_blend_equation(struct gl_context *context, GLenum mode)
{
    gl_blend_equation_separate(context, mode, mode);
}

void gl_blend_color(struct gl_context *context, GLfloat red, GLfloat green, GLfloat blue,
                    GLfloat alpha)
{
    float color[4];
    gl_clamp_color(color, (float[]){red, green, blue, alpha});
    gl_set_bytes(context, context->color.blend.color, color, sizeof color, GL_DIRTY_BLEND);
}

void gl_logic_op(struct gl_context *context, GLenum opcode)
{
    if (gl_require(context, opcode >= GL_CLEAR && opcode <= GL_SET, GL_INVALID_ENUM))
        GL_SET_FIELD(context, context->color.logic_op, opcode, GL_DIRTY_BLEND);
}

void gl_color_mask(struct gl_context *context, GLboolean red, GLboolean green, GLboolean blue,
                   GLboolean alpha)
{
    const bool mask[4] = {red, green, blue, alpha};
    gl_set_bytes(context, context->color.mask, mask, sizeof mask, GL_DIRTY_BLEND);
}

void gl_index_mask(struct gl_context *context, GLuint mask)
{
    GL_SET_FIELD(context, context->color.index_mask, mask, GL_DIRTY_BLEND);
}

void gl_clear_color(struct gl_context *context, GLfloat red, GLfloat green, GLfloat blue,
                    GLfloat alpha)
{
    gl_clamp_color(context->color.clear, (float[]){red, green, blue, alpha});
}

void gl_clear_index(struct gl_context *context, GLfloat c)
{
    context->color.clear_index = c;
}
