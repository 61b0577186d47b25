/* Each opcode here must give the bits that exec/interpret.c does: so no fast-math flags, and
 * x86's own instructions only where they mean exactly the same. */
#include "exec/llvm/arithmetic.h"

static LLVMValueRef call_same_type(const struct emitter *e, const char *name, LLVMValueRef *sources,
                                   unsigned count)
{
    return emitter_intrinsic(e, name, llvm.TypeOf(sources[0]), sources, count);
}

/* Applies an intrinsic that takes only `width` lanes. */
static LLVMValueRef call_in_pieces(const struct emitter *e, const char *name, LLVMTypeRef element,
                                   unsigned width, LLVMValueRef *sources, unsigned count)
{
    LLVMValueRef parts[IR_LANES];
    for (unsigned part = 0; part < IR_LANES / width; part++) {
        LLVMValueRef slices[2];
        for (unsigned i = 0; i < count; i++)
            slices[i] = emitter_slice(e, sources[i], part * width, width);
        parts[part] = emitter_intrinsic(e, name, llvm.VectorType(element, width), slices, count);
    }
    return emitter_join(e, parts, IR_LANES / width);
}

static LLVMValueRef multiply_colors(const struct emitter *e, LLVMValueRef *sources)
{
    if (e->processor >= EXEC_PROCESSOR_AVX2)
        return call_same_type(e, "llvm.x86.avx2.pmul.hr.sw", sources, 2);
    if (e->processor == EXEC_PROCESSOR_SSE4)
        return call_in_pieces(e, "llvm.x86.ssse3.pmul.hr.sw.128", e->i16, 8, sources, 2);
    LLVMBuilderRef b = e->builder;
    LLVMValueRef x = llvm.BuildSExt(b, sources[0], emitter_type(e, IR_INT32), "");
    LLVMValueRef y = llvm.BuildSExt(b, sources[1], emitter_type(e, IR_INT32), "");
    LLVMValueRef sum =
        llvm.BuildAdd(b, llvm.BuildMul(b, x, y, ""), emitter_constant(e, IR_INT32, 1 << 14), "");
    LLVMValueRef high = llvm.BuildLShr(b, sum, emitter_constant(e, IR_INT32, 15), "");
    return llvm.BuildTrunc(b, high, emitter_type(e, IR_COLOR), "");
}

static LLVMValueRef float_constant(const struct emitter *e, float value)
{
    return emitter_constant(e, IR_FLOAT, ir_float_to_bits(value));
}

static LLVMValueRef is_smaller(const struct emitter *e, LLVMValueRef x, float limit)
{
    LLVMValueRef size = call_same_type(e, "llvm.fabs.v16f32", &x, 1);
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
        return call_in_pieces(e, "llvm.x86.avx.cvt.ps2dq.256", e->i32, 8, &x, 1);
    if (e->processor != EXEC_PROCESSOR_GENERIC)
        return call_in_pieces(e, "llvm.x86.sse2.cvtps2dq", e->i32, 4, &x, 1);
    x = llvm.BuildSelect(e->builder, is_smaller(e, x, 0x1p31F), x, float_constant(e, -0x1p31F), "");
    return llvm.BuildFPToSI(e->builder, call_same_type(e, "llvm.rint.v16f32", &x, 1), type, "");
}

static LLVMValueRef round_down(const struct emitter *e, LLVMValueRef x)
{
    if (e->processor != EXEC_PROCESSOR_SSE2)
        return call_same_type(e, "llvm.floor.v16f32", &x, 1);
    /* LLVM would call the C library. */
    LLVMBuilderRef b = e->builder;
    LLVMValueRef near = llvm.BuildSIToFP(b, round_to_integer(e, x), llvm.TypeOf(x), "");
    LLVMValueRef below = llvm.BuildFSub(b, near, float_constant(e, 1), "");
    LLVMValueRef whole =
        llvm.BuildSelect(b, llvm.BuildFCmp(b, LLVMRealOGT, near, x, ""), below, near, "");
    whole = call_same_type(e, "llvm.copysign.v16f32", (LLVMValueRef[]){whole, x}, 2);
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

static LLVMValueRef extreme(const struct emitter *e, enum ir_type type, bool least, LLVMValueRef x,
                            LLVMValueRef y)
{
    if (type == IR_FLOAT) {
        LLVMValueRef keep = llvm.BuildFCmp(e->builder, least ? LLVMRealOLT : LLVMRealOGT, x, y, "");
        return llvm.BuildSelect(e->builder, keep, x, y, "");
    }
    static const char *const names[2][2] = {{"llvm.smax.v16i16", "llvm.smin.v16i16"},
                                            {"llvm.smax.v16i32", "llvm.smin.v16i32"}};
    return call_same_type(e, names[type == IR_INT32][least], (LLVMValueRef[]){x, y}, 2);
}

static LLVMValueRef narrow(const struct emitter *e, LLVMValueRef x)
{
    x = extreme(e, IR_INT32, false, x, emitter_constant(e, IR_INT32, (uint32_t)INT16_MIN));
    x = extreme(e, IR_INT32, true, x, emitter_constant(e, IR_INT32, INT16_MAX));
    return llvm.BuildTrunc(e->builder, x, emitter_type(e, IR_INT16), "");
}

static LLVMValueRef neighbour(const struct emitter *e, LLVMValueRef x, unsigned distance)
{
    unsigned indices[IR_LANES];
    for (unsigned lane = 0; lane < IR_LANES; lane++)
        indices[lane] = lane ^ distance;
    return emitter_shuffle(e, x, NULL, indices, IR_LANES);
}

LLVMValueRef emitter_arithmetic(const struct emitter *e, const struct ir_instruction *instruction,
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
        if (type == IR_COLOR)
            return call_same_type(e, "llvm.sadd.sat.v16i16", sources, 2);
        return (on_floats ? llvm.BuildFAdd : llvm.BuildAdd)(b, x, y, "");
    case IR_OP_SUBTRACT:
        if (type == IR_COLOR)
            return call_same_type(e, "llvm.ssub.sat.v16i16", sources, 2);
        return (on_floats ? llvm.BuildFSub : llvm.BuildSub)(b, x, y, "");
    case IR_OP_MULTIPLY:
        if (type == IR_COLOR)
            return multiply_colors(e, sources);
        return (on_floats ? llvm.BuildFMul : llvm.BuildMul)(b, x, y, "");
    case IR_OP_DIVIDE:
        return llvm.BuildFDiv(b, x, y, "");
    case IR_OP_MINIMUM:
    case IR_OP_MAXIMUM:
        return extreme(e, type, instruction->opcode == IR_OP_MINIMUM, x, y);
    case IR_OP_ABSOLUTE:
        return call_same_type(e, "llvm.fabs.v16f32", sources, 1);
    case IR_OP_SQUARE_ROOT:
        return call_same_type(e, "llvm.sqrt.v16f32", sources, 1);
    case IR_OP_FLOOR:
        return round_down(e, x);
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
    case IR_OP_SELECT:
        return llvm.BuildSelect(b, x, y, sources[2], "");
    case IR_OP_ROUND:
        return round_to_integer(e, x);
    case IR_OP_TO_FLOAT:
        return llvm.BuildSIToFP(b, x, emitter_type(e, type), "");
    case IR_OP_NEIGHBOUR:
        return neighbour(e, x, instruction->immediate);
    case IR_OP_NARROW:
        return narrow(e, x);
    case IR_OP_WIDEN:
        return llvm.BuildZExt(b, x, emitter_type(e, type), "");
    default:
        return llvm.BuildBitCast(b, x, emitter_type(e, type), "");
    }
}
