/* LLVM sometimes finds these instructions in their plain forms and sometimes does not, so they are
 * named where the processor has them. */
#include "exec/llvm/integer.h"

static LLVMValueRef clamp(const struct emitter *e, enum ir_type type, LLVMValueRef x, int32_t low,
                          int32_t high)
{
    LLVMValueRef sources[] = {x, emitter_constant(e, type, (uint32_t)low)};
    sources[0] = emitter_overloaded(e, "llvm.smax", type, sources, 2);
    sources[1] = emitter_constant(e, type, (uint32_t)high);
    return emitter_overloaded(e, "llvm.smin", type, sources, 2);
}

static LLVMValueRef saturate(const struct emitter *e, LLVMValueRef x)
{
    return llvm.BuildTrunc(e->builder, clamp(e, IR_INT32, x, INT16_MIN, INT16_MAX),
                           emitter_type(e, IR_INT16), "");
}

LLVMValueRef emitter_narrow(const struct emitter *e, LLVMValueRef x)
{
    if (e->processor >= EXEC_PROCESSOR_AVX2) {
        LLVMValueRef halves[] = {emitter_slice(e, x, 0, 8), emitter_slice(e, x, 8, 8)};
        return emitter_fence(
            e, emitter_intrinsic(e, "llvm.x86.avx2.packssdw", emitter_type(e, IR_INT16), halves, 2),
            8);
    }
    unsigned indices[IR_LANES];
    for (unsigned lane = 0; lane < IR_LANES; lane++)
        indices[lane] = ir_wide_place(lane);
    return saturate(e, emitter_shuffle(e, x, NULL, indices, IR_LANES));
}

LLVMValueRef emitter_widen(const struct emitter *e, LLVMValueRef low, LLVMValueRef high)
{
    LLVMValueRef halves[2];
    for (unsigned half = 0; half < 2; half++) {
        unsigned indices[IR_LANES];
        for (unsigned i = 0; i < IR_LANES; i++)
            indices[i] = ir_wide_place(8 * half + i / 2) + i % 2 * IR_LANES;
        halves[half] = emitter_cast(e, emitter_shuffle(e, low, high, indices, IR_LANES), e->i32, 8);
    }
    return emitter_join(e, halves, 2);
}

/* Applies the widest of an instruction's two forms that the processor has, or returns NULL. */
static LLVMValueRef apply(const struct emitter *e, const char *avx2, const char *sse,
                          enum ir_type type, LLVMValueRef x, LLVMValueRef y)
{
    if (e->processor < EXEC_PROCESSOR_SSE4)
        return NULL;
    bool is_avx2 = e->processor >= EXEC_PROCESSOR_AVX2;
    unsigned pieces = (ir_type_is_wide(type) ? 2 : 1) * (is_avx2 ? 1 : 2);
    return emitter_in_pieces(e, is_avx2 ? avx2 : sse, type, pieces, (LLVMValueRef[]){x, y}, 2);
}

LLVMValueRef emitter_multiply_colors(const struct emitter *e, LLVMValueRef x, LLVMValueRef y)
{
    LLVMValueRef product =
        apply(e, "llvm.x86.avx2.pmul.hr.sw", "llvm.x86.ssse3.pmul.hr.sw.128", IR_COLOR, x, y);
    if (product)
        return product;
    LLVMBuilderRef b = e->builder;
    x = llvm.BuildSExt(b, x, emitter_type(e, IR_INT32), "");
    y = llvm.BuildSExt(b, y, emitter_type(e, IR_INT32), "");
    LLVMValueRef sum =
        llvm.BuildAdd(b, llvm.BuildMul(b, x, y, ""), emitter_constant(e, IR_INT32, 1 << 14), "");
    LLVMValueRef high = llvm.BuildLShr(b, sum, emitter_constant(e, IR_INT32, 15), "");
    return llvm.BuildTrunc(b, high, emitter_type(e, IR_COLOR), "");
}

