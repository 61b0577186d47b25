/* The builder's constants and arithmetic. */
#include <math.h>

#include "ir/builder.h"

ir_value ir_float(struct ir_builder *b, float value)
{
    return IR_EMIT(b, CONSTANT, IR_FLOAT, ir_float_to_bits(value), 0);
}

ir_value ir_int32(struct ir_builder *b, int32_t value)
{
    return IR_EMIT(b, CONSTANT, IR_INT32, (uint32_t)value, 0);
}

ir_value ir_int16(struct ir_builder *b, int value)
{
    return IR_EMIT(b, CONSTANT, IR_INT16, (uint16_t)value, 0);
}

ir_value ir_color(struct ir_builder *b, float value)
{
    return IR_EMIT(b, CONSTANT, IR_COLOR, (uint16_t)lroundf(value * IR_COLOR_ONE), 0);
}

ir_value ir_bool(struct ir_builder *b, bool value)
{
    return IR_EMIT(b, CONSTANT, IR_BOOL, value, 0);
}

ir_value ir_like(struct ir_builder *b, ir_value model, double value)
{
    switch (ir_type_of(b, model)) {
    case IR_BOOL:
        return ir_bool(b, value != 0);
    case IR_INT32:
        return ir_int32(b, (int32_t)(int64_t)value);
    case IR_INT16:
        return ir_int16(b, (int)value);
    case IR_COLOR:
        return ir_color(b, (float)value);
    default:
        return ir_float(b, (float)value);
    }
}

#define UNARY(function, name, type)                                                                \
    ir_value function(struct ir_builder *b, ir_value x)                                            \
    {                                                                                              \
        return IR_EMIT(b, name, type, 0, x);                                                       \
    }
#define BINARY(function, name)                                                                     \
    ir_value function(struct ir_builder *b, ir_value x, ir_value y)                                \
    {                                                                                              \
        return IR_EMIT(b, name, ir_type_of(b, x), 0, x, y);                                        \
    }

UNARY(ir_absolute, ABSOLUTE, IR_FLOAT)
UNARY(ir_square_root, SQUARE_ROOT, IR_FLOAT)
UNARY(ir_floor, FLOOR, IR_FLOAT)
UNARY(ir_round, ROUND, IR_INT32)
UNARY(ir_to_float, TO_FLOAT, IR_FLOAT)
BINARY(ir_add, ADD)
BINARY(ir_subtract, SUBTRACT)
BINARY(ir_multiply, MULTIPLY)
BINARY(ir_divide, DIVIDE)
BINARY(ir_minimum, MINIMUM)
BINARY(ir_maximum, MAXIMUM)
BINARY(ir_and, AND)
BINARY(ir_or, OR)
BINARY(ir_xor, XOR)

ir_value ir_negate(struct ir_builder *b, ir_value x)
{
    return ir_subtract(b, ir_like(b, x, 0), x);
}

ir_value ir_one_minus(struct ir_builder *b, ir_value x)
{
    return ir_subtract(b, ir_like(b, x, 1), x);
}

ir_value ir_multiply_add(struct ir_builder *b, ir_value x, ir_value y, ir_value z)
{
    return ir_add(b, ir_multiply(b, x, y), z);
}

ir_value ir_mix(struct ir_builder *b, ir_value from, ir_value to, ir_value t)
{
    return ir_multiply_add(b, ir_subtract(b, to, from), t, from);
}

ir_value ir_clamp(struct ir_builder *b, ir_value x, ir_value low, ir_value high)
{
    return ir_minimum(b, ir_maximum(b, x, low), high);
}

ir_value ir_saturate(struct ir_builder *b, ir_value x)
{
    ir_value zero = ir_like(b, x, 0);
    return ir_clamp(b, x, zero, ir_like(b, x, 1));
}

ir_value ir_dot(struct ir_builder *b, struct ir_vector x, struct ir_vector y, unsigned size)
{
    ir_value sum = ir_multiply(b, x.at[0], y.at[0]);
    for (unsigned i = 1; i < size; i++)
        sum = ir_multiply_add(b, x.at[i], y.at[i], sum);
    return sum;
}

ir_value ir_not(struct ir_builder *b, ir_value x)
{
    return ir_xor(b, x, ir_like(b, x, -1));
}

ir_value ir_shift_left(struct ir_builder *b, ir_value x, unsigned bits)
{
    return IR_EMIT(b, SHIFT_LEFT, ir_type_of(b, x), 0, x, ir_like(b, x, bits));
}

ir_value ir_shift_right(struct ir_builder *b, ir_value x, unsigned bits)
{
    return ir_shift_right_by(b, x, ir_like(b, x, bits));
}

ir_value ir_shift_right_by(struct ir_builder *b, ir_value x, ir_value bits)
{
    return IR_EMIT(b, SHIFT_RIGHT, ir_type_of(b, x), 0, x, bits);
}

ir_value ir_compare(struct ir_builder *b, ir_value x, enum ir_comparison comparison, ir_value y)
{
    switch (comparison) {
    case IR_LESS:
        return IR_EMIT(b, LESS, IR_BOOL, 0, x, y);
    case IR_EQUAL:
        return IR_EMIT(b, EQUAL, IR_BOOL, 0, x, y);
    case IR_LESS_EQUAL:
        return IR_EMIT(b, LESS_EQUAL, IR_BOOL, 0, x, y);
    case IR_GREATER:
        return IR_EMIT(b, LESS, IR_BOOL, 0, y, x);
    case IR_NOT_EQUAL:
        return ir_not(b, IR_EMIT(b, EQUAL, IR_BOOL, 0, x, y));
    case IR_GREATER_EQUAL:
        return IR_EMIT(b, LESS_EQUAL, IR_BOOL, 0, y, x);
    default:
        return ir_bool(b, comparison == IR_ALWAYS);
    }
}

ir_value ir_select(struct ir_builder *b, ir_value condition, ir_value then, ir_value otherwise)
{
    return IR_EMIT(b, SELECT, ir_type_of(b, then), 0, condition, then, otherwise);
}

ir_value ir_bitcast(struct ir_builder *b, enum ir_type type, ir_value x)
{
    return IR_EMIT(b, BITCAST, type, 0, x);
}

ir_value ir_extract(struct ir_builder *b, enum ir_type type, ir_value tuple, unsigned component)
{
    return IR_EMIT(b, EXTRACT, type, component, tuple);
}
