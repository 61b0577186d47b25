/* Appends instructions, merging repeats, and turns the live ones into a program. */
#include "ir/builder.h"

#include <stdlib.h>

#include "ir/fold.h"
#include "ir/slots.h"
#include "util/options.h"

static bool make_room(struct ir_builder *b)
{
    if (b->count < b->capacity)
        return true;
    unsigned capacity = UTIL_MAX(b->capacity * 2, 256);
    if (capacity > UINT16_MAX)
        return false;
    void *instructions = realloc(b->instructions, capacity * sizeof *b->instructions);
    if (!instructions)
        return false;
    b->instructions = instructions;
    void *links = realloc(b->earlier_in_bucket, capacity * sizeof *b->earlier_in_bucket);
    if (!links)
        return false;
    b->earlier_in_bucket = links;
    b->capacity = capacity;
    return true;
}

void ir_builder_init(struct ir_builder *b)
{
    *b = (struct ir_builder){0};
    b->failed = !make_room(b);
    if (!b->failed)
        b->instructions[b->count++] = (struct ir_instruction){.opcode = IR_OP_END_IF};
}

enum ir_type ir_type_of(const struct ir_builder *b, ir_value value)
{
    return b->failed ? IR_VOID : b->instructions[value].type;
}

static enum ir_rate rate_of(const struct ir_builder *b, const struct ir_instruction *instruction)
{
    if (ir_opcodes[instruction->opcode].flags & (IR_EFFECT | IR_PER_ITEM))
        return IR_RATE_ITEM;
    enum ir_rate rate = instruction->opcode == IR_OP_GROUP ? IR_RATE_GROUP : IR_RATE_CALL;
    for (unsigned i = 0; i < IR_MAX_SOURCES; i++)
        rate = UTIL_MAX(rate, b->instructions[instruction->sources[i]].rate);
    return rate;
}

static ir_value *bucket_of(struct ir_builder *b, const struct ir_instruction *instruction)
{
    uint32_t hash = instruction->immediate * 31 + instruction->opcode;
    hash = (hash * 31 + instruction->sources[0]) * 1021 + instruction->sources[1];
    return &b->buckets[(hash * 0x9e3779b1U >> 16) % IR_BUILDER_BUCKETS];
}

static bool can_merge(const struct ir_instruction *instruction)
{
    return !(ir_opcodes[instruction->opcode].flags & IR_EFFECT);
}

/* A product from an outer loop is left there. */
static void fuse(const struct ir_builder *b, struct ir_instruction *sum)
{
    const struct ir_instruction *product = &b->instructions[sum->sources[0]];
    if (sum->opcode != IR_OP_ADD || sum->type != IR_FLOAT || product->opcode != IR_OP_MULTIPLY ||
        product->rate != sum->rate)
        return;
    sum->opcode = IR_OP_FUSED;
    sum->sources[2] = sum->sources[1];
    sum->sources[0] = product->sources[0];
    sum->sources[1] = product->sources[1];
}

ir_value ir_emit(struct ir_builder *b, struct ir_instruction instruction)
{
    b->failed = b->failed || !make_room(b);
    if (b->failed)
        return 0;

    ir_value first = instruction.sources[0];
    if (ir_opcodes[instruction.opcode].flags & IR_COMMUTATIVE &&
        b->instructions[first].opcode == IR_OP_CONSTANT) {
        instruction.sources[0] = instruction.sources[1];
        instruction.sources[1] = first;
    }
    ir_value folded = ir_fold(b->instructions, &instruction);
    if (folded)
        return folded;
    instruction.rate = rate_of(b, &instruction);
    if (b->fuses)
        fuse(b, &instruction);

    if (can_merge(&instruction)) {
        ir_value *bucket = bucket_of(b, &instruction);
        for (ir_value other = *bucket; other; other = b->earlier_in_bucket[other])
            if (memcmp(&b->instructions[other], &instruction, sizeof instruction) == 0)
                return other;
        b->earlier_in_bucket[b->count] = *bucket;
        *bucket = b->count;
    }
    b->instructions[b->count] = instruction;
    return b->count++;
}

void ir_begin_if(struct ir_builder *b, ir_value condition)
{
    b->region_depth++;
    if (b->failed || b->real_region_depth || b->instructions[condition].opcode == IR_OP_CONSTANT)
        return;
    b->real_region_depth = b->region_depth;
    b->region_begin = IR_EMIT(b, BEGIN_IF, IR_VOID, 0, condition);
    b->region_end = 0;
}

void ir_end_if(struct ir_builder *b)
{
    if (b->region_depth-- != b->real_region_depth)
        return;
    b->real_region_depth = 0;
    b->region_end = IR_EMIT(b, END_IF, IR_VOID, 0, 0);
    /* What the region computed may have been skipped, so nothing later can reuse it. */
    for (ir_value value = b->region_end; value > b->region_begin; value--)
        if (can_merge(&b->instructions[value]))
            *bucket_of(b, &b->instructions[value]) = b->earlier_in_bucket[value];
}

