/* Constant folding and identities, one instruction at a time: 2 * 3 becomes 6, and x * 1 is x.
 * Both executors run the folded program, so a rule need not keep the bits of NaNs or of zeros. */
#include "ir/fold.h"

#include <math.h>

static uint32_t all_ones(enum ir_type type)
{
    if (type == IR_BOOL)
        return 1;
    return type == IR_INT32 ? UINT32_MAX : UINT16_MAX;
}

static uint32_t one(enum ir_type type)
{
    if (type == IR_FLOAT)
        return ir_float_to_bits(1);
    return type == IR_COLOR ? IR_COLOR_ONE : 1;
}

static bool evaluate_float(enum ir_opcode opcode, float x, float y, uint32_t *bits)
{
    float result;
    switch (opcode) {
    case IR_OP_ADD:
        result = x + y;
        break;
    case IR_OP_SUBTRACT:
        result = x - y;
        break;
    case IR_OP_MULTIPLY:
        result = x * y;
        break;
    case IR_OP_MINIMUM:
        result = UTIL_MIN(x, y);
        break;
    case IR_OP_MAXIMUM:
        result = UTIL_MAX(x, y);
        break;
    case IR_OP_ABSOLUTE:
        result = fabsf(x);
        break;
    case IR_OP_DIVIDE:
        if (y != 1)
            return false;
        result = x;
        break;
    case IR_OP_ROUND:
        if (!(fabsf(x) < 0x1p30F) || x != truncf(x))
            return false;
        *bits = (uint32_t)(int32_t)x;
        return true;
    default:
        return false;
    }
    *bits = ir_float_to_bits(result);
    return true;
}

static bool evaluate_integer(enum ir_opcode opcode, enum ir_type type, uint32_t x, uint32_t y,
                             uint32_t *bits)
{
    int64_t a = type == IR_INT32 ? (int32_t)x : (int16_t)x;
    int64_t b = type == IR_INT32 ? (int32_t)y : (int16_t)y;
    int64_t result;
    switch (opcode) {
    case IR_OP_ADD:
        result = a + b;
        break;
    case IR_OP_SUBTRACT:
        result = a - b;
        break;
    case IR_OP_MINIMUM:
        result = UTIL_MIN(a, b);
        break;
    case IR_OP_MAXIMUM:
        result = UTIL_MAX(a, b);
        break;
    case IR_OP_AND:
        result = a & b;
        break;
    case IR_OP_OR:
        result = a | b;
        break;
    case IR_OP_XOR:
        result = a ^ b;
        break;
    case IR_OP_TO_FLOAT:
        *bits = ir_float_to_bits((float)a);
        return true;
    case IR_OP_NARROW:
        *bits = (uint16_t)UTIL_CLAMP(a, INT16_MIN, INT16_MAX);
        return true;
    case IR_OP_WIDEN:
        *bits = x;
        return true;
    default:
        return false;
    }
    if (type == IR_COLOR)
        result = UTIL_CLAMP(result, INT16_MIN, INT16_MAX);
    *bits = (uint32_t)result & all_ones(type);
    return true;
}

static void fold_constants(const struct ir_instruction *earlier, struct ir_instruction *instruction)
{
    unsigned count = ir_opcodes[instruction->opcode].source_count;
    if (count != 1 && count != 2)
        return;
    const struct ir_instruction *x = &earlier[instruction->sources[0]];
    const struct ir_instruction *y = &earlier[instruction->sources[count - 1]];
    if (x->opcode != IR_OP_CONSTANT || y->opcode != IR_OP_CONSTANT)
        return;

    uint32_t bits = x->immediate;
    bool known = instruction->opcode == IR_OP_BITCAST;
    if (!known && x->type == IR_FLOAT)
        known = evaluate_float(instruction->opcode, ir_bits_to_float(x->immediate),
                               ir_bits_to_float(y->immediate), &bits);
    else if (!known)
        known = evaluate_integer(instruction->opcode, x->type, x->immediate, y->immediate, &bits);
    if (known)
        *instruction = (struct ir_instruction){
            .opcode = IR_OP_CONSTANT, .type = instruction->type, .immediate = bits};
}

static bool is_constant(const struct ir_instruction *instruction, uint32_t bits)
{
    return instruction->opcode == IR_OP_CONSTANT && instruction->immediate == bits;
}

/* The builder has put a commutative instruction's constant second. */
static ir_value fold_identities(const struct ir_instruction *earlier,
                                const struct ir_instruction *instruction)
{
    ir_value x = instruction->sources[0];
    ir_value y = instruction->sources[1];
    ir_value z = instruction->sources[2];
    bool y_is_zero = is_constant(&earlier[y], 0);
    bool y_is_one = is_constant(&earlier[y], one(instruction->type));
    bool y_is_all_ones = is_constant(&earlier[y], all_ones(instruction->type));

    switch (instruction->opcode) {
    case IR_OP_ADD:
    case IR_OP_SUBTRACT:
    case IR_OP_XOR:
    case IR_OP_SHIFT_LEFT:
    case IR_OP_SHIFT_RIGHT:
    case IR_OP_ADVANCE:
        return y_is_zero ? x : 0;
    case IR_OP_MULTIPLY:
        if (y_is_zero)
            return y;
        return y_is_one ? x : 0;
    case IR_OP_DIVIDE:
        return y_is_one ? x : 0;
    case IR_OP_FROM_LANE:
        return earlier[x].opcode == IR_OP_CONSTANT ? x : 0;
    case IR_OP_AND:
        if (y_is_zero)
            return y;
        return y_is_all_ones || x == y ? x : 0;
    case IR_OP_OR:
        if (y_is_all_ones)
            return y;
        return y_is_zero || x == y ? x : 0;
    case IR_OP_MINIMUM:
        return x == y || (instruction->type == IR_COLOR && y_is_one) ? x : 0;
    case IR_OP_MAXIMUM:
        /* Clamping twice, as a chain of texture stages does. */
        return x == y || (earlier[x].opcode == IR_OP_MAXIMUM && earlier[x].sources[1] == y) ? x : 0;
    case IR_OP_SELECT:
        if (earlier[x].opcode == IR_OP_CONSTANT)
            return earlier[x].immediate ? y : z;
        return y == z ? y : 0;
    case IR_OP_BITCAST:
        if (earlier[x].type == instruction->type)
            return x;
        if (earlier[x].opcode == IR_OP_BITCAST &&
            earlier[earlier[x].sources[0]].type == instruction->type)
            return earlier[x].sources[0];
        return 0;
    default:
        return 0;
    }
}

ir_value ir_fold(const struct ir_instruction *earlier, struct ir_instruction *instruction)
{
    fold_constants(earlier, instruction);
    return fold_identities(earlier, instruction);
}
