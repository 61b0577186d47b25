/* The integer opcodes that x86 has an instruction for, with a plain form for other processors. */
#pragma once

#include "exec/llvm/emitter.h"

LLVMValueRef emitter_narrow(const struct emitter *e, LLVMValueRef x);
/* Makes 32-bit lanes from their two halves. */
LLVMValueRef emitter_widen(const struct emitter *e, LLVMValueRef low, LLVMValueRef high);
LLVMValueRef emitter_multiply_colors(const struct emitter *e, LLVMValueRef x, LLVMValueRef y);
LLVMValueRef emitter_join_bytes(const struct emitter *e, LLVMValueRef low, LLVMValueRef high);
LLVMValueRef emitter_spread_byte(const struct emitter *e, LLVMValueRef x, unsigned byte);
LLVMValueRef emitter_dot_bytes(const struct emitter *e, LLVMValueRef x, LLVMValueRef y);
LLVMValueRef emitter_dot_halves(const struct emitter *e, LLVMValueRef x, LLVMValueRef y);
