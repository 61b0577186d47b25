/* The interpreter's loads and stores. These define what those opcodes mean. */
#include "exec/span.h"

UTIL_INLINE uint32_t read_unsigned(const unsigned char *at, size_t size)
{
    if (size == 1)
        return *at;
    if (size == 2) {
        uint16_t half;
        memcpy(&half, at, sizeof half);
        return half;
    }
    uint32_t word;
    memcpy(&word, at, sizeof word);
    return word;
}

UTIL_INLINE void read_one(enum ir_type type, const unsigned char *at, void *result)
{
    static const uint16_t own[IR_LANES] = {1,   2,   4,    8,    16,   32,   64,    128,
                                           256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
    uint32_t bits = ir_type_is_wide(type) ? read_unsigned(at, 4) : read_unsigned(at, 2);
    if (ir_type_is_wide(type)) {
        for (size_t lane = 0; lane < IR_LANES; lane++)
            ((u32 *)result)[lane] = bits;
    } else if (type == IR_BOOL) {
        for (size_t lane = 0; lane < IR_LANES; lane++)
            ((u16 *)result)[lane] = (uint16_t)bits & own[lane] ? UINT16_MAX : 0;
    } else {
        for (size_t lane = 0; lane < IR_LANES; lane++)
            ((u16 *)result)[lane] = (uint16_t)bits;
    }
}

static uint32_t read_element(const unsigned char *at, struct ir_gather gather)
{
    if (gather.element_size == sizeof(double)) {
        double wide;
        memcpy(&wide, at, sizeof wide);
        return ir_float_to_bits((float)wide);
    }
    uint32_t sign = (uint32_t)gather.is_signed << (gather.element_size * 8 - 1);
    return (read_unsigned(at, gather.element_size) ^ sign) - sign;
}

static void gather(const struct exec_step *step, void *result, const unsigned char *base,
                   const u32 *offsets)
{
    struct ir_gather gather = ir_gather_of(&(struct ir_instruction){.immediate = step->immediate});
    base += (size_t)step->component * gather.element_size;
    if (size_of(step->type) == 2) {
        for (size_t lane = 0; lane < IR_LANES; lane++)
            ((u16 *)result)[lane] =
                read_unsigned(base + ((size_t)offsets[lane] << gather.offset_shift), 2);
    } else {
        for (size_t lane = 0; lane < IR_LANES; lane++)
            ((u32 *)result)[lane] =
                read_element(base + ((size_t)offsets[lane] << gather.offset_shift), gather);
    }
}

static void gather_square(const struct exec_step *step, u16 *result, const unsigned char *base,
                          const u32 *offsets, size_t row_step)
{
    base += step->component / 4 * row_step * sizeof(uint32_t) + step->component % 4;
    for (size_t lane = 0; lane < IR_LANES; lane++) {
        const unsigned char *at = base + (size_t)offsets[lane] * sizeof(uint32_t);
        result[lane] = at[0] | at[sizeof(uint32_t)] << 8;
    }
}

static void scatter(const struct exec_step *step, const unsigned char *registers,
                    unsigned char *base, size_t item)
{
    base += step->immediate & IR_SCATTER_OFFSET_MASK;
    size_t stride = step->immediate >> IR_SCATTER_STRIDE_SHIFT;
    for (size_t word = 0; word < 4; word++) {
        const u32 *source = (const u32 *)(registers + step->sources[1 + word]);
        for (size_t lane = 0; lane < IR_LANES; lane++)
            ((u32 *)(base + ir_wide_place(lane) * stride))[word] = source[item * IR_LANES + lane];
    }
}

UTIL_INLINE void copy_lanes(void *to, const void *from, enum ir_type type)
{
    if (size_of(type) == 2) {
        memcpy(to, from, IR_LANES * sizeof(uint16_t));
        return;
    }
    for (unsigned lane = 0; lane < IR_LANES; lane += 4)
        memcpy((u32 *)to + lane, (const u32 *)from + ir_wide_place(lane), 4 * sizeof(uint32_t));
}

UTIL_INLINE void access_item(enum ir_opcode opcode, const struct exec_step *step,
                             unsigned char *registers, size_t item)
{
    unsigned char *base = ((address *)(registers + step->sources[0]))[item];
    unsigned char *results = registers + step->result;
    void *result = results + item * IR_LANES * size_of(step->type);
    const void *source =
        registers + step->sources[1] + item * IR_LANES * size_of(step->source_type);
    switch (opcode) {
    case IR_OP_ADVANCE:
        ((address *)results)[item] =
            base + (size_t)read_unsigned(source, size_of(step->source_type)) * step->immediate;
        break;
    case IR_OP_READ:
        read_one(step->type, base + step->immediate, result);
        break;
    case IR_OP_FOLLOW:
        ((address *)results)[item] = *(address *)(base + step->immediate);
        break;
    case IR_OP_GATHER_SQUARE:
        gather_square(step, result, base, source,
                      ((u32 *)(registers + step->sources[2]))[item * IR_LANES]);
        break;
    case IR_OP_GATHER:
        gather(step, result, base, source);
        break;
    case IR_OP_LOAD:
        copy_lanes(result, base + step->immediate, step->type);
        break;
    case IR_OP_STORE:
        copy_lanes(base + step->immediate, source, step->source_type);
        break;
    case IR_OP_SCATTER:
        scatter(step, registers, base, item);
        break;
    default:
        *(uint64_t *)base += count_true(source, 1);
    }
}

void UTIL_SIMD_NAME(exec_access_memory)(const struct exec_step *step, const struct span *span)
{
    /* Copies, which no store can be thought to change. */
    const struct exec_step own = *step;
    unsigned char *registers = span->registers;
    size_t count = span->count;
    switch (own.opcode) {
#define CASE(name)                                                                                 \
    case IR_OP_##name:                                                                             \
        for (size_t item = 0; item < count; item++)                                                \
            access_item(IR_OP_##name, &own, registers, item);                                      \
        break
        CASE(ADVANCE);
        CASE(READ);
        CASE(FOLLOW);
        CASE(GATHER_SQUARE);
        CASE(GATHER);
        CASE(LOAD);
        CASE(STORE);
        CASE(SCATTER);
        CASE(COUNT);
#undef CASE
    default:
        break;
    }
}
