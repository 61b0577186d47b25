/* Fog, computed for each fragment (section 3.10). */
#include "tracker/fragment/emit.h"

/* The factor f before clamping, for a distance c. The uniforms fold each mode's constants:
 *
 *     GL_LINEAR  (end - c) / (end - start)  =  c * scale + offset
 *     GL_EXP     e^-(density * c)           =  2^(c * scale)
 *     GL_EXP2    e^-(density * c)^2         =  2^(c * c * scale)
 */
static ir_value fog_factor(struct ir_builder *b, const struct tracker_fragment_key *key)
{
    /* Eye z is interpolated with its sign, since a primitive may straddle the eye's plane. */
    ir_value c = ir_input(b, IR_FLOAT, IR_SLOT_FOG, 0);
    ir_value distance = key->fog_from_depth ? ir_absolute(b, c) : c;
    ir_value scale = TRACKER_FRAGMENT_UNIFORM(b, fog_scale, 0);

    switch (key->fog_mode) {
    case GL_LINEAR:
        return ir_multiply_add(b, distance, scale, TRACKER_FRAGMENT_UNIFORM(b, fog_offset, 0));
    case GL_EXP:
        return ir_exp2(b, ir_multiply(b, distance, scale));
    default:
        return ir_exp2(b, ir_multiply(b, ir_multiply(b, c, c), scale));
    }
}

/* C = f Cr + (1 - f) Cf */
struct ir_vector tracker_emit_fog(struct ir_builder *b, const struct tracker_fragment_key *key,
                                  struct ir_vector color)
{
    ir_value f = ir_to_color(b, fog_factor(b, key));
    for (unsigned c = 0; c < 3; c++) {
        ir_value fog = ir_to_color(b, TRACKER_FRAGMENT_UNIFORM(b, fog_color, c));
        color.at[c] = ir_mix(b, fog, color.at[c], f);
    }
    return color;
}

/* I = ir + (1 - f) if */
ir_value tracker_emit_index_fog(struct ir_builder *b, const struct tracker_fragment_key *key,
                                ir_value index)
{
    ir_value fogged = ir_one_minus(b, ir_saturate(b, fog_factor(b, key)));
    return ir_multiply_add(b, fogged, TRACKER_FRAGMENT_UNIFORM(b, fog_color, 0), index);
}
