/* Loads and stores. A gather is one plain load for each lane followed by a transposition, which
 * beats the processors' gather instructions and fetches all components at once. */
#include "exec/llvm/memory.h"

#include "exec/llvm/condition.h"

static LLVMValueRef insert(const struct emitter *e, LLVMValueRef vector, LLVMValueRef x,
                           unsigned at)
{
    return llvm.BuildInsertElement(e->builder, vector, x, emitter_int32(e, at), "");
}

static LLVMValueRef advance(const struct emitter *e, LLVMValueRef pointer, LLVMValueRef count,
                            unsigned scale)
{
    count = llvm.BuildZExt(e->builder, count, e->i64, "");
    count = llvm.BuildMul(e->builder, count, llvm.ConstInt(e->i64, scale, false), "");
    return llvm.BuildGEP2(e->builder, e->i8, pointer, &count, 1, "");
}

static struct emitter_value read_one(const struct emitter *e,
                                     const struct ir_instruction *instruction, LLVMValueRef pointer)
{
    bool is_mask = instruction->type == IR_BOOL;
    LLVMTypeRef type = emitter_scalar_type(e, is_mask ? IR_INT16 : instruction->type);
    struct emitter_value x =
        emitter_uniform(e, emitter_load(e, type, pointer, instruction->immediate, 1));
    if (!is_mask)
        return x;
    LLVMValueRef lanes[IR_LANES];
    for (unsigned lane = 0; lane < IR_LANES; lane++)
        lanes[lane] = llvm.ConstInt(e->i16, 1U << lane, false);
    LLVMValueRef own = llvm.ConstVector(lanes, IR_LANES);
    LLVMValueRef bits = llvm.BuildAnd(e->builder, x.value, own, "");
    return emitter_condition(e, llvm.BuildICmp(e->builder, LLVMIntEQ, bits, own, ""), IR_INT16);
}

/* Offsets pass through the stack, as loading each is cheaper than extracting it. */
static void put_offsets(const struct emitter *e, LLVMValueRef offsets)
{
    llvm.SetVolatile(llvm.BuildStore(e->builder, offsets, e->lane_buffer), true);
}

static LLVMValueRef take_offset(const struct emitter *e, size_t place)
{
    LLVMValueRef offset = emitter_load(e, e->i32, e->lane_buffer, place * 4, 4);
    llvm.SetVolatile(offset, true);
    return offset;
}

/* What the offsets count from, and in what units. */
struct places {
    LLVMValueRef base;
    unsigned scale;
};

/* Each is found just before its use, as there are not registers for all. */
static LLVMValueRef address_of(const struct emitter *e, struct places places, size_t place)
{
    return advance(e, places.base, take_offset(e, place), places.scale);
}

/* Reads `size` bytes, and no more, from each of `count` addresses into elements of `type`. */
static LLVMValueRef load_each(const struct emitter *e, struct places places, const unsigned *lanes,
                              unsigned count, unsigned size, LLVMTypeRef type)
{
    LLVMValueRef vector = llvm.GetUndef(llvm.VectorType(type, count));
    for (unsigned i = 0; i < count; i++) {
        LLVMValueRef x = emitter_load(e, llvm.IntTypeInContext(e->context, size * 8),
                                      address_of(e, places, lanes[i]), 0, 1);
        vector = insert(e, vector, llvm.BuildZExtOrBitCast(e->builder, x, type, ""), i);
    }
    return vector;
}

/* Applies a pattern for four words of x (0 to 3) and y (4 to 7) to each 128 bits. */
static LLVMValueRef shuffle_fours(const struct emitter *e, LLVMValueRef x, LLVMValueRef y,
                                  const unsigned pattern[4])
{
    unsigned indices[IR_LANES];
    unsigned count = llvm.GetVectorSize(llvm.TypeOf(x));
    for (unsigned i = 0; i < count; i++)
        indices[i] = i / 4 * 4 + pattern[i % 4] % 4 + pattern[i % 4] / 4 * count;
    return emitter_fence(e, emitter_shuffle(e, x, y, indices, count), count);
}

