/* Simplifies an instruction before the builder adds it. */
#pragma once

#include "ir/program.h"

/* Returns an earlier value that equals the instruction's, or else 0, perhaps having turned the
 * instruction into a constant. `earlier` is the program so far. */
ir_value ir_fold(const struct ir_instruction *earlier, struct ir_instruction *instruction);
