/* Kernels: programs that the processor can run, with their loops and their memory.
 *
 * A kernel works on 16 lanes at once: 16 vertices, or a block of 4 by 4 pixels. One call runs
 *
 *     for each group:          a primitive
 *         for each item of it:     a block that it touches
 *             the instructions
 *
 * and each value is computed in the outermost loop that its sources allow. The items of one group
 * touch different memory, so an executor may run several at once. Only ir_load() sees what
 * earlier groups wrote, and nothing sees what its own item has written.
 */
#pragma once

#include "ir/builder.h"

enum {
    IR_LANES = 16
};

/* Memory holds 32-bit lanes in the order 0-3, 8-11, 4-7, 12-15, as that is the order in which AVX2
 * narrows two registers to one. This gives a lane's place, and equally a place's lane. */
static inline unsigned ir_wide_place(unsigned lane)
{
    return (lane & 3) | (lane & 4) << 1 | (lane & 8) >> 1;
}

enum {
    IR_TABLE_SIZE = 256
};

/* What each lane of a gather reads: `count` adjacent elements, which become the components. */
struct ir_gather {
    uint8_t element_size; /* 1, 2 or 4; or 8 for doubles, which are rounded to floats */
    uint8_t count;
    uint8_t offset_shift;  /* offsets count units of this power of two */
    uint8_t is_signed : 1; /* how an integer widens */
    /* Promises that each lane reads one of IR_TABLE_SIZE words, all of which may be read, and
     * that the kernel writes none of them. It fills the byte, as the struct becomes an immediate.
     */
    uint8_t is_table : 7;
};

static inline struct ir_gather ir_gather_of(const struct ir_instruction *instruction)
{
    struct ir_gather gather;
    memcpy(&gather, &instruction->immediate, sizeof gather);
    return gather;
}

/* The immediate of a scatter has the offset in its low half, and the stride in its high half. */
enum {
    IR_SCATTER_STRIDE_SHIFT = 16,
    IR_SCATTER_OFFSET_MASK = 0xffff
};

ir_value ir_lane(struct ir_builder *b);
ir_value ir_argument(struct ir_builder *b, unsigned index);
ir_value ir_group(struct ir_builder *b);
/* The address of the item. Those of all groups form one array, of records `size` bytes long. */
ir_value ir_item(struct ir_builder *b, unsigned size);
/* pointer + count * scale, for an unsigned integer that is the same in every lane. */
ir_value ir_advance(struct ir_builder *b, ir_value pointer, ir_value count, unsigned scale);

/* One number, for every lane. A bool reads 16 bits instead, one for each lane. */
ir_value ir_read(struct ir_builder *b, enum ir_type type, ir_value pointer, size_t offset);
/* A pointer in memory. */
ir_value ir_follow(struct ir_builder *b, ir_value pointer, size_t offset);
/* A tuple from each lane's own unsigned offset. Needs no alignment. */
ir_value ir_gather(struct ir_builder *b, ir_value pointer, ir_value offsets,
                   struct ir_gather gather);
/* Reads two adjacent 32-bit words at each lane's offset, and two more `row_step` further on; both
 * count words, and the step is the same in every lane. Gives eight int16s: component 4 * row + n
 * has byte n of the row's first word and then byte n of its second. */
ir_value ir_gather_square(struct ir_builder *b, ir_value pointer, ir_value offsets,
                          ir_value row_step);

/* Sixteen adjacent numbers, aligned to their total size. */
ir_value ir_load(struct ir_builder *b, enum ir_type type, ir_value pointer, size_t offset);
void ir_store(struct ir_builder *b, ir_value pointer, size_t offset, ir_value value);
/* The lane in place n writes its four 32-bit words together, at offset + n * stride. */
void ir_scatter(struct ir_builder *b, ir_value pointer, size_t offset, size_t stride,
                struct ir_vector words);
/* Adds the number of true lanes to a uint64_t. */
void ir_count(struct ir_builder *b, ir_value pointer, ir_value condition);
/* Promises that the rest changes nothing for an item with no true lane, so it may be skipped. */
void ir_require_any(struct ir_builder *b, ir_value condition);

/* The number of the first true lane, or 0. */
ir_value ir_choose_lane(struct ir_builder *b, ir_value condition);
/* One lane's float, for every lane. */
ir_value ir_from_lane(struct ir_builder *b, ir_value x, ir_value lane);
ir_value ir_narrow(struct ir_builder *b, ir_value x);
ir_value ir_widen(struct ir_builder *b, ir_value x);
/* See the opcode table. */
ir_value ir_join_bytes(struct ir_builder *b, ir_value low, ir_value high);
ir_value ir_spread_byte(struct ir_builder *b, ir_value pair, bool high);
ir_value ir_dot_bytes(struct ir_builder *b, ir_value x, ir_value y);
ir_value ir_dot_halves(struct ir_builder *b, ir_value x, ir_value y);

/* Between colours from 0 to 1 and int16s of `bits` bits, from 4 to 8. */
ir_value ir_color_to_bits(struct ir_builder *b, ir_value color, unsigned bits);
ir_value ir_color_from_bits(struct ir_builder *b, ir_value x, unsigned bits);
/* The colour in the low or the high byte of an int16. */
ir_value ir_color_from_byte(struct ir_builder *b, ir_value pair, bool high);
/* The int16 that gave a colour through that call, or 0. */
ir_value ir_pair_behind(const struct ir_builder *b, ir_value color, bool high);
