/* Builds a kernel's two loops, and places each instruction in the one that its rate names. */
#include "exec/llvm/translate.h"

#include <stdlib.h>

#include "exec/call.h"
#include "exec/llvm/arithmetic.h"
#include "exec/llvm/condition.h"
#include "exec/llvm/memory.h"

struct translator {
    struct emitter e;
    LLVMValueRef function, call, group, item;
    LLVMBasicBlockRef next_item;
    LLVMBasicBlockRef before_region, end_of_region, after_region;
    ir_value region_begin;
    unsigned item_size;
};

static LLVMBasicBlockRef add_block(const struct translator *t, const char *name)
{
    return llvm.AppendBasicBlockInContext(t->e.context, t->function, name);
}

static void enter(const struct translator *t, LLVMBasicBlockRef block)
{
    llvm.PositionBuilderAtEnd(t->e.builder, block);
}

/* Goes on in a new block if any lane is true, and otherwise goes to `skip`. */
static void continue_if_any(const struct translator *t, const struct emitter_value *condition,
                            LLVMBasicBlockRef skip)
{
    const struct emitter *e = &t->e;
    LLVMBasicBlockRef next = add_block(t, "some");
    llvm.BuildCondBr(e->builder, emitter_any(e, condition), next, skip);
    enter(t, next);
}

/* If all lanes take the region or none does, the branch has already made the choice. */
static LLVMValueRef merge(const struct translator *t, const struct ir_instruction *instruction,
                          const struct emitter_value *sources)
{
    const struct emitter *e = &t->e;
    const struct ir_instruction *instructions = e->program->instructions;
    ir_value otherwise = instruction->sources[2];
    bool is_chosen = sources[0].scalar &&
                     instruction->sources[0] == instructions[t->region_begin].sources[0] &&
                     (otherwise < t->region_begin || instructions[otherwise].rate != IR_RATE_ITEM);
    LLVMTypeRef type = emitter_type(e, instruction->type);
    LLVMBasicBlockRef here = llvm.GetInsertBlock(e->builder);
    llvm.PositionBuilder(e->builder, t->after_region, llvm.GetFirstInstruction(t->after_region));
    LLVMValueRef phi = llvm.BuildPhi(e->builder, type, "");
    LLVMValueRef values[] = {e->values[instruction->sources[1]].value,
                             is_chosen ? e->values[otherwise].value : llvm.GetUndef(type)};
    llvm.AddIncoming(phi, values, (LLVMBasicBlockRef[]){t->end_of_region, t->before_region}, 2);
    enter(t, here);
    return is_chosen ? phi
                     : emitter_select(e, &sources[0], instruction->type, phi, sources[2].value);
}

static LLVMValueRef lane_numbers(const struct emitter *e)
{
    LLVMValueRef lanes[IR_LANES];
    for (unsigned lane = 0; lane < IR_LANES; lane++)
        lanes[ir_wide_place(lane)] = emitter_int32(e, lane);
    return llvm.ConstVector(lanes, IR_LANES);
}

/* A 32-bit read is repeated wherever it is used: loading it again is cheaper than keeping it. */
static struct emitter_value source_value(const struct emitter *e, ir_value source)
{
    const struct ir_instruction *instruction = &e->program->instructions[source];
    if (instruction->opcode == IR_OP_READ && instruction->rate != IR_RATE_ITEM &&
        ir_type_is_wide(instruction->type))
        return emitter_memory(e, instruction, &e->values[instruction->sources[0]]);
    return e->values[source];
}

static struct emitter_value translate(struct translator *t,
                                      const struct ir_instruction *instruction)
{
    const struct emitter *e = &t->e;
    struct emitter_value sources[IR_MAX_SOURCES];
    for (unsigned i = 0; i < IR_MAX_SOURCES; i++)
        sources[i] = source_value(e, instruction->sources[i]);

    LLVMValueRef value = NULL;
    switch (instruction->opcode) {
    case IR_OP_LANE:
        value = lane_numbers(e);
        break;
    case IR_OP_ARGUMENT:
        value = emitter_load(e, e->pointer, t->call,
                             offsetof(struct exec_call, arguments) +
                                 instruction->immediate * sizeof(void *),
                             sizeof(void *));
        break;
    case IR_OP_GROUP:
        value = emitter_load(e, e->pointer, t->group, offsetof(struct exec_group, pointer),
                             sizeof(void *));
        break;
    case IR_OP_ITEM:
        value = t->item;
        t->item_size = instruction->immediate;
        break;
    case IR_OP_REQUIRE_ANY:
        continue_if_any(t, &sources[0], t->next_item);
        break;
    case IR_OP_BEGIN_IF:
        t->region_begin = instruction - e->program->instructions;
        t->before_region = llvm.GetInsertBlock(e->builder);
        t->after_region = add_block(t, "merge");
        continue_if_any(t, &sources[0], t->after_region);
        break;
    case IR_OP_END_IF:
        t->end_of_region = llvm.GetInsertBlock(e->builder);
        llvm.BuildBr(e->builder, t->after_region);
        enter(t, t->after_region);
        break;
    case IR_OP_MERGE:
        value = merge(t, instruction, sources);
        break;
    default:
        if (ir_opcodes[instruction->opcode].sources[0] == 'p' ||
            instruction->opcode == IR_OP_EXTRACT)
            return emitter_memory(e, instruction, sources);
        return emitter_arithmetic(e, instruction, sources);
    }
    return (struct emitter_value){.value = value};
}

static void translate_rate(struct translator *t, enum ir_rate rate)
{
    const struct ir_program *program = t->e.program;
    for (unsigned value = 1; value < program->count; value++)
        if (program->instructions[value].rate == rate)
            t->e.values[value] = translate(t, &program->instructions[value]);
}

