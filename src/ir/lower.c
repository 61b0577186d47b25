/* Rewrites a shader one instruction at a time, and spells out its functions in plain arithmetic. */
#include "ir/lower.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "ir/kernel.h"

static struct ir_vector lower_one(struct ir_builder *b, struct ir_instruction instruction,
                                  const struct ir_vector *renamed, ir_lower_callback *callback,
                                  void *user)
{
    const struct ir_vector *tuple = &renamed[instruction.sources[0]];
    if (instruction.opcode == IR_OP_EXTRACT && tuple->at[1])
        return (struct ir_vector){{tuple->at[instruction.immediate]}};

    ir_value *sources = instruction.sources;
    for (unsigned i = 0; i < IR_MAX_SOURCES; i++)
        sources[i] = renamed[sources[i]].at[0];
    if (ir_opcodes[instruction.opcode].flags & IR_SHADER_ONLY)
        return callback(user, &instruction);

    ir_value value = 0;
    if (instruction.opcode == IR_OP_BEGIN_IF)
        ir_begin_if(b, sources[0]);
    else if (instruction.opcode == IR_OP_END_IF)
        ir_end_if(b);
    else if (instruction.opcode == IR_OP_MERGE)
        value = ir_merge(b, sources[0], sources[1], sources[2]);
    else
        value = ir_emit(b, instruction);
    return (struct ir_vector){{value}};
}

void ir_lower(struct ir_builder *b, const struct ir_program *shader, ir_lower_callback *callback,
              void *user)
{
    struct ir_vector *renamed = calloc(shader->count, sizeof *renamed);
    if (!renamed) {
        b->failed = true;
        return;
    }
    for (unsigned value = 1; value < shader->count; value++)
        renamed[value] = lower_one(b, shader->instructions[value], renamed, callback, user);
    free(renamed);
}

static ir_value polynomial(struct ir_builder *b, ir_value x, const float *coefficients,
                           unsigned count)
{
    ir_value sum = ir_float(b, coefficients[count - 1]);
    for (unsigned i = count - 1; i-- > 0;)
        sum = ir_multiply_add(b, sum, x, ir_float(b, coefficients[i]));
    return sum;
}

enum {
    MANTISSA_BITS = 23,
    EXPONENT_BIAS = 127
};

/* 2^x = 2^n * 2^f with |f| <= 1/2, and the Taylor series for 2^f. The floor on x keeps later
 * products clear of denormals, which are slow. */
static ir_value lower_exp2(struct ir_builder *b, ir_value x)
{
    static const float series[] = {1,           0.69314718F, 0.24022651F,
                                   0.05550411F, 0.00961813F, 0.00133336F};
    ir_value lowest = ir_float(b, -64);
    x = ir_clamp(b, x, lowest, ir_float(b, EXPONENT_BIAS));
    ir_value n = ir_round(b, x);
    ir_value f = ir_subtract(b, x, ir_to_float(b, n));
    ir_value scale = ir_shift_left(b, ir_add(b, n, ir_int32(b, EXPONENT_BIAS)), MANTISSA_BITS);
    ir_value power = polynomial(b, f, series, UTIL_COUNT(series));
    return ir_multiply(b, power, ir_bitcast(b, IR_FLOAT, scale));
}

/* x = 2^n * m with m between the root of a half and the root of two, and the series for
 * log m = 2 atanh((m - 1) / (m + 1)). */
static ir_value lower_log2(struct ir_builder *b, ir_value x)
{
    static const float series[] = {2.88539008F, 0.96179669F, 0.57707802F, 0.41219858F};
    int32_t root_half = (int32_t)ir_float_to_bits((float)M_SQRT1_2);
    ir_value bits = ir_bitcast(b, IR_INT32, ir_maximum(b, x, ir_float(b, FLT_MIN)));
    bits = ir_add(b, bits, ir_int32(b, (int32_t)ir_float_to_bits(1) - root_half));
    ir_value exponent = ir_shift_right(b, bits, MANTISSA_BITS);
    ir_value n = ir_subtract(b, exponent, ir_int32(b, EXPONENT_BIAS));
    ir_value mantissa = ir_and(b, bits, ir_int32(b, (1 << MANTISSA_BITS) - 1));
    ir_value m = ir_bitcast(b, IR_FLOAT, ir_add(b, mantissa, ir_int32(b, root_half)));
    ir_value one = ir_float(b, 1);
    ir_value below = ir_subtract(b, m, one);
    ir_value z = ir_divide(b, below, ir_add(b, m, one));
    ir_value sum = polynomial(b, ir_multiply(b, z, z), series, UTIL_COUNT(series));
    return ir_multiply_add(b, z, sum, ir_to_float(b, n));
}

ir_value ir_lower_arithmetic(struct ir_builder *b, const struct ir_instruction *instruction)
{
    ir_value x = instruction->sources[0];
    switch (instruction->opcode) {
    case IR_OP_EXP2:
        return lower_exp2(b, x);
    case IR_OP_LOG2:
        return lower_log2(b, x);
    case IR_OP_TO_COLOR:
        x = ir_saturate(b, x);
        x = ir_round(b, ir_multiply(b, x, ir_float(b, IR_COLOR_ONE)));
        return ir_bitcast(b, IR_COLOR, ir_narrow(b, x));
    case IR_OP_FROM_COLOR:
        /* Flipping the sign bit and taking it off again extends the sign. */
        x = ir_bitcast(b, IR_INT16, x);
        x = ir_widen(b, ir_xor(b, x, ir_int16(b, INT16_MIN)));
        x = ir_to_float(b, ir_add(b, x, ir_int32(b, INT16_MIN)));
        return ir_multiply(b, x, ir_float(b, 1.0F / IR_COLOR_ONE));
    case IR_OP_TO_BYTE:
        return ir_color_from_bits(b, ir_color_to_bits(b, x, 8), 8);
    default:
        return 0;
    }
}
