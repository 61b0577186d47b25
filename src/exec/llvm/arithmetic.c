/* Each opcode here must give the bits that exec/steps.c does: so no fast-math flags, and
 * x86's own instructions only where they mean exactly the same. */
#include "exec/llvm/arithmetic.h"

#include "exec/llvm/condition.h"
#include "exec/llvm/integer.h"

static LLVMValueRef float_constant(const struct emitter *e, float value)
{
    return emitter_constant(e, IR_FLOAT, ir_float_to_bits(value));
}

static LLVMValueRef is_smaller(const struct emitter *e, LLVMValueRef x, float limit)
{
    LLVMValueRef size = emitter_overloaded(e, "llvm.fabs", IR_FLOAT, &x, 1);
    return llvm.BuildFCmp(e->builder, LLVMRealOLT, size, float_constant(e, limit), "");
}

static LLVMValueRef round_to_integer(const struct emitter *e, LLVMValueRef x)
{
    enum {
        CURRENT_ROUNDING = 4
    };
    LLVMTypeRef type = emitter_type(e, IR_INT32);
    if (e->processor == EXEC_PROCESSOR_AVX512) {
        LLVMValueRef arguments[] = {x, llvm.GetUndef(type),
                                    llvm.ConstInt(e->i16, UINT16_MAX, false),
                                    emitter_int32(e, CURRENT_ROUNDING)};
        return emitter_intrinsic(e, "llvm.x86.avx512.mask.cvtps2dq.512", type, arguments, 4);
    }
    if (e->processor == EXEC_PROCESSOR_AVX2)
        return emitter_in_pieces(e, "llvm.x86.avx.cvt.ps2dq.256", IR_INT32, 2, &x, 1);
    if (e->processor != EXEC_PROCESSOR_GENERIC)
        return emitter_in_pieces(e, "llvm.x86.sse2.cvtps2dq", IR_INT32, 4, &x, 1);
    x = llvm.BuildSelect(e->builder, is_smaller(e, x, 0x1p31F), x, float_constant(e, -0x1p31F), "");
    return llvm.BuildFPToSI(e->builder, emitter_overloaded(e, "llvm.rint", IR_FLOAT, &x, 1), type,
                            "");
}

static LLVMValueRef round_down(const struct emitter *e, LLVMValueRef x)
{
    if (e->processor != EXEC_PROCESSOR_SSE2)
        return emitter_overloaded(e, "llvm.floor", IR_FLOAT, &x, 1);
    /* LLVM would call the C library. */
    LLVMBuilderRef b = e->builder;
    LLVMValueRef near = llvm.BuildSIToFP(b, round_to_integer(e, x), llvm.TypeOf(x), "");
    LLVMValueRef below = llvm.BuildFSub(b, near, float_constant(e, 1), "");
    LLVMValueRef whole =
        llvm.BuildSelect(b, llvm.BuildFCmp(b, LLVMRealOGT, near, x, ""), below, near, "");
    whole = emitter_overloaded(e, "llvm.copysign", IR_FLOAT, (LLVMValueRef[]){whole, x}, 2);
    return llvm.BuildSelect(b, is_smaller(e, x, 0x1p23F), whole, x, "");
}

static LLVMValueRef compare(const struct emitter *e, bool is_float, enum ir_opcode opcode,
                            LLVMValueRef x, LLVMValueRef y)
{
    if (opcode == IR_OP_EQUAL)
        return is_float ? llvm.BuildFCmp(e->builder, LLVMRealOEQ, x, y, "")
                        : llvm.BuildICmp(e->builder, LLVMIntEQ, x, y, "");
    bool strict = opcode == IR_OP_LESS;
    if (is_float)
        return llvm.BuildFCmp(e->builder, strict ? LLVMRealOLT : LLVMRealOLE, x, y, "");
    return llvm.BuildICmp(e->builder, strict ? LLVMIntSLT : LLVMIntSLE, x, y, "");
}