/* Transposes the 4 by 4 words that the rows have in each 128 bits. */
static void transpose(const struct emitter *e, LLVMValueRef rows[4])
{
    static const unsigned words[2][4] = {{0, 4, 1, 5}, {2, 6, 3, 7}};
    static const unsigned pairs[2][4] = {{0, 1, 4, 5}, {2, 3, 6, 7}};
    LLVMValueRef mixed[4];
    for (size_t i = 0; i < 4; i++)
        mixed[i] = shuffle_fours(e, rows[i / 2 * 2], rows[i / 2 * 2 + 1], words[i % 2]);
    for (size_t i = 0; i < 4; i++)
        rows[i] = shuffle_fours(e, mixed[i / 2], mixed[i / 2 + 2], pairs[i % 2]);
}

static const unsigned all_lanes[IR_LANES] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

static void gather_pairs(const struct emitter *e, struct places places, unsigned size,
                         LLVMValueRef *words)
{
    static const unsigned lanes[2][8] = {{0, 1, 4, 5, 8, 9, 12, 13}, {2, 3, 6, 7, 10, 11, 14, 15}};
    static const unsigned patterns[2][4] = {{0, 2, 4, 6}, {1, 3, 5, 7}};
    LLVMValueRef halves[2];
    for (unsigned i = 0; i < 2; i++)
        halves[i] =
            emitter_cast(e, load_each(e, places, lanes[i], 8, size, e->i64), e->i32, IR_LANES);
    for (unsigned i = 0; i < 2; i++)
        words[i] = shuffle_fours(e, halves[0], halves[1], patterns[i]);
}

static void gather_fours(const struct emitter *e, struct places places, unsigned count,
                         LLVMValueRef *words)
{
    for (unsigned row = 0; row < 4; row++) {
        LLVMValueRef parts[4];
        for (unsigned i = 0; i < 4; i++) {
            parts[i] = emitter_load(e, llvm.VectorType(e->i32, count),
                                    address_of(e, places, i * 4 + row), 0, 1);
            parts[i] = emitter_slice(e, parts[i], 0, 4);
        }
        words[row] = emitter_join(e, parts, 4);
    }
    transpose(e, words);
}

static LLVMValueRef gather_doubles(const struct emitter *e, struct places places, size_t component)
{
    LLVMTypeRef type = llvm.DoubleTypeInContext(e->context);
    LLVMValueRef vector = llvm.GetUndef(llvm.VectorType(type, IR_LANES));
    for (unsigned lane = 0; lane < IR_LANES; lane++)
        vector = insert(e, vector,
                        emitter_load(e, type, address_of(e, places, lane), component * 8, 1), lane);
    return emitter_cast(e, llvm.BuildFPTrunc(e->builder, vector, emitter_type(e, IR_FLOAT), ""),
                        e->i32, IR_LANES);
}

enum {
    TABLE_VECTORS = IR_TABLE_SIZE / IR_LANES
};

/* Where the table's address is found, which is outside the loops. */
static void load_table(const struct emitter *e, LLVMValueRef table, LLVMValueRef *vectors)
{
    LLVMBasicBlockRef here = llvm.GetInsertBlock(e->builder);
    LLVMBasicBlockRef there = llvm.GetInstructionParent(table);
    llvm.PositionBuilder(e->builder, there, llvm.GetBasicBlockTerminator(there));
    for (size_t i = 0; i < TABLE_VECTORS; i++)
        vectors[i] =
            emitter_load(e, emitter_type(e, IR_INT32), table, i * IR_LANES * sizeof(uint32_t), 4);
    llvm.PositionBuilderAtEnd(e->builder, here);
}

