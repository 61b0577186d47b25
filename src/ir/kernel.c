/* The builder's calls for a kernel's loops, memory and 16-bit conversions. */
#include "ir/kernel.h"

ir_value ir_lane(struct ir_builder *b)
{
    return IR_EMIT(b, LANE, IR_INT32, 0, 0);
}

ir_value ir_argument(struct ir_builder *b, unsigned index)
{
    return IR_EMIT(b, ARGUMENT, IR_POINTER, index, 0);
}

ir_value ir_group(struct ir_builder *b)
{
    return IR_EMIT(b, GROUP, IR_POINTER, 0, 0);
}

ir_value ir_item(struct ir_builder *b, unsigned size)
{
    return IR_EMIT(b, ITEM, IR_POINTER, size, 0);
}

ir_value ir_advance(struct ir_builder *b, ir_value pointer, ir_value count, unsigned scale)
{
    return IR_EMIT(b, ADVANCE, IR_POINTER, scale, pointer, count);
}

ir_value ir_read(struct ir_builder *b, enum ir_type type, ir_value pointer, size_t offset)
{
    return IR_EMIT(b, READ, type, offset, pointer);
}

ir_value ir_follow(struct ir_builder *b, ir_value pointer, size_t offset)
{
    return IR_EMIT(b, FOLLOW, IR_POINTER, offset, pointer);
}

ir_value ir_gather(struct ir_builder *b, ir_value pointer, ir_value offsets,
                   struct ir_gather gather)
{
    uint32_t immediate;
    memcpy(&immediate, &gather, sizeof immediate);
    return IR_EMIT(b, GATHER, IR_TUPLE, immediate, pointer, offsets);
}

ir_value ir_gather_square(struct ir_builder *b, ir_value pointer, ir_value offsets,
                          ir_value row_step)
{
    return IR_EMIT(b, GATHER_SQUARE, IR_TUPLE, 0, pointer, offsets, row_step);
}

ir_value ir_load(struct ir_builder *b, enum ir_type type, ir_value pointer, size_t offset)
{
    return IR_EMIT(b, LOAD, type, offset, pointer);
}

void ir_store(struct ir_builder *b, ir_value pointer, size_t offset, ir_value value)
{
    IR_EMIT(b, STORE, IR_VOID, offset, pointer, value);
}

void ir_scatter(struct ir_builder *b, ir_value pointer, size_t offset, size_t stride,
                struct ir_vector words)
{
    IR_EMIT(b, SCATTER, IR_VOID, offset | stride << IR_SCATTER_STRIDE_SHIFT, pointer, words.at[0],
            words.at[1], words.at[2], words.at[3]);
}

void ir_count(struct ir_builder *b, ir_value pointer, ir_value condition)
{
    IR_EMIT(b, COUNT, IR_VOID, 0, pointer, condition);
}

void ir_require_any(struct ir_builder *b, ir_value condition)
{
    IR_EMIT(b, REQUIRE_ANY, IR_VOID, 0, condition);
}

ir_value ir_choose_lane(struct ir_builder *b, ir_value condition)
{
    return IR_EMIT(b, CHOOSE_LANE, IR_INT32, 0, condition);
}

ir_value ir_from_lane(struct ir_builder *b, ir_value x, ir_value lane)
{
    return IR_EMIT(b, FROM_LANE, IR_FLOAT, 0, x, lane);
}

ir_value ir_narrow(struct ir_builder *b, ir_value x)
{
    return IR_EMIT(b, NARROW, IR_INT16, 0, x);
}

ir_value ir_widen(struct ir_builder *b, ir_value x)
{
    return IR_EMIT(b, WIDEN, IR_INT32, 0, x);
}

ir_value ir_join_bytes(struct ir_builder *b, ir_value low, ir_value high)
{
    return IR_EMIT(b, JOIN_BYTES, IR_INT16, 0, low, high);
}

ir_value ir_spread_byte(struct ir_builder *b, ir_value pair, bool high)
{
    return IR_EMIT(b, SPREAD_BYTE, IR_INT16, high, pair);
}

ir_value ir_dot_bytes(struct ir_builder *b, ir_value x, ir_value y)
{
    return IR_EMIT(b, DOT_BYTES, IR_INT16, 0, x, y);
}

ir_value ir_dot_halves(struct ir_builder *b, ir_value x, ir_value y)
{
    return IR_EMIT(b, DOT_HALVES, IR_INT32, 0, x, y);
}

/* Multiplying colours rounds a * b / 2^15, which is the conversion when b is the largest value. */
ir_value ir_color_to_bits(struct ir_builder *b, ir_value color, unsigned bits)
{
    ir_value largest = ir_bitcast(b, IR_COLOR, ir_int16(b, (1 << bits) - 1));
    return ir_bitcast(b, IR_INT16, ir_multiply(b, color, largest));
}

/* Repeating the bits divides by 2^bits - 1. */
ir_value ir_color_from_bits(struct ir_builder *b, ir_value x, unsigned bits)
{
    ir_value top = ir_shift_left(b, x, 15 - bits);
    ir_value sum = top;
    for (unsigned shift = bits; shift < 15; shift += bits)
        sum = ir_or(b, sum, ir_shift_right(b, top, shift));
    return ir_bitcast(b, IR_COLOR, sum);
}

ir_value ir_color_from_byte(struct ir_builder *b, ir_value pair, bool high)
{
    return ir_bitcast(b, IR_COLOR, ir_shift_right(b, ir_spread_byte(b, pair, high), 1));
}

ir_value ir_pair_behind(const struct ir_builder *b, ir_value color, bool high)
{
    if (b->failed)
        return 0;
    const struct ir_instruction *cast = &b->instructions[color];
    const struct ir_instruction *shift = &b->instructions[cast->sources[0]];
    const struct ir_instruction *spread = &b->instructions[shift->sources[0]];
    bool matches = cast->opcode == IR_OP_BITCAST && shift->opcode == IR_OP_SHIFT_RIGHT &&
                   b->instructions[shift->sources[1]].immediate == 1 &&
                   spread->opcode == IR_OP_SPREAD_BYTE && spread->immediate == high;
    return matches ? spread->sources[0] : 0;
}
