/* What the translator's files share. Every value but a pointer is a vector of 16 lanes, and 32-bit
 * ones are in the order that memory holds them: see ir_wide_place(). */
#pragma once

#include "exec/llvm/api.h"
#include "exec/processor.h"
#include "ir/kernel.h"

struct emitter_value {
    LLVMValueRef value;     /* a bool's is a mask of 16-bit lanes */
    LLVMValueRef scalar;    /* if every lane is known to hold the same */
    LLVMValueRef wide_mask; /* of a bool */
    bool is_wide;           /* the wide mask costs no conversion */
    /* Of a gather, each lane's first to fourth 32 bits; of a square, its components. */
    LLVMValueRef words[8];
};

struct emitter {
    LLVMContextRef context;
    LLVMModuleRef module;
    LLVMBuilderRef builder;
    LLVMTypeRef i1, i8, i16, i32, i64, f32, pointer;
    enum exec_processor processor;
    const struct ir_program *program;
    struct emitter_value *values;
    bool is_scalar;           /* types and constants have one lane */
    LLVMValueRef lane_buffer; /* stack space for one vector */
};

LLVMTypeRef emitter_scalar_type(const struct emitter *e, enum ir_type type);
LLVMTypeRef emitter_type(const struct emitter *e, enum ir_type type);
LLVMValueRef emitter_int32(const struct emitter *e, uint32_t value);
LLVMValueRef emitter_constant(const struct emitter *e, enum ir_type type, uint32_t bits);

LLVMValueRef emitter_splat(const struct emitter *e, LLVMValueRef scalar);
struct emitter_value emitter_uniform(const struct emitter *e, LLVMValueRef scalar);
/* Of a value that is the same in every lane. */
LLVMValueRef emitter_scalar_of(const struct emitter *e, const struct emitter_value *x);
LLVMValueRef emitter_cast(const struct emitter *e, LLVMValueRef x, LLVMTypeRef element,
                          unsigned count);

/* Element n of the result is element indices[n] of x followed by y. */
LLVMValueRef emitter_shuffle(const struct emitter *e, LLVMValueRef x, LLVMValueRef y,
                             const unsigned *indices, unsigned count);
/* Hides where a vector of 8 or 16 words came from. LLVM's search for a better chain of shuffles
 * takes most of a compilation, and finds none. */
LLVMValueRef emitter_fence(const struct emitter *e, LLVMValueRef x, unsigned words);
LLVMValueRef emitter_slice(const struct emitter *e, LLVMValueRef x, unsigned first, unsigned count);
/* Joins a power of two of equal vectors, using `parts` as working space. */
LLVMValueRef emitter_join(const struct emitter *e, LLVMValueRef *parts, unsigned count);

LLVMValueRef emitter_intrinsic(const struct emitter *e, const char *name, LLVMTypeRef result,
                               LLVMValueRef *arguments, unsigned count);
/* An intrinsic whose arguments and result all have `type`, which ends its name. */
LLVMValueRef emitter_overloaded(const struct emitter *e, const char *name, enum ir_type type,
                                LLVMValueRef *arguments, unsigned count);
/* An intrinsic that takes only one of `pieces` equal parts of each argument. */
LLVMValueRef emitter_in_pieces(const struct emitter *e, const char *name, enum ir_type result,
                               unsigned pieces, LLVMValueRef *arguments, unsigned count);
LLVMValueRef emitter_offset(const struct emitter *e, LLVMValueRef pointer, size_t offset);
LLVMValueRef emitter_load(const struct emitter *e, LLVMTypeRef type, LLVMValueRef pointer,
                          size_t offset, unsigned alignment);
