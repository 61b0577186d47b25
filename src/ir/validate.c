/* Checks a program against the opcode table, so that a fault in a generator stops here rather than
 * inside LLVM or on a device. */
#include "ir/program.h"

static bool is_number(enum ir_type type)
{
    return type >= IR_FLOAT && type <= IR_COLOR;
}

static bool matches(char letter, enum ir_type type, enum ir_type own, enum ir_type first)
{
    switch (letter) {
    case '*':
        return type == own && (type == IR_BOOL || is_number(type));
    case '=':
        return type == first;
    case '?':
        return is_number(type);
    default:
        return IR_TYPE_LETTERS[type] == letter;
    }
}

/* The rules that the table's letters cannot spell. */
static bool type_suits(enum ir_opcode opcode, enum ir_type own, enum ir_type first)
{
    switch (opcode) {
    case IR_OP_ADD:
    case IR_OP_SUBTRACT:
    case IR_OP_MULTIPLY:
    case IR_OP_MINIMUM:
    case IR_OP_MAXIMUM:
    case IR_OP_MERGE:
        return is_number(own);
    case IR_OP_AND:
    case IR_OP_OR:
    case IR_OP_XOR:
        return own == IR_BOOL || own == IR_INT32 || own == IR_INT16;
    case IR_OP_SHIFT_LEFT:
    case IR_OP_SHIFT_RIGHT:
        return own == IR_INT32 || own == IR_INT16;
    case IR_OP_BITCAST:
        return is_number(own) && ir_type_is_wide(own) == ir_type_is_wide(first);
    default:
        return true;
    }
}

static bool is_valid(const struct ir_program *program, ir_value value)
{
    const struct ir_instruction *instruction = &program->instructions[value];
    const struct ir_opcode_info *info = &ir_opcodes[instruction->opcode];
    enum ir_type own = instruction->type;
    enum ir_type first = program->instructions[instruction->sources[0]].type;
    for (unsigned i = 0; i < IR_MAX_SOURCES; i++) {
        ir_value source = instruction->sources[i];
        if (source >= value || (source != 0) != (i < info->source_count))
            return false;
        if (source && !matches(info->sources[i], program->instructions[source].type, own, first))
            return false;
    }
    bool is_shift =
        instruction->opcode == IR_OP_SHIFT_LEFT || instruction->opcode == IR_OP_SHIFT_RIGHT;
    if (is_shift && own == IR_INT16 &&
        program->instructions[instruction->sources[1]].opcode != IR_OP_CONSTANT)
        return false;
    return matches(info->result, own, own, first) && type_suits(instruction->opcode, own, first);
}

/* Only a merge may use a value from a region that has ended, and only from the latest one. */
static bool respects_regions(const struct ir_instruction *instruction, ir_value begin, ir_value end)
{
    for (unsigned i = 0; i < IR_MAX_SOURCES; i++) {
        bool inside = instruction->sources[i] > begin && instruction->sources[i] < end;
        if (inside != (instruction->opcode == IR_OP_MERGE && i == 1))
            return false;
    }
    return true;
}

ir_value ir_program_validate(const struct ir_program *program)
{
    unsigned kinds = 0;
    ir_value begin = 0;
    ir_value end = 0;
    for (unsigned value = 1; value < program->count; value++) {
        const struct ir_instruction *instruction = &program->instructions[value];
        kinds |= ir_opcodes[instruction->opcode].flags & (IR_SHADER_ONLY | IR_KERNEL_ONLY);
        if (kinds == (IR_SHADER_ONLY | IR_KERNEL_ONLY) || !is_valid(program, value) ||
            !respects_regions(instruction, begin, end))
            return value;
        if (instruction->opcode == IR_OP_BEGIN_IF)
            begin = value;
        if (instruction->opcode == IR_OP_END_IF)
            end = value;
    }
    return begin > end ? begin : 0;
}
