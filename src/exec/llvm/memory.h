/* Translates the opcodes that take a pointer. */
#pragma once

#include "exec/llvm/emitter.h"

/* Also translates an extract, which only a gather feeds. */
struct emitter_value emitter_memory(const struct emitter *e,
                                    const struct ir_instruction *instruction,
                                    const struct emitter_value *sources);
