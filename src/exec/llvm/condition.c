/* A bool is emitted in both widths, and LLVM drops the one that nothing uses. */
#include "exec/llvm/condition.h"

#include "exec/llvm/integer.h"

struct emitter_value emitter_mask(const struct emitter *e, LLVMValueRef mask, enum ir_type type)
{
    if (ir_type_is_wide(type))
        return (struct emitter_value){
            .value = emitter_narrow(e, mask), .wide_mask = mask, .is_wide = true};
    return (struct emitter_value){.value = mask, .wide_mask = emitter_widen(e, mask, mask)};
}

struct emitter_value emitter_condition(const struct emitter *e, LLVMValueRef bits,
                                       enum ir_type type)
{
    if (llvm.TypeOf(bits) == e->i1)
        return (struct emitter_value){
            .scalar = bits,
            .value = emitter_splat(e, llvm.BuildSExt(e->builder, bits, e->i16, "")),
            .wide_mask = emitter_splat(e, llvm.BuildSExt(e->builder, bits, e->i32, "")),
            .is_wide = true,
        };
    LLVMTypeRef mask = emitter_type(e, ir_type_is_wide(type) ? IR_INT32 : IR_INT16);
    return emitter_mask(e, llvm.BuildSExt(e->builder, bits, mask, ""), type);
}

/* The sign bits of a mask cut into elements, which is what a blend looks at. */
static LLVMValueRef signs(const struct emitter *e, LLVMValueRef mask, LLVMTypeRef element,
                          unsigned count)
{
    mask = emitter_cast(e, mask, element, count);
    return llvm.BuildICmp(e->builder, LLVMIntSLT, mask, llvm.ConstNull(llvm.TypeOf(mask)), "");
}

LLVMValueRef emitter_select(const struct emitter *e, const struct emitter_value *condition,
                            enum ir_type type, LLVMValueRef then, LLVMValueRef otherwise)
{
    LLVMBuilderRef b = e->builder;
    if (ir_type_is_wide(type))
        return llvm.BuildSelect(b, signs(e, condition->wide_mask, e->i32, IR_LANES), then,
                                otherwise, "");
    LLVMValueRef bytes = llvm.BuildSelect(b, signs(e, condition->value, e->i8, 2 * IR_LANES),
                                          emitter_cast(e, then, e->i8, 2 * IR_LANES),
                                          emitter_cast(e, otherwise, e->i8, 2 * IR_LANES), "");
    return emitter_cast(e, bytes, e->i16, IR_LANES);
}

LLVMValueRef emitter_bit_pairs(const struct emitter *e, const struct emitter_value *condition)
{
    return llvm.BuildBitCast(e->builder, signs(e, condition->value, e->i8, 2 * IR_LANES), e->i32,
                             "");
}

LLVMValueRef emitter_first_lane(const struct emitter *e, const struct emitter_value *condition)
{
    LLVMValueRef arguments[] = {emitter_bit_pairs(e, condition), llvm.ConstNull(e->i1)};
    LLVMValueRef zeros = emitter_intrinsic(e, "llvm.cttz.i32", e->i32, arguments, 2);
    LLVMValueRef lane = llvm.BuildLShr(e->builder, zeros, emitter_int32(e, 1), "");
    return llvm.BuildAnd(e->builder, lane, emitter_int32(e, IR_LANES - 1), "");
}

LLVMValueRef emitter_any(const struct emitter *e, const struct emitter_value *condition)
{
    if (condition->scalar)
        return condition->scalar;
    return llvm.BuildICmp(e->builder, LLVMIntNE, emitter_bit_pairs(e, condition),
                          emitter_int32(e, 0), "");
}
