/* Translates multisample coverage, blending, dithering and logic ops (sections 4.1.3 to 4.1.10). */
#include <math.h>

#include "tracker/state/parts.h"
#include "tracker/state/write_mask.h"

static const struct pipe_blend_equation replacement = {PIPE_BLEND_ADD, PIPE_FACTOR_ONE,
                                                       PIPE_FACTOR_ZERO};

static enum pipe_blend_factor target_alpha(GLenum base_format)
{
    if (base_format == GL_INTENSITY)
        return PIPE_FACTOR_TARGET_COLOR;
    bool has_alpha = tracker_stored_components(base_format) & TRACKER_MASK_ALPHA;
    return has_alpha ? PIPE_FACTOR_TARGET_ALPHA : PIPE_FACTOR_ONE;
}

static unsigned blend_factor(GLenum factor, GLenum base_format)
{
    switch (factor) {
    case GL_ZERO:
        return PIPE_FACTOR_ZERO;
    case GL_SRC_COLOR:
        return PIPE_FACTOR_SOURCE_COLOR;
    case GL_SRC_ALPHA:
        return PIPE_FACTOR_SOURCE_ALPHA;
    case GL_DST_COLOR:
        return PIPE_FACTOR_TARGET_COLOR;
    case GL_DST_ALPHA:
        return target_alpha(base_format);
    case GL_CONSTANT_COLOR:
        return PIPE_FACTOR_CONSTANT_COLOR;
    case GL_CONSTANT_ALPHA:
        return PIPE_FACTOR_CONSTANT_ALPHA;
    case GL_SRC_ALPHA_SATURATE:
        return target_alpha(base_format) == PIPE_FACTOR_ONE ? PIPE_FACTOR_ZERO
                                                            : PIPE_FACTOR_SOURCE_ALPHA_SATURATE;
    default:
        /* GL_ONE, and each GL_ONE_MINUS_*, comes straight after the factor that it complements. */
        return blend_factor(factor - 1, base_format) ^ PIPE_FACTOR_ONE_MINUS;
    }
}

static struct pipe_blend_equation blend_equation(GLenum equation, GLenum source, GLenum target,
                                                 GLenum base_format)
{
    if (equation == GL_MIN || equation == GL_MAX)
        return (struct pipe_blend_equation){.operation = equation == GL_MIN ? PIPE_BLEND_MINIMUM
                                                                            : PIPE_BLEND_MAXIMUM};
    return (struct pipe_blend_equation){
        .operation = equation == GL_FUNC_ADD        ? PIPE_BLEND_ADD
                     : equation == GL_FUNC_SUBTRACT ? PIPE_BLEND_SUBTRACT
                                                    : PIPE_BLEND_REVERSE_SUBTRACT,
        .source_factor = blend_factor(source, base_format),
        .target_factor = blend_factor(target, base_format),
    };
}

static bool uses_factor(struct pipe_blend_equation equation, enum pipe_blend_factor factor)
{
    return (equation.source_factor & ~PIPE_FACTOR_ONE_MINUS) == factor ||
           (equation.target_factor & ~PIPE_FACTOR_ONE_MINUS) == factor;
}

static bool uses_constant(struct pipe_blend_equation equation)
{
    return uses_factor(equation, PIPE_FACTOR_CONSTANT_COLOR) ||
           uses_factor(equation, PIPE_FACTOR_CONSTANT_ALPHA);
}

static GLenum for_alpha(GLenum factor)
{
    return factor == GL_SRC_ALPHA_SATURATE ? GL_ONE : factor;
}

static void translate_blending(const struct gl_blend *gl, GLenum base_format, unsigned written,
                               struct pipe_blend *blend)
{
    struct pipe_blend_equation color = replacement;
    struct pipe_blend_equation alpha = replacement;
    if (written & TRACKER_MASK_RGB)
        color = blend_equation(gl->equation_rgb, gl->source_rgb, gl->destination_rgb, base_format);
    if (written & TRACKER_MASK_ALPHA)
        alpha = blend_equation(gl->equation_alpha, for_alpha(gl->source_alpha),
                               for_alpha(gl->destination_alpha), base_format);
    if (memcmp(&color, &replacement, sizeof color) == 0 &&
        memcmp(&alpha, &replacement, sizeof alpha) == 0)
        return;

    blend->blend = true;
    blend->color = color;
    blend->alpha = alpha;
    if (uses_constant(color) || uses_constant(alpha))
        memcpy(blend->constant, gl->color, sizeof blend->constant);
}

/* The low bits of GL_CLEAR to GL_SET are their truth tables. */
static void translate_logic_op(GLenum operation, struct pipe_blend *blend)
{
    blend->logic = operation != GL_COPY;
    blend->logic_table = blend->logic ? operation - GL_CLEAR : 0;
}

static void translate_coverage(const struct gl_context *gl, unsigned samples,
                               struct pipe_blend *blend)
{
    const struct gl_multisample *multisample = &gl->multisample;
    if (!gl_is_index_mode(gl)) {
        blend->alpha_to_coverage = multisample->alpha_to_coverage;
        blend->alpha_to_one = multisample->alpha_to_one;
    }
    if (multisample->coverage) {
        unsigned covered = (1U << lroundf(multisample->coverage_value * (float)samples)) - 1;
        unsigned dropped = multisample->coverage_invert ? covered : ~covered;
        blend->dropped_samples = dropped & ((1U << samples) - 1);
    }
}

static void translate_rgba(struct tracker *tracker, struct pipe_blend *blend)
{
    const struct gl_color *color = &tracker->gl.color;
    const struct gl_render_target *target = tracker->target;
    unsigned written = blend->write_mask & tracker_stored_components(target->base_format);

    if (color->color_logic_op)
        translate_logic_op(color->logic_op, blend);
    else if (color->blend.enabled)
        translate_blending(&color->blend, target->base_format, written, blend);
    const struct pipe_resource *surface = target->pipe.color[0].resource;
    blend->dither = color->dither && surface && surface->layout.format == PIPE_FORMAT_B5G6R5;

    tracker->needs_color = written & TRACKER_MASK_RGB;
    tracker->needs_alpha = written & TRACKER_MASK_ALPHA || blend->alpha_to_coverage ||
                           uses_factor(blend->color, PIPE_FACTOR_SOURCE_ALPHA) ||
                           uses_factor(blend->color, PIPE_FACTOR_SOURCE_ALPHA_SATURATE);
}

bool tracker_update_blend(struct tracker *tracker)
{
    const struct gl_context *gl = &tracker->gl;
    struct pipe_blend blend;
    memset(&blend, 0, sizeof blend);
    blend.write_mask = tracker_write_mask(tracker);
    if (gl->pipe->state.rasterizer.multisample)
        translate_coverage(gl, tracker->target->samples, &blend);

    if (!tracker->target->index_bits)
        translate_rgba(tracker, &blend);
    else if (gl->color.index_logic_op)
        translate_logic_op(gl->color.logic_op, &blend);
    TRACKER_SET_PIPE(tracker, blend, blend, PIPE_DIRTY_BLEND);
    return true;
}