/* AVX-512 picks from 32 words at once. Each further bit of the offset chooses between two picks. */
static LLVMValueRef look_up_table(const struct emitter *e, LLVMValueRef table, LLVMValueRef offsets)
{
    enum {
        PICKS = TABLE_VECTORS / 2
    };
    LLVMValueRef vectors[TABLE_VECTORS], picks[PICKS];
    load_table(e, table, vectors);
    for (size_t i = 0; i < PICKS; i++)
        picks[i] =
            emitter_intrinsic(e, "llvm.x86.avx512.vpermi2var.d.512", llvm.TypeOf(offsets),
                              (LLVMValueRef[]){vectors[2 * i], offsets, vectors[2 * i + 1]}, 3);
    for (size_t count = PICKS, bit = (size_t)2 * IR_LANES; count > 1; count /= 2, bit *= 2) {
        LLVMValueRef own =
            llvm.BuildAnd(e->builder, offsets, emitter_constant(e, IR_INT32, bit), "");
        LLVMValueRef is_second =
            llvm.BuildICmp(e->builder, LLVMIntNE, own, emitter_constant(e, IR_INT32, 0), "");
        for (size_t i = 0; i < count / 2; i++)
            picks[i] = llvm.BuildSelect(e->builder, is_second, picks[2 * i + 1], picks[2 * i], "");
    }
    return picks[0];
}

static struct emitter_value gather(const struct emitter *e, struct ir_gather shape,
                                   LLVMValueRef pointer, LLVMValueRef offsets)
{
    if (shape.is_table && e->processor == EXEC_PROCESSOR_AVX512)
        return (struct emitter_value){.words[0] = look_up_table(e, pointer, offsets)};
    struct places places = {pointer, 1U << shape.offset_shift};
    put_offsets(e, offsets);
    struct emitter_value result = {0};
    unsigned size = shape.element_size * shape.count;
    if (shape.element_size == sizeof(double)) {
        for (unsigned i = 0; i < shape.count; i++)
            result.words[i] = gather_doubles(e, places, i);
    } else if (size <= 4) {
        result.words[0] = load_each(e, places, all_lanes, IR_LANES, size, e->i32);
    } else if (size <= 8) {
        gather_pairs(e, places, size, result.words);
    } else {
        gather_fours(e, places, shape.count, result.words);
    }
    return result;
}

/* Both rows of four lanes, two lanes to each 128 bits, with like bytes brought together. */
static void load_squares(const struct emitter *e, const LLVMValueRef rows[2], unsigned first_lane,
                         LLVMValueRef results[2])
{
    LLVMTypeRef type = llvm.DoubleTypeInContext(e->context);
    results[0] = results[1] = llvm.GetUndef(llvm.VectorType(type, 4));
    for (unsigned i = 0; i < 4; i++) {
        LLVMValueRef offset = take_offset(e, ir_wide_place(first_lane + i % 2 + i / 2 * 8));
        for (unsigned row = 0; row < 2; row++)
            results[row] = insert(e, results[row],
                                  emitter_load(e, type, advance(e, rows[row], offset, 4), 0, 4), i);
    }
    unsigned indices[32];
    for (unsigned i = 0; i < 32; i++)
        indices[i] = i / 16 * 16 + i % 16 / 4 + i % 4 * 4;
    for (unsigned row = 0; row < 2; row++) {
        LLVMValueRef bytes = emitter_cast(e, emitter_fence(e, results[row], 8), e->i8, 32);
        results[row] = emitter_fence(
            e, emitter_cast(e, emitter_shuffle(e, bytes, NULL, indices, 32), e->i32, 8), 8);
    }
}

static struct emitter_value gather_square(const struct emitter *e,
                                          const struct emitter_value *sources)
{
    const LLVMValueRef rows[2] = {
        sources[0].value, advance(e, sources[0].value, emitter_scalar_of(e, &sources[2]), 4)};
    put_offsets(e, sources[1].value);
    struct emitter_value result = {0};
    for (unsigned i = 0; i < 4; i++) {
        LLVMValueRef loaded[2];
        load_squares(e, rows, 2 * i, loaded);
        result.words[i] = loaded[0];
        result.words[4 + i] = loaded[1];
    }
    transpose(e, &result.words[0]);
    transpose(e, &result.words[4]);
    return result;
}

