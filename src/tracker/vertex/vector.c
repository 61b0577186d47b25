/* Arithmetic on vectors of three floats, for the steps of vertex programs. */
#include <float.h>

#include "tracker/vertex/emit.h"

struct ir_vector tracker_emit_zeros(struct ir_builder *b)
{
    ir_value zero = ir_float(b, 0);
    return (struct ir_vector){{zero, zero, zero, zero}};
}

struct ir_vector tracker_emit_scale(struct ir_builder *b, struct ir_vector v, ir_value factor)
{
    for (unsigned c = 0; c < 3; c++)
        v.at[c] = ir_multiply(b, v.at[c], factor);
    return v;
}

struct ir_vector tracker_emit_sum(struct ir_builder *b, struct ir_vector u, struct ir_vector v)
{
    for (unsigned c = 0; c < 3; c++)
        u.at[c] = ir_add(b, u.at[c], v.at[c]);
    return u;
}

struct ir_vector tracker_emit_difference(struct ir_builder *b, struct ir_vector u,
                                         struct ir_vector v)
{
    for (unsigned c = 0; c < 3; c++)
        u.at[c] = ir_subtract(b, u.at[c], v.at[c]);
    return u;
}

ir_value tracker_emit_length(struct ir_builder *b, struct ir_vector v)
{
    ir_value square = ir_dot(b, v, v, 3);
    return ir_square_root(b, ir_maximum(b, square, ir_float(b, FLT_MIN)));
}

ir_value tracker_emit_inverse_length(struct ir_builder *b, struct ir_vector v)
{
    ir_value one = ir_float(b, 1);
    return ir_divide(b, one, tracker_emit_length(b, v));
}

struct ir_vector tracker_emit_unit(struct ir_builder *b, struct ir_vector v)
{
    return tracker_emit_scale(b, v, tracker_emit_inverse_length(b, v));
}

ir_value tracker_emit_polynomial(struct ir_builder *b, struct ir_vector k, ir_value d)
{
    return ir_multiply_add(b, ir_multiply_add(b, k.at[2], d, k.at[1]), d, k.at[0]);
}
