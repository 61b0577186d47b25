/* Types, constants and shuffles for the translator. */
#include "exec/llvm/emitter.h"

enum {
    LONGEST_VECTOR = 4 * IR_LANES
};

LLVMTypeRef emitter_scalar_type(const struct emitter *e, enum ir_type type)
{
    switch (type) {
    case IR_BOOL:
        return e->i1;
    case IR_FLOAT:
        return e->f32;
    case IR_INT32:
        return e->i32;
    default:
        return e->i16;
    }
}

LLVMTypeRef emitter_type(const struct emitter *e, enum ir_type type)
{
    LLVMTypeRef scalar = emitter_scalar_type(e, type);
    return e->is_scalar ? scalar : llvm.VectorType(scalar, IR_LANES);
}

LLVMValueRef emitter_int32(const struct emitter *e, uint32_t value)
{
    return llvm.ConstInt(e->i32, value, false);
}

LLVMValueRef emitter_constant(const struct emitter *e, enum ir_type type, uint32_t bits)
{
    LLVMValueRef lanes[IR_LANES];
    LLVMValueRef scalar = llvm.ConstInt(emitter_scalar_type(e, type == IR_FLOAT ? IR_INT32 : type),
                                        ir_type_is_wide(type) ? bits : (uint16_t)bits, false);
    for (unsigned i = 0; i < IR_LANES; i++)
        lanes[i] = scalar;
    return llvm.BuildBitCast(e->builder, e->is_scalar ? scalar : llvm.ConstVector(lanes, IR_LANES),
                             emitter_type(e, type), "");
}

LLVMValueRef emitter_shuffle(const struct emitter *e, LLVMValueRef x, LLVMValueRef y,
                             const unsigned *indices, unsigned count)
{
    LLVMValueRef mask[LONGEST_VECTOR];
    for (unsigned i = 0; i < count; i++)
        mask[i] = emitter_int32(e, indices[i]);
    return llvm.BuildShuffleVector(e->builder, x, y ? y : llvm.GetUndef(llvm.TypeOf(x)),
                                   llvm.ConstVector(mask, count), "");
}

LLVMValueRef emitter_splat(const struct emitter *e, LLVMValueRef scalar)
{
    LLVMValueRef vector = llvm.GetUndef(llvm.VectorType(llvm.TypeOf(scalar), IR_LANES));
    vector = llvm.BuildInsertElement(e->builder, vector, scalar, emitter_int32(e, 0), "");
    return emitter_shuffle(e, vector, NULL, (const unsigned[IR_LANES]){0}, IR_LANES);
}

struct emitter_value emitter_uniform(const struct emitter *e, LLVMValueRef scalar)
{
    return (struct emitter_value){.value = emitter_splat(e, scalar), .scalar = scalar};
}

LLVMValueRef emitter_scalar_of(const struct emitter *e, const struct emitter_value *x)
{
    return x->scalar ? x->scalar
                     : llvm.BuildExtractElement(e->builder, x->value, emitter_int32(e, 0), "");
}

LLVMValueRef emitter_cast(const struct emitter *e, LLVMValueRef x, LLVMTypeRef element,
                          unsigned count)
{
    return llvm.BuildBitCast(e->builder, x, llvm.VectorType(element, count), "");
}

LLVMValueRef emitter_fence(const struct emitter *e, LLVMValueRef x, unsigned words)
{
    if (e->processor < EXEC_PROCESSOR_AVX2)
        return x;
    LLVMValueRef floats = emitter_cast(e, x, e->f32, words);
    floats = emitter_intrinsic(
        e, words == 8 ? "llvm.arithmetic.fence.v8f32" : "llvm.arithmetic.fence.v16f32",
        llvm.TypeOf(floats), &floats, 1);
    return llvm.BuildBitCast(e->builder, floats, llvm.TypeOf(x), "");
}

static LLVMValueRef take_run(const struct emitter *e, LLVMValueRef x, LLVMValueRef y,
                             unsigned first, unsigned count)
{
    unsigned indices[LONGEST_VECTOR];
    for (unsigned i = 0; i < count; i++)
        indices[i] = first + i;
    return emitter_shuffle(e, x, y, indices, count);
}

LLVMValueRef emitter_slice(const struct emitter *e, LLVMValueRef x, unsigned first, unsigned count)
{
    return take_run(e, x, NULL, first, count);
}

LLVMValueRef emitter_join(const struct emitter *e, LLVMValueRef *parts, unsigned count)
{
    for (; count > 1; count /= 2) {
        unsigned size = llvm.GetVectorSize(llvm.TypeOf(parts[0]));
        for (size_t i = 0; i < count / 2; i++)
            parts[i] = take_run(e, parts[2 * i], parts[2 * i + 1], 0, 2 * size);
    }
    return parts[0];
}

LLVMValueRef emitter_intrinsic(const struct emitter *e, const char *name, LLVMTypeRef result,
                               LLVMValueRef *arguments, unsigned count)
{
    LLVMTypeRef parameters[4];
    for (unsigned i = 0; i < count; i++)
        parameters[i] = llvm.TypeOf(arguments[i]);
    LLVMTypeRef type = llvm.FunctionType(result, parameters, count, false);
    LLVMValueRef function = llvm.GetNamedFunction(e->module, name);
    if (!function)
        function = llvm.AddFunction(e->module, name, type);
    return llvm.BuildCall2(e->builder, type, function, arguments, count, "");
}

LLVMValueRef emitter_overloaded(const struct emitter *e, const char *name, enum ir_type type,
                                LLVMValueRef *arguments, unsigned count)
{
    char full[64];
    snprintf(full, sizeof full, "%s.%s%c%d", name, e->is_scalar ? "" : "v16",
             type == IR_FLOAT ? 'f' : 'i', ir_type_is_wide(type) ? 32 : 16);
    return emitter_intrinsic(e, full, emitter_type(e, type), arguments, count);
}

LLVMValueRef emitter_in_pieces(const struct emitter *e, const char *name, enum ir_type result,
                               unsigned pieces, LLVMValueRef *arguments, unsigned count)
{
    LLVMTypeRef type = llvm.VectorType(emitter_scalar_type(e, result), IR_LANES / pieces);
    unsigned width = llvm.GetVectorSize(llvm.TypeOf(arguments[0])) / pieces;
    LLVMValueRef parts[4] = {0};
    for (unsigned part = 0; part < pieces; part++) {
        LLVMValueRef slices[2];
        for (unsigned i = 0; i < count; i++)
            slices[i] = emitter_slice(e, arguments[i], part * width, width);
        parts[part] = emitter_intrinsic(e, name, type, slices, count);
    }
    return emitter_join(e, parts, pieces);
}

LLVMValueRef emitter_offset(const struct emitter *e, LLVMValueRef pointer, size_t offset)
{
    LLVMValueRef index = llvm.ConstInt(e->i64, offset, false);
    return offset ? llvm.BuildGEP2(e->builder, e->i8, pointer, &index, 1, "") : pointer;
}

LLVMValueRef emitter_load(const struct emitter *e, LLVMTypeRef type, LLVMValueRef pointer,
                          size_t offset, unsigned alignment)
{
    LLVMValueRef load = llvm.BuildLoad2(e->builder, type, emitter_offset(e, pointer, offset), "");
    llvm.SetAlignment(load, alignment);
    return load;
}