static LLVMValueRef add_variable(const struct translator *t, LLVMValueRef initial,
                                 LLVMBasicBlockRef from)
{
    LLVMValueRef phi = llvm.BuildPhi(t->e.builder, llvm.TypeOf(initial), "");
    llvm.AddIncoming(phi, &initial, &from, 1);
    return phi;
}

static void update_variable(const struct translator *t, LLVMValueRef phi, LLVMValueRef next)
{
    LLVMBasicBlockRef from = llvm.GetInsertBlock(t->e.builder);
    llvm.AddIncoming(phi, &next, &from, 1);
}

/* A loop that runs at least once, with a pointer that steps through an array. */
struct loop {
    LLVMBasicBlockRef top, entry;
    LLVMValueRef remaining, pointer;
};

static struct loop begin_loop(const struct translator *t, const char *name, LLVMValueRef count,
                              LLVMValueRef pointer)
{
    struct loop loop = {.top = add_block(t, name), .entry = llvm.GetInsertBlock(t->e.builder)};
    llvm.BuildBr(t->e.builder, loop.top);
    enter(t, loop.top);
    loop.remaining = add_variable(t, count, loop.entry);
    loop.pointer = add_variable(t, pointer, loop.entry);
    return loop;
}

/* Returns the pointer past the last element. */
static LLVMValueRef end_loop(const struct translator *t, struct loop loop, size_t stride)
{
    const struct emitter *e = &t->e;
    LLVMValueRef pointer = emitter_offset(e, loop.pointer, stride);
    LLVMValueRef remaining = llvm.BuildSub(e->builder, loop.remaining, emitter_int32(e, 1), "");
    update_variable(t, loop.pointer, pointer);
    update_variable(t, loop.remaining, remaining);
    LLVMBasicBlockRef done = add_block(t, "done");
    llvm.BuildCondBr(e->builder,
                     llvm.BuildICmp(e->builder, LLVMIntNE, remaining, emitter_int32(e, 0), ""),
                     loop.top, done);
    enter(t, done);
    return pointer;
}

static void translate_loops(struct translator *t)
{
    struct emitter *e = &t->e;
    enter(t, add_block(t, "call"));
    e->lane_buffer = llvm.BuildAlloca(e->builder, emitter_type(e, IR_INT32), "");
    LLVMValueRef group_count =
        emitter_load(e, e->i32, t->call, offsetof(struct exec_call, group_count), 4);
    LLVMValueRef first_group =
        emitter_load(e, e->pointer, t->call, offsetof(struct exec_call, groups), 4);
    LLVMValueRef first_item =
        emitter_load(e, e->pointer, t->call, offsetof(struct exec_call, items), 4);
    translate_rate(t, IR_RATE_CALL);

    struct loop groups = begin_loop(t, "group", group_count, first_group);
    t->group = groups.pointer;
    LLVMValueRef group_items = add_variable(t, first_item, groups.entry);
    translate_rate(t, IR_RATE_GROUP);

    LLVMValueRef item_count =
        emitter_load(e, e->i32, t->group, offsetof(struct exec_group, item_count), 4);
    struct loop items = begin_loop(t, "item", item_count, group_items);
    t->item = items.pointer;
    t->next_item = add_block(t, "next");
    translate_rate(t, IR_RATE_ITEM);
    llvm.BuildBr(e->builder, t->next_item);
    enter(t, t->next_item);

    update_variable(t, group_items, end_loop(t, items, t->item_size));
    end_loop(t, groups, sizeof(struct exec_group));
    llvm.BuildRetVoid(e->builder);
}

static void set_attribute(const struct translator *t, const char *key, const char *value)
{
    LLVMAttributeRef attribute =
        llvm.CreateStringAttribute(t->e.context, key, strlen(key), value, strlen(value));
    llvm.AddAttributeAtIndex(t->function, LLVMAttributeFunctionIndex, attribute);
}

static void add_function(struct translator *t, const char *symbol)
{
    struct emitter *e = &t->e;
    LLVMTypeRef type = llvm.FunctionType(llvm.VoidTypeInContext(e->context), &e->pointer, 1, false);
    t->function = llvm.AddFunction(e->module, symbol, type);
    t->call = llvm.GetParam(t->function, 0);
    unsigned nounwind = llvm.GetEnumAttributeKindForName("nounwind", strlen("nounwind"));
    llvm.AddAttributeAtIndex(t->function, LLVMAttributeFunctionIndex,
                             llvm.CreateEnumAttribute(e->context, nounwind, 0));
    set_attribute(t, "prefer-vector-width", "512");
    set_attribute(t, "min-legal-vector-width", "512");
}

bool exec_llvm_translate(LLVMContextRef context, LLVMModuleRef module,
                         const struct ir_program *program, const char *symbol)
{
    struct emitter_value *values = calloc(program->count, sizeof *values);
    if (!values)
        return false;
    struct translator t = {
        .e =
            {
                .context = context,
                .module = module,
                .builder = llvm.CreateBuilderInContext(context),
                .i1 = llvm.IntTypeInContext(context, 1),
                .i8 = llvm.IntTypeInContext(context, 8),
                .i16 = llvm.IntTypeInContext(context, 16),
                .i32 = llvm.IntTypeInContext(context, 32),
                .i64 = llvm.IntTypeInContext(context, 64),
                .f32 = llvm.FloatTypeInContext(context),
                .pointer = llvm.PointerTypeInContext(context, 0),
                .processor = exec_processor(),
                .program = program,
                .values = values,
            },
    };
    add_function(&t, symbol);
    translate_loops(&t);
    llvm.DisposeBuilder(t.e.builder);
    free(values);
    return true;
}
