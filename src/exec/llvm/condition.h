/* Bools, held as masks: LLVM makes poor code of vectors of single bits. */
#pragma once

#include "exec/llvm/emitter.h"

/* From a vector of bits that compared values of `type`, or from one bit for all lanes. */
struct emitter_value emitter_condition(const struct emitter *e, LLVMValueRef bits,
                                       enum ir_type type);
/* From a mask that is as wide as `type`. */
struct emitter_value emitter_mask(const struct emitter *e, LLVMValueRef mask, enum ir_type type);

LLVMValueRef emitter_select(const struct emitter *e, const struct emitter_value *condition,
                            enum ir_type type, LLVMValueRef then, LLVMValueRef otherwise);

/* An i32 with two bits for each true lane. */
LLVMValueRef emitter_bit_pairs(const struct emitter *e, const struct emitter_value *condition);
/* An i32: the number of the first true lane, or 0. */
LLVMValueRef emitter_first_lane(const struct emitter *e, const struct emitter_value *condition);
/* An i1. */
LLVMValueRef emitter_any(const struct emitter *e, const struct emitter_value *condition);