static LLVMValueRef extreme(const struct emitter *e, enum ir_type type, bool least,
                            LLVMValueRef *sources)
{
    if (type != IR_FLOAT)
        return emitter_overloaded(e, least ? "llvm.smin" : "llvm.smax", type, sources, 2);
    LLVMValueRef keep =
        llvm.BuildFCmp(e->builder, least ? LLVMRealOLT : LLVMRealOGT, sources[0], sources[1], "");
    return llvm.BuildSelect(e->builder, keep, sources[0], sources[1], "");
}

/* The opcodes that are spelled alike for a scalar and a vector. Returns NULL for others. */
static LLVMValueRef on_either(const struct emitter *e, const struct ir_instruction *instruction,
                              LLVMValueRef *sources)
{
    LLVMBuilderRef b = e->builder;
    LLVMValueRef x = sources[0];
    LLVMValueRef y = sources[1];
    enum ir_type type = instruction->type;
    bool on_floats = e->program->instructions[instruction->sources[0]].type == IR_FLOAT;
    switch (instruction->opcode) {
    case IR_OP_CONSTANT:
        return emitter_constant(e, type, instruction->immediate);
    case IR_OP_ADD:
        return (on_floats ? llvm.BuildFAdd : llvm.BuildAdd)(b, x, y, "");
    case IR_OP_SUBTRACT:
        return (on_floats ? llvm.BuildFSub : llvm.BuildSub)(b, x, y, "");
    case IR_OP_MULTIPLY:
        return (on_floats ? llvm.BuildFMul : llvm.BuildMul)(b, x, y, "");
    case IR_OP_FUSED:
        return emitter_overloaded(e, "llvm.fma", type, sources, 3);
    case IR_OP_DIVIDE:
        return llvm.BuildFDiv(b, x, y, "");
    case IR_OP_MINIMUM:
    case IR_OP_MAXIMUM:
        return extreme(e, type, instruction->opcode == IR_OP_MINIMUM, sources);
    case IR_OP_ABSOLUTE:
        return emitter_overloaded(e, "llvm.fabs", type, sources, 1);
    case IR_OP_SQUARE_ROOT:
        return emitter_overloaded(e, "llvm.sqrt", type, sources, 1);
    case IR_OP_AND:
        return llvm.BuildAnd(b, x, y, "");
    case IR_OP_OR:
        return llvm.BuildOr(b, x, y, "");
    case IR_OP_XOR:
        return llvm.BuildXor(b, x, y, "");
    case IR_OP_SHIFT_LEFT:
        return llvm.BuildShl(b, x, y, "");
    case IR_OP_SHIFT_RIGHT:
        return llvm.BuildLShr(b, x, y, "");
    case IR_OP_EQUAL:
    case IR_OP_LESS:
    case IR_OP_LESS_EQUAL:
        return compare(e, on_floats, instruction->opcode, x, y);
    case IR_OP_TO_FLOAT:
        return llvm.BuildSIToFP(b, x, emitter_type(e, type), "");
    case IR_OP_BITCAST:
        return llvm.BuildBitCast(b, x, emitter_type(e, type), "");
    default:
        return NULL;
    }
}

static LLVMValueRef on_vectors(const struct emitter *e, const struct ir_instruction *instruction,
                               const struct emitter_value *sources)
{
    LLVMValueRef values[] = {sources[0].value, sources[1].value, sources[2].value};
    bool on_colors = instruction->type == IR_COLOR;
    if (on_colors && instruction->opcode == IR_OP_ADD)
        return emitter_overloaded(e, "llvm.sadd.sat", IR_COLOR, values, 2);
    if (on_colors && instruction->opcode == IR_OP_SUBTRACT)
        return emitter_overloaded(e, "llvm.ssub.sat", IR_COLOR, values, 2);
    if (on_colors && instruction->opcode == IR_OP_MULTIPLY)
        return emitter_multiply_colors(e, values[0], values[1]);
    switch (instruction->opcode) {
    case IR_OP_FLOOR:
        return round_down(e, values[0]);
    case IR_OP_SELECT:
        return emitter_select(e, &sources[0], instruction->type, values[1], values[2]);
    case IR_OP_ROUND:
        return round_to_integer(e, values[0]);
    case IR_OP_NARROW:
        return emitter_narrow(e, values[0]);
    case IR_OP_WIDEN:
        return emitter_widen(e, values[0], emitter_constant(e, IR_INT16, 0));
    case IR_OP_JOIN_BYTES:
        return emitter_join_bytes(e, values[0], values[1]);
    case IR_OP_SPREAD_BYTE:
        return emitter_spread_byte(e, values[0], instruction->immediate);
    case IR_OP_DOT_BYTES:
        return emitter_dot_bytes(e, values[0], values[1]);
    case IR_OP_DOT_HALVES:
        return emitter_dot_halves(e, values[0], values[1]);
    default:
        return on_either(e, instruction, values);
    }
}

