/* Translates the opcodes that only compute. */
#pragma once

#include "exec/llvm/emitter.h"

LLVMValueRef emitter_arithmetic(const struct emitter *e, const struct ir_instruction *instruction,
                                LLVMValueRef *sources);
