/* Copies a shader into a builder, replacing the instructions that its new home lacks. */
#pragma once

#include "ir/builder.h"

/* Receives each IR_SHADER_ONLY instruction in order, with its sources already renamed, and emits
 * what stands for it. The result is in the first component, or in all four for a tuple. A tuple
 * that is kept as it was is returned in the first component, with the others 0. */
typedef struct ir_vector ir_lower_callback(void *user, const struct ir_instruction *instruction);

void ir_lower(struct ir_builder *b, const struct ir_program *shader, ir_lower_callback *callback,
              void *user);

/* For a callback: the exponentials and colour conversions, in a kernel's arithmetic. */
ir_value ir_lower_arithmetic(struct ir_builder *b, const struct ir_instruction *instruction);
