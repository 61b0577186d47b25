/* The lifetime of programs, and the opcode table's one copy in memory. */
#include "ir/program.h"

#include <stdlib.h>

const struct ir_opcode_info ir_opcodes[] = {
#define IR_OPCODE_INFO(name, sources, result, flags)                                               \
    {#name, sources, sizeof(sources) - 1, result, flags},
    IR_OPCODES(IR_OPCODE_INFO)
#undef IR_OPCODE_INFO
};

struct ir_program *ir_program_retain(struct ir_program *program)
{
    if (program)
        util_reference_take(&program->reference);
    return program;
}

void ir_program_release(struct ir_program *program)
{
    if (program && util_reference_drop(&program->reference))
        free(program);
}