static LLVMValueRef from_lane(const struct emitter *e, const struct emitter_value *sources)
{
    /* ir_wide_place() of each lane, four bits to each. */
    uint64_t places = 0;
    for (unsigned lane = 0; lane < IR_LANES; lane++)
        places |= (uint64_t)ir_wide_place(lane) << 4 * lane;
    LLVMBuilderRef b = e->builder;
    LLVMValueRef distance =
        llvm.BuildShl(b, emitter_scalar_of(e, &sources[1]), emitter_int32(e, 2), "");
    LLVMValueRef place = llvm.BuildLShr(b, llvm.ConstInt(e->i64, places, false),
                                        llvm.BuildZExt(b, distance, e->i64, ""), "");
    place = llvm.BuildAnd(b, place, llvm.ConstInt(e->i64, IR_LANES - 1, false), "");
    return llvm.BuildExtractElement(b, sources[0].value, place, "");
}

/* Returns NULL unless all lanes are known to agree. Colours are always cheaper as vectors. */
static LLVMValueRef on_scalars(const struct emitter *e, const struct ir_instruction *instruction,
                               const struct emitter_value *sources)
{
    if (instruction->opcode == IR_OP_FROM_LANE)
        return from_lane(e, sources);
    if (instruction->opcode == IR_OP_CHOOSE_LANE)
        return emitter_first_lane(e, &sources[0]);
    LLVMValueRef scalars[IR_MAX_SOURCES] = {0};
    for (unsigned i = 0; i < ir_opcodes[instruction->opcode].source_count; i++) {
        scalars[i] = sources[i].scalar;
        if (!scalars[i])
            return NULL;
    }
    if (instruction->type == IR_COLOR)
        return NULL;
    if (instruction->opcode == IR_OP_SELECT)
        return llvm.BuildSelect(e->builder, scalars[0], scalars[1], scalars[2], "");
    struct emitter scalar = *e;
    scalar.is_scalar = true;
    return on_either(&scalar, instruction, scalars);
}

/* Works on wide masks only if no source would have to be widened. */
static struct emitter_value on_masks(const struct emitter *e,
                                     const struct ir_instruction *instruction,
                                     const struct emitter_value *sources)
{
    unsigned count = ir_opcodes[instruction->opcode].source_count;
    bool is_wide = true;
    for (unsigned i = 0; i < count; i++)
        is_wide &= sources[i].is_wide;
    LLVMValueRef masks[IR_MAX_SOURCES] = {0};
    for (unsigned i = 0; i < count; i++)
        masks[i] = is_wide ? sources[i].wide_mask : sources[i].value;
    enum ir_type type = is_wide ? IR_INT32 : IR_INT16;
    if (instruction->opcode == IR_OP_SELECT)
        return emitter_mask(e, emitter_select(e, &sources[0], type, masks[1], masks[2]), type);
    return emitter_mask(e, on_either(e, instruction, masks), type);
}

struct emitter_value emitter_arithmetic(const struct emitter *e,
                                        const struct ir_instruction *instruction,
                                        const struct emitter_value *sources)
{
    LLVMValueRef scalar = on_scalars(e, instruction, sources);
    if (instruction->type != IR_BOOL)
        return scalar ? emitter_uniform(e, scalar)
                      : (struct emitter_value){.value = on_vectors(e, instruction, sources)};
    enum ir_type first = e->program->instructions[instruction->sources[0]].type;
    if (!scalar && first == IR_BOOL)
        return on_masks(e, instruction, sources);
    return emitter_condition(e, scalar ? scalar : on_vectors(e, instruction, sources), first);
}
