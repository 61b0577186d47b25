/* Colour-index lighting (section 2.14.5) and EXT_index_material. lights.c has the sums. */
#include "tracker/vertex/emit.h"

/* c = min(am + d (1 - s') (dm - am) + s' (sm - am), sm), where s' = min(s, 1). */
static ir_value ramp_index(struct tracker_vertex_emitter *e, enum pipe_face face)
{
    struct ir_builder *b = e->b;
    struct ir_vector indexes = tracker_emit_material(e, GL_ATTRIBUTE_COLOR_INDEXES, face);
    struct ir_vector shininess = tracker_emit_material(e, GL_ATTRIBUTE_SHININESS, face);
    struct tracker_light_sums light =
        tracker_emit_light_sums(e, face, shininess.at[0], ir_bool(b, true));

    ir_value am = indexes.at[0];
    ir_value dm = indexes.at[1];
    ir_value sm = indexes.at[2];
    ir_value s = ir_minimum(b, light.specular.at[0], ir_float(b, 1));
    ir_value d = ir_multiply(b, light.diffuse.at[0], ir_one_minus(b, s));
    ir_value c = ir_multiply_add(b, d, ir_subtract(b, dm, am), am);
    c = ir_multiply_add(b, s, ir_subtract(b, sm, am), c);
    return ir_minimum(b, c, sm);
}

/* Exact, unlike ir_exp2(), as it writes a float's exponent field. */
static ir_value whole_power_of_two(struct ir_builder *b, ir_value exponent)
{
    ir_value limit = ir_float(b, 126);
    ir_value whole = ir_round(b, ir_clamp(b, exponent, ir_negate(b, limit), limit));
    return ir_bitcast(b, IR_FLOAT, ir_shift_left(b, ir_add(b, whole, ir_int32(b, 127)), 23));
}

ir_value tracker_emit_index_lighting(struct tracker_vertex_emitter *e, enum pipe_face face)
{
    ir_value index = ramp_index(e, face);
    ir_value shift = tracker_emit_material(e, GL_ATTRIBUTE_INDEX_SHIFT, face).at[0];
    ir_value offset = tracker_emit_material(e, GL_ATTRIBUTE_INDEX_OFFSET, face).at[0];
    return ir_multiply_add(e->b, index, whole_power_of_two(e->b, shift), offset);
}