LLVMValueRef emitter_join_bytes(const struct emitter *e, LLVMValueRef low, LLVMValueRef high)
{
    if (e->processor < EXEC_PROCESSOR_AVX2) {
        high = llvm.BuildShl(e->builder, clamp(e, IR_INT16, high, 0, UINT8_MAX),
                             emitter_constant(e, IR_INT16, 8), "");
        return llvm.BuildOr(e->builder, clamp(e, IR_INT16, low, 0, UINT8_MAX), high, "");
    }
    LLVMValueRef bytes =
        emitter_intrinsic(e, "llvm.x86.avx2.packuswb", llvm.VectorType(e->i8, 2 * IR_LANES),
                          (LLVMValueRef[]){low, high}, 2);
    bytes = emitter_fence(e, bytes, 8);
    unsigned indices[2 * IR_LANES];
    for (unsigned i = 0; i < 2 * IR_LANES; i++)
        indices[i] = i / 16 * 16 + i % 16 / 2 + i % 2 * 8;
    return emitter_cast(e, emitter_shuffle(e, bytes, NULL, indices, 2 * IR_LANES), e->i16,
                        IR_LANES);
}

LLVMValueRef emitter_spread_byte(const struct emitter *e, LLVMValueRef x, unsigned byte)
{
    unsigned indices[2 * IR_LANES];
    for (unsigned i = 0; i < 2 * IR_LANES; i++)
        indices[i] = i / 2 * 2 + byte;
    x = emitter_shuffle(e, emitter_cast(e, x, e->i8, 2 * IR_LANES), NULL, indices, 2 * IR_LANES);
    return emitter_cast(e, x, e->i16, IR_LANES);
}

/* The low or high half of each lane, widened in place. */
static LLVMValueRef half_of(const struct emitter *e, enum ir_type type, LLVMValueRef x, bool high,
                            bool is_signed)
{
    LLVMValueRef distance = emitter_constant(e, type, ir_type_is_wide(type) ? 16 : 8);
    if (!high)
        x = llvm.BuildShl(e->builder, x, distance, "");
    return (is_signed ? llvm.BuildAShr : llvm.BuildLShr)(e->builder, x, distance, "");
}

static void multiply_halves(const struct emitter *e, enum ir_type type, LLVMValueRef x,
                            LLVMValueRef y, LLVMValueRef products[2])
{
    for (unsigned high = 0; high < 2; high++)
        products[high] = llvm.BuildMul(e->builder, half_of(e, type, x, high, type == IR_INT32),
                                       half_of(e, type, y, high, true), "");
}

LLVMValueRef emitter_dot_bytes(const struct emitter *e, LLVMValueRef x, LLVMValueRef y)
{
    LLVMValueRef sum =
        apply(e, "llvm.x86.avx2.pmadd.ub.sw", "llvm.x86.ssse3.pmadd.ub.sw.128", IR_INT16,
              emitter_cast(e, x, e->i8, 2 * IR_LANES), emitter_cast(e, y, e->i8, 2 * IR_LANES));
    if (sum)
        return sum;
    LLVMValueRef products[2];
    multiply_halves(e, IR_INT16, x, y, products);
    return emitter_overloaded(e, "llvm.sadd.sat", IR_INT16, products, 2);
}

LLVMValueRef emitter_dot_halves(const struct emitter *e, LLVMValueRef x, LLVMValueRef y)
{
    LLVMValueRef sum =
        apply(e, "llvm.x86.avx2.pmadd.wd", "llvm.x86.sse2.pmadd.wd", IR_INT32,
              emitter_cast(e, x, e->i16, 2 * IR_LANES), emitter_cast(e, y, e->i16, 2 * IR_LANES));
    if (sum)
        return sum;
    LLVMValueRef products[2];
    multiply_halves(e, IR_INT32, x, y, products);
    return llvm.BuildAdd(e->builder, products[0], products[1], "");
}