ir_value ir_merge(struct ir_builder *b, ir_value condition, ir_value then, ir_value otherwise)
{
    enum ir_type type = ir_type_of(b, then);
    if (then > b->region_begin && then < b->region_end)
        return IR_EMIT(b, MERGE, type, 0, condition, then, otherwise);
    return IR_EMIT(b, SELECT, type, 0, condition, then, otherwise);
}

/* Sets `live` for effects and all that they need. A region with nothing live in it goes too. */
static unsigned mark_live(const struct ir_builder *b, ir_value *live)
{
    unsigned count = 0;
    unsigned count_at_end = 0;
    ir_value end = 0;
    for (unsigned value = b->count - 1; value > 0; value--) {
        const struct ir_instruction *instruction = &b->instructions[value];
        if (instruction->opcode == IR_OP_BEGIN_IF && count == count_at_end) {
            live[end] = false;
            count--;
            continue;
        }
        if (!live[value] && !(ir_opcodes[instruction->opcode].flags & IR_EFFECT))
            continue;
        live[value] = true;
        count++;
        for (unsigned i = 0; i < IR_MAX_SOURCES; i++)
            live[instruction->sources[i]] = true;
        if (instruction->opcode == IR_OP_END_IF) {
            end = value;
            count_at_end = count;
        }
    }
    return count;
}

static void describe(struct ir_program *program, const struct ir_instruction *instruction)
{
    struct ir_interface *interface = &program->interface;
    uint32_t immediate = instruction->immediate;
    uint64_t slots = 0;
    enum ir_type slot_type = instruction->type;
    switch (instruction->opcode) {
    case IR_OP_UNIFORM:
        interface->uniform_count = UTIL_MAX(interface->uniform_count, immediate + 1);
        break;
    case IR_OP_ATTRIBUTE:
        interface->attributes |= 1U << immediate / 4;
        break;
    case IR_OP_INPUT:
        slots = UINT64_C(1) << (immediate & IR_INPUT_SLOT_MASK);
        if (immediate & IR_INPUT_TWO_SIDED)
            slots |= slots << IR_SLOT_BACK_DISTANCE;
        interface->inputs |= slots;
        break;
    case IR_OP_OUTPUT:
        slots = UINT64_C(1) << immediate;
        slot_type = program->instructions[instruction->sources[0]].type;
        interface->outputs |= slots;
        break;
    case IR_OP_SYSTEM:
        interface->system_values |= 1U << immediate;
        break;
    case IR_OP_SAMPLE:
    case IR_OP_FETCH:
        interface->units |= 1U << (immediate & IR_UNIT_MASK);
        break;
    case IR_OP_DISCARD:
        interface->discards = true;
        break;
    default:
        break;
    }
    if (slot_type == IR_COLOR)
        interface->color_slots |= slots;
}

static struct ir_program *collect(const struct ir_builder *b, const char *name)
{
    /* The hash chains are done with, so their memory holds each value's new number. */
    ir_value *renamed = b->earlier_in_bucket;
    memset(renamed, 0, b->count * sizeof *renamed);
    size_t size = (mark_live(b, renamed) + 1) * sizeof *b->instructions;
    struct ir_program *program = calloc(1, sizeof *program + size);
    if (!program)
        return NULL;

    renamed[0] = 0;
    program->count = 1;
    for (unsigned value = 1; value < b->count; value++) {
        if (!renamed[value])
            continue;
        struct ir_instruction instruction = b->instructions[value];
        for (unsigned i = 0; i < IR_MAX_SOURCES; i++)
            instruction.sources[i] = renamed[instruction.sources[i]];
        renamed[value] = program->count;
        program->instructions[program->count++] = instruction;
        describe(program, &instruction);
    }
    util_reference_init(&program->reference);
    program->digest = util_digest(program->instructions, size);
    program->name = name;
    return program;
}

struct ir_program *ir_builder_finish(struct ir_builder *b, const char *name)
{
    struct ir_program *program = b->failed ? NULL : collect(b, name);
    free(b->instructions);
    free(b->earlier_in_bucket);
    if (!program)
        return NULL;

    ir_value fault = ir_program_validate(program);
    if (util_debug(UTIL_DEBUG_IR) || (fault && util_debug(UTIL_DEBUG_ERRORS)))
        ir_program_print(program, stderr);
    if (!fault)
        return program;
    if (util_debug(UTIL_DEBUG_IR | UTIL_DEBUG_ERRORS))
        util_log("%s: instruction %u is invalid", name, fault);
    ir_program_release(program);
    return NULL;
}
