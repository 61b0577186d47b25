/* Sorts a kernel's instructions by loop and gives them registers. A register is reused after its
 * value's last use, unless an inner loop reads it, which keeps the working set in the cache. */
#include "exec/plan.h"

#include <stdlib.h>

enum {
    FOR_EVER = UINT16_MAX
};

struct value {
    uint16_t last_use;
    uint16_t home;
};

struct planner {
    const struct ir_program *program;
    struct value *values;
    uint16_t *spare;
    unsigned spare_count, register_count;
};

/* Tuples take no register: an extract reads the sources of its gather. */
static const struct ir_instruction *reader(const struct ir_program *program, unsigned value)
{
    const struct ir_instruction *instruction = &program->instructions[value];
    if (instruction->opcode == IR_OP_EXTRACT)
        return &program->instructions[instruction->sources[0]];
    return instruction;
}

static void find_last_uses(struct planner *planner)
{
    const struct ir_program *program = planner->program;
    for (unsigned value = 1; value < program->count; value++) {
        for (unsigned i = 0; i < IR_MAX_SOURCES; i++) {
            ir_value source = reader(program, value)->sources[i];
            uint16_t *last_use = &planner->values[source].last_use;
            bool inner = program->instructions[value].rate > program->instructions[source].rate;
            *last_use = inner || !source ? FOR_EVER : UTIL_MAX(*last_use, value);
        }
    }
}

static struct exec_step plan_step(struct planner *planner, unsigned value)
{
    const struct ir_instruction *instruction = &planner->program->instructions[value];
    const struct ir_instruction *model = reader(planner->program, value);
    bool pointer_first = ir_opcodes[model->opcode].sources[0] == 'p';
    struct exec_step step = {
        .opcode = model->opcode,
        .type = instruction->type,
        .source_type = planner->program->instructions[model->sources[pointer_first]].type,
        .component = model == instruction ? 0 : instruction->immediate,
        .immediate = model->immediate,
    };
    if (model->opcode == IR_OP_SHIFT_LEFT || model->opcode == IR_OP_SHIFT_RIGHT)
        step.immediate = planner->program->instructions[model->sources[1]].immediate;
    if (instruction->type != IR_VOID) {
        step.result = planner->spare_count ? planner->spare[--planner->spare_count]
                                           : planner->register_count++;
        planner->values[value].home = step.result;
    }
    /* Sources are freed afterwards, so that a result never overlaps one. */
    for (unsigned i = 0; i < IR_MAX_SOURCES; i++) {
        struct value *source = &planner->values[model->sources[i]];
        step.sources[i] = source->home;
        if (source->last_use == value) {
            planner->spare[planner->spare_count++] = source->home;
            source->last_use = FOR_EVER;
        }
    }
    return step;
}

static bool fill(struct exec_plan *plan, struct planner *planner)
{
    const struct ir_program *program = planner->program;
    find_last_uses(planner);
    unsigned count = 0;
    unsigned begin = 0;
    for (unsigned rate = IR_RATE_CALL; rate <= IR_RATE_ITEM; rate++) {
        for (unsigned value = 1; value < program->count; value++) {
            const struct ir_instruction *instruction = &program->instructions[value];
            if (instruction->rate != rate || instruction->type == IR_TUPLE)
                continue;
            if (instruction->opcode == IR_OP_ITEM)
                plan->item_size = instruction->immediate;
            if (instruction->opcode == IR_OP_BEGIN_IF)
                begin = count;
            if (instruction->opcode == IR_OP_END_IF)
                plan->steps[begin].immediate = count - begin; /* how far to skip */
            plan->steps[count++] = plan_step(planner, value);
        }
        plan->first_step[rate + 1] = count;
    }

    size_t room = sizeof(struct exec_scratch) / EXEC_ITEM_BYTES / (planner->register_count + 1);
    plan->span = UTIL_MIN(room, EXEC_LONGEST_SPAN);
    for (unsigned i = 0; i < count; i++) {
        plan->steps[i].result *= plan->span * EXEC_ITEM_BYTES;
        for (unsigned j = 0; j < IR_MAX_SOURCES; j++)
            plan->steps[i].sources[j] *= plan->span * EXEC_ITEM_BYTES;
    }
    return plan->span > 0;
}

struct exec_plan *exec_plan_create(const struct ir_program *program)
{
    struct exec_plan *plan = calloc(1, sizeof *plan + program->count * sizeof *plan->steps);
    struct planner planner = {
        .program = program,
        .values = calloc(program->count, sizeof *planner.values),
        .spare = calloc(program->count, sizeof *planner.spare),
    };
    if (!plan || !planner.values || !planner.spare || !fill(plan, &planner)) {
        free(plan);
        plan = NULL;
    }
    free(planner.values);
    free(planner.spare);
    return plan;
}
