/* Builds programs. Each call returns a value, so that emitting code reads like its formula.
 *
 * The builder folds constants and identities (x * 1, x + 0, and x * 0 even for floats) and merges
 * repeated instructions, and finishing drops what is unused: emit the general formula and let it
 * shrink. Running out of memory is remembered, and reported once by ir_builder_finish().
 */
#pragma once

#include "ir/program.h"

enum {
    IR_BUILDER_BUCKETS = 512
};

struct ir_builder {
    struct ir_instruction *instructions;
    ir_value *earlier_in_bucket;
    unsigned count, capacity;
    ir_value buckets[IR_BUILDER_BUCKETS];
    unsigned region_depth, real_region_depth; /* the second is 0 outside the one that counts */
    ir_value region_begin, region_end;        /* of the latest */
    bool fuses; /* a product of floats that is the first term of a sum is not rounded */
    bool failed;
};

/* Four components: a colour, a position or a texture coordinate. */
struct ir_vector {
    ir_value at[4];
};

/* Bit 0 passes a < b, bit 1 a == b, and bit 2 a > b. */
enum ir_comparison {
    IR_NEVER,
    IR_LESS,
    IR_EQUAL,
    IR_LESS_EQUAL,
    IR_GREATER,
    IR_NOT_EQUAL,
    IR_GREATER_EQUAL,
    IR_ALWAYS,
};

void ir_builder_init(struct ir_builder *b);
/* Frees the builder and returns the program, or NULL. `name` is a literal, for debugging. */
struct ir_program *ir_builder_finish(struct ir_builder *b, const char *name);

ir_value ir_emit(struct ir_builder *b, struct ir_instruction instruction);
/* ir_emit(), with the opcode's short name and then the sources. */
#define IR_EMIT(b, name, result_type, immediate_bits, ...)                                         \
    ir_emit(b, (struct ir_instruction){.opcode = IR_OP_##name,                                     \
                                       .type = (result_type),                                      \
                                       .immediate = (immediate_bits),                              \
                                       .sources = {__VA_ARGS__}})
enum ir_type ir_type_of(const struct ir_builder *b, ir_value value);

ir_value ir_float(struct ir_builder *b, float value);
ir_value ir_int32(struct ir_builder *b, int32_t value);
ir_value ir_int16(struct ir_builder *b, int value);
ir_value ir_color(struct ir_builder *b, float value);
ir_value ir_bool(struct ir_builder *b, bool value);
/* A constant with the type of `model`. */
ir_value ir_like(struct ir_builder *b, ir_value model, double value);

/* Operands have one type, which the result shares. */
ir_value ir_add(struct ir_builder *b, ir_value x, ir_value y);
ir_value ir_subtract(struct ir_builder *b, ir_value x, ir_value y);
ir_value ir_multiply(struct ir_builder *b, ir_value x, ir_value y);
ir_value ir_divide(struct ir_builder *b, ir_value x, ir_value y);
ir_value ir_minimum(struct ir_builder *b, ir_value x, ir_value y);
ir_value ir_maximum(struct ir_builder *b, ir_value x, ir_value y);
ir_value ir_absolute(struct ir_builder *b, ir_value x);
ir_value ir_square_root(struct ir_builder *b, ir_value x);
ir_value ir_floor(struct ir_builder *b, ir_value x);
ir_value ir_negate(struct ir_builder *b, ir_value x);
ir_value ir_one_minus(struct ir_builder *b, ir_value x);
/* x * y + z */
ir_value ir_multiply_add(struct ir_builder *b, ir_value x, ir_value y, ir_value z);
/* from + (to - from) * t */
ir_value ir_mix(struct ir_builder *b, ir_value from, ir_value to, ir_value t);
/* A NaN gives `low`. */
ir_value ir_clamp(struct ir_builder *b, ir_value x, ir_value low, ir_value high);
/* Clamps a float or a colour to [0, 1]. */
ir_value ir_saturate(struct ir_builder *b, ir_value x);
ir_value ir_dot(struct ir_builder *b, struct ir_vector x, struct ir_vector y, unsigned size);

/* On integers and bools. */
ir_value ir_and(struct ir_builder *b, ir_value x, ir_value y);
ir_value ir_or(struct ir_builder *b, ir_value x, ir_value y);
ir_value ir_xor(struct ir_builder *b, ir_value x, ir_value y);
ir_value ir_not(struct ir_builder *b, ir_value x);
ir_value ir_shift_left(struct ir_builder *b, ir_value x, unsigned bits);
ir_value ir_shift_right(struct ir_builder *b, ir_value x, unsigned bits);
/* On int32s. */
ir_value ir_shift_right_by(struct ir_builder *b, ir_value x, ir_value bits);

ir_value ir_compare(struct ir_builder *b, ir_value x, enum ir_comparison comparison, ir_value y);
ir_value ir_select(struct ir_builder *b, ir_value condition, ir_value then, ir_value otherwise);

ir_value ir_round(struct ir_builder *b, ir_value x);
ir_value ir_to_float(struct ir_builder *b, ir_value x);
ir_value ir_bitcast(struct ir_builder *b, enum ir_type type, ir_value x);
ir_value ir_extract(struct ir_builder *b, enum ir_type type, ir_value tuple, unsigned component);

/* Marks costly work that matters only where `condition` holds, so that an executor may skip it.
 * It has no effects, and its values leave only through ir_merge(), which means the same as
 * ir_select(). Merge before the next region begins. A region within a region is never skipped. */
void ir_begin_if(struct ir_builder *b, ir_value condition);
void ir_end_if(struct ir_builder *b);
ir_value ir_merge(struct ir_builder *b, ir_value condition, ir_value then, ir_value otherwise);
