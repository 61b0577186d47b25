/* The host takes flat values from a triangle's last corner, so a quad's fourth vertex must be in
 * both halves if its values differ from the others'. Any other quad is cut in the usual way, which
 * keeps depths equal from one pass of a program to the next. */
#include "backends/virgl/draw/quads.h"

#include "backends/virgl/shader/lower.h"

/* Whether any of these outputs of the vertex program depends on an array. */
static bool can_vary(const struct virgl_pass *pass, uint64_t slots)
{
    const struct ir_program *program = pass->state->vertex_program;
    uint8_t varies[(UINT16_MAX + 1) / 8]; /* a bit for each value */
    memset(varies, 0, program->count / 8 + 1);
    for (unsigned value = 1; value < program->count; value++) {
        const struct ir_instruction *instruction = &program->instructions[value];
        bool result = instruction->opcode == IR_OP_ATTRIBUTE &&
                      !pass->elements[instruction->immediate / 4].constant;
        for (unsigned i = 0; i < ir_opcodes[instruction->opcode].source_count; i++)
            result |= varies[instruction->sources[i] / 8] >> instruction->sources[i] % 8 & 1;
        if (result && instruction->opcode == IR_OP_OUTPUT && slots >> instruction->immediate & 1)
            return true;
        varies[value / 8] |= result << value % 8;
    }
    return false;
}

bool virgl_fans_quads(const struct virgl_pass *pass)
{
    const struct ir_program *program = pass->state->fragment_programs[pass->shape];
    uint64_t flat = virgl_inputs_with(program, IR_INPUT_FLAT);
    uint64_t back = (flat & virgl_inputs_with(program, IR_INPUT_TWO_SIDED))
                    << IR_SLOT_BACK_DISTANCE;
    return !flat || !can_vary(pass, flat | back);
}
