/* Prints programs for INDIUM_DEBUG=ir, as in "f12 = multiply f10 f11". */
#include <ctype.h>
#include <inttypes.h>

#include "ir/program.h"

static void print_constant(const struct ir_instruction *instruction, FILE *file)
{
    if (instruction->type == IR_FLOAT)
        fprintf(file, " %.9g", ir_bits_to_float(instruction->immediate));
    else if (instruction->type == IR_COLOR)
        fprintf(file, " %.5f", (int16_t)instruction->immediate / (double)IR_COLOR_ONE);
    else
        fprintf(file, " %#x", instruction->immediate);
}

static void print_instruction(const struct ir_program *program, ir_value value, FILE *file)
{
    const struct ir_instruction *instruction = &program->instructions[value];
    const struct ir_opcode_info *info = &ir_opcodes[instruction->opcode];
    fprintf(file, "  %c%u = ", IR_TYPE_LETTERS[instruction->type], value);
    for (const char *letter = info->name; *letter; letter++)
        fputc(tolower(*letter), file);
    for (unsigned i = 0; i < info->source_count; i++) {
        ir_value source = instruction->sources[i];
        fprintf(file, " %c%u", IR_TYPE_LETTERS[program->instructions[source].type], source);
    }
    if (instruction->opcode == IR_OP_CONSTANT)
        print_constant(instruction, file);
    else if (instruction->immediate)
        fprintf(file, " [%u]", instruction->immediate);
    fputc('\n', file);
}

void ir_program_print(const struct ir_program *program, FILE *file)
{
    flockfile(file);
    fprintf(file, "%s %016" PRIx64 ":\n", program->name, program->digest.low);
    for (unsigned value = 1; value < program->count; value++)
        print_instruction(program, value, file);
    funlockfile(file);
}
