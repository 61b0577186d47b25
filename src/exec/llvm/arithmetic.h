/* Translates the opcodes that only compute. */
#pragma once

#include "exec/llvm/emitter.h"

struct emitter_value emitter_arithmetic(const struct emitter *e,
                                        const struct ir_instruction *instruction,
                                        const struct emitter_value *sources);