static LLVMValueRef extract(const struct emitter *e, const struct ir_instruction *instruction)
{
    ir_value tuple = instruction->sources[0];
    if (e->program->instructions[tuple].opcode == IR_OP_GATHER_SQUARE)
        return emitter_cast(e, e->values[tuple].words[instruction->immediate], e->i16, IR_LANES);
    struct ir_gather shape = ir_gather_of(&e->program->instructions[tuple]);
    unsigned bits = UTIL_MIN(shape.element_size, 4) * 8;
    unsigned first_bit = instruction->immediate * bits;
    LLVMValueRef word = e->values[tuple].words[first_bit / 32];
    LLVMTypeRef type = emitter_type(e, instruction->type);
    if (instruction->type == IR_INT16 || instruction->type == IR_COLOR) {
        unsigned indices[IR_LANES];
        for (unsigned lane = 0; lane < IR_LANES; lane++)
            indices[lane] = 2 * ir_wide_place(lane) + instruction->immediate % 2;
        return emitter_shuffle(e, emitter_cast(e, word, e->i16, 2 * IR_LANES), NULL, indices,
                               IR_LANES);
    }
    word = llvm.BuildShl(e->builder, word,
                         emitter_constant(e, IR_INT32, 32 - bits - first_bit % 32), "");
    word = (shape.is_signed ? llvm.BuildAShr : llvm.BuildLShr)(
        e->builder, word, emitter_constant(e, IR_INT32, 32 - bits), "");
    return llvm.BuildBitCast(e->builder, word, type, "");
}

static void scatter(const struct emitter *e, uint32_t immediate,
                    const struct emitter_value *sources)
{
    LLVMValueRef rows[4];
    for (unsigned i = 0; i < 4; i++)
        rows[i] = emitter_cast(e, sources[1 + i].value, e->i32, IR_LANES);
    transpose(e, rows);
    for (size_t lane = 0; lane < IR_LANES; lane++) {
        size_t offset =
            (immediate & IR_SCATTER_OFFSET_MASK) + lane * (immediate >> IR_SCATTER_STRIDE_SHIFT);
        LLVMValueRef words = emitter_slice(e, rows[lane % 4], lane / 4 * 4, 4);
        llvm.SetAlignment(
            llvm.BuildStore(e->builder, words, emitter_offset(e, sources[0].value, offset)), 4);
    }
}

static void count(const struct emitter *e, LLVMValueRef pointer,
                  const struct emitter_value *condition)
{
    LLVMValueRef bits = llvm.BuildZExt(e->builder, emitter_bit_pairs(e, condition), e->i64, "");
    LLVMValueRef gain = emitter_intrinsic(e, "llvm.ctpop.i64", e->i64, &bits, 1);
    gain = llvm.BuildLShr(e->builder, gain, llvm.ConstInt(e->i64, 1, false), "");
    LLVMValueRef total =
        llvm.BuildAdd(e->builder, emitter_load(e, e->i64, pointer, 0, 4), gain, "");
    llvm.SetAlignment(llvm.BuildStore(e->builder, total, pointer), 4);
}

struct emitter_value emitter_memory(const struct emitter *e,
                                    const struct ir_instruction *instruction,
                                    const struct emitter_value *sources)
{
    enum {
        VECTOR_ALIGNMENT = 32
    };
    uint32_t immediate = instruction->immediate;
    LLVMValueRef pointer = sources[0].value;
    LLVMValueRef value = NULL;
    switch (instruction->opcode) {
    case IR_OP_ADVANCE:
        value = advance(e, pointer, emitter_scalar_of(e, &sources[1]), immediate);
        break;
    case IR_OP_READ:
        return read_one(e, instruction, pointer);
    case IR_OP_FOLLOW:
        value = emitter_load(e, e->pointer, pointer, immediate, sizeof(void *));
        break;
    case IR_OP_GATHER_SQUARE:
        return gather_square(e, sources);
    case IR_OP_GATHER:
        return gather(e, ir_gather_of(instruction), pointer, sources[1].value);
    case IR_OP_EXTRACT:
        value = extract(e, instruction);
        break;
    case IR_OP_LOAD:
        value = emitter_load(e, emitter_type(e, instruction->type), pointer, immediate,
                             VECTOR_ALIGNMENT);
        break;
    case IR_OP_STORE:
        llvm.SetAlignment(
            llvm.BuildStore(e->builder, sources[1].value, emitter_offset(e, pointer, immediate)),
            VECTOR_ALIGNMENT);
        break;
    case IR_OP_SCATTER:
        scatter(e, immediate, sources);
        break;
    default:
        count(e, pointer, &sources[1]);
    }
    return (struct emitter_value){.value = value};
}
