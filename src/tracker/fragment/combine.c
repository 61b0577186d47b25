/* The GL_COMBINE texture function (tables 3.24 to 3.26).
 * Colours saturate at 1 as they are added, so only a result that can be negative is clamped. */
#include "tracker/fragment/emit.h"

static struct ir_vector source_color(const struct tracker_environment_sources *sources,
                                     GLenum source)
{
    switch (source) {
    case GL_CONSTANT:
        return sources->constant;
    case GL_PRIMARY_COLOR:
        return sources->primary;
    case GL_PREVIOUS:
        return sources->previous;
    default:
        return sources->texels[source - GL_TEXTURE0];
    }
}

static ir_value argument(struct ir_builder *b, const struct tracker_combiner_key *key,
                         const struct tracker_environment_sources *sources, unsigned which,
                         unsigned component)
{
    struct ir_vector color = source_color(sources, key->source[which]);
    switch (key->operand[which]) {
    case GL_SRC_COLOR:
        return color.at[component];
    case GL_ONE_MINUS_SRC_COLOR:
        return ir_one_minus(b, color.at[component]);
    case GL_SRC_ALPHA:
        return color.at[3];
    default:
        return ir_one_minus(b, color.at[3]);
    }
}

static ir_value less_half(struct ir_builder *b, ir_value x)
{
    return ir_subtract(b, x, ir_color(b, 0.5f));
}

static ir_value not_negative(struct ir_builder *b, ir_value x)
{
    return ir_maximum(b, x, ir_color(b, 0));
}

static ir_value doubled(struct ir_builder *b, ir_value x, unsigned times)
{
    for (unsigned i = 0; i < times; i++)
        x = ir_add(b, x, x);
    return x;
}

static ir_value dot3(struct ir_builder *b, const struct tracker_combiner_key *key,
                     const struct tracker_environment_sources *sources)
{
    struct ir_vector factors[2] = {{{0}}};
    for (unsigned which = 0; which < 2; which++) {
        for (unsigned c = 0; c < 3; c++)
            factors[which].at[c] = less_half(b, argument(b, key, sources, which, c));
    }
    return doubled(b, not_negative(b, ir_dot(b, factors[0], factors[1], 3)), 2);
}

static ir_value unscaled(struct ir_builder *b, const struct tracker_combiner_key *key,
                         const struct tracker_environment_sources *sources, unsigned component)
{
    ir_value arguments[3] = {0};
    for (unsigned which = 0; which < 3 && key->source[which]; which++)
        arguments[which] = argument(b, key, sources, which, component);

    switch (key->function) {
    case GL_REPLACE:
        return arguments[0];
    case GL_MODULATE:
        return ir_multiply(b, arguments[0], arguments[1]);
    case GL_ADD:
        return ir_add(b, arguments[0], arguments[1]);
    case GL_ADD_SIGNED:
        return not_negative(b, ir_add(b, arguments[0], less_half(b, arguments[1])));
    case GL_INTERPOLATE:
        return ir_mix(b, arguments[1], arguments[0], arguments[2]);
    case GL_SUBTRACT:
        return not_negative(b, ir_subtract(b, arguments[0], arguments[1]));
    default:
        return dot3(b, key, sources);
    }
}

struct ir_vector tracker_emit_combine(struct ir_builder *b, const struct tracker_unit_key *key,
                                      const struct tracker_environment_sources *sources)
{
    struct ir_vector result;
    for (unsigned c = 0; c < 4; c++) {
        bool is_color = c < 3 || key->rgb.function == GL_DOT3_RGBA;
        const struct tracker_combiner_key *combiner = is_color ? &key->rgb : &key->alpha;
        result.at[c] = doubled(b, unscaled(b, combiner, sources, c), combiner->doublings);
    }
    return result;
}
