/* The interpreter. Each step is a plain loop over a span of items, which the compiler vectorises,
 * so decoding costs little. These loops define what the opcodes mean, to the bit. */
#include <math.h>

#include "exec/plan.h"

/* Registers are reused for values of any type. A bool is an int16 of all ones or all zeros. */
typedef float __attribute__((may_alias)) f32;
typedef int32_t __attribute__((may_alias)) i32;
typedef uint32_t __attribute__((may_alias)) u32;
typedef int16_t __attribute__((may_alias)) i16;
typedef uint16_t __attribute__((may_alias)) u16;
typedef unsigned char *__attribute__((may_alias)) address; /* one for each item */

struct span {
    const struct exec_call *call;
    const void *group;
    const unsigned char *items;
    unsigned char *registers;
    size_t count;
};

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types. */
#define MAP(result_type, source_type, formula)                                                     \
    do {                                                                                           \
        result_type *restrict out = result;                                                        \
        const source_type *restrict x = first;                                                     \
        const source_type *restrict y = second;                                                    \
        (void)x;                                                                                   \
        (void)y;                                                                                   \
        for (size_t base = 0; base < count * IR_LANES; base += IR_LANES)                           \
            for (size_t lane = 0; lane < IR_LANES; lane++) {                                       \
                size_t i = base + lane;                                                            \
                out[i] = (result_type)(formula);                                                   \
            }                                                                                      \
    } while (0)
/* NOLINTEND(bugprone-macro-parentheses) */

#define CASE(name, result_type, source_type, formula)                                              \
    case IR_OP_##name:                                                                             \
        MAP(result_type, source_type, formula);                                                    \
        break

#define ORDER_CASES(type)                                                                          \
    CASE(MINIMUM, type, type, x[i] < y[i] ? x[i] : y[i]);                                          \
    CASE(MAXIMUM, type, type, x[i] > y[i] ? x[i] : y[i]);                                          \
    CASE(EQUAL, i16, type, -(x[i] == y[i]));                                                       \
    CASE(LESS, i16, type, -(x[i] < y[i]));                                                         \
    CASE(LESS_EQUAL, i16, type, -(x[i] <= y[i]))

#define INTEGER_CASES(type)                                                                        \
    CASE(ADD, type, type, x[i] + y[i]);                                                            \
    CASE(SUBTRACT, type, type, x[i] - y[i]);                                                       \
    CASE(MULTIPLY, type, type, (uint32_t)x[i] * y[i]);                                             \
    CASE(AND, type, type, x[i] & y[i]);                                                            \
    CASE(OR, type, type, x[i] | y[i]);                                                             \
    CASE(XOR, type, type, x[i] ^ y[i]);                                                            \
    CASE(SHIFT_LEFT, type, type, (uint32_t)x[i] << (y[i] & 31));                                   \
    CASE(SHIFT_RIGHT, type, type, x[i] >> (y[i] & 31));                                            \
    CASE(BITCAST, type, type, x[i])

static int32_t saturate(int32_t x)
{
    x = UTIL_MAX(x, INT16_MIN);
    return UTIL_MIN(x, INT16_MAX);
}

static int16_t to_byte(int16_t x)
{
    int16_t positive = (int16_t)UTIL_MAX(x, 0);
    return (int16_t)UTIL_MIN(positive, UINT8_MAX);
}

static unsigned first_true(const u16 *condition)
{
    unsigned lane = 0;
    while (lane < IR_LANES && !condition[lane])
        lane++;
    return lane % IR_LANES;
}

static int32_t round_to_integer(float x)
{
    return (int32_t)rintf(fabsf(x) < 0x1p31F ? x : -0x1p31F);
}

static void on_floats(const struct exec_step *step, void *result, const void *first,
                      const void *second, size_t count)
{
    switch (step->opcode) {
        ORDER_CASES(f32);
        CASE(ADD, f32, f32, x[i] + y[i]);
        CASE(SUBTRACT, f32, f32, x[i] - y[i]);
        CASE(MULTIPLY, f32, f32, x[i] * y[i]);
        CASE(DIVIDE, f32, f32, x[i] / y[i]);
        CASE(ABSOLUTE, f32, f32, fabsf(x[i]));
        CASE(SQUARE_ROOT, f32, f32, sqrtf(x[i]));
        CASE(FLOOR, f32, f32, floorf(x[i]));
        CASE(ROUND, i32, f32, round_to_integer(x[i]));
        CASE(BITCAST, u32, u32, x[i]);
        CASE(FROM_LANE, u32, u32, x[base + y[base] % IR_LANES]);
    default:
        break;
    }
}

static void on_int32s(const struct exec_step *step, void *result, const void *first,
                      const void *second, size_t count)
{
    switch (step->opcode) {
        ORDER_CASES(i32);
        INTEGER_CASES(u32);
        CASE(TO_FLOAT, f32, i32, x[i]);
        CASE(NARROW, i16, i32, saturate(x[i]));
        CASE(DOT_HALVES, u32, i32,
             (uint32_t)((int16_t)x[i] * (int16_t)y[i]) + (uint32_t)((x[i] >> 16) * (y[i] >> 16)));
    default:
        break;
    }
}

static void on_int16s(const struct exec_step *step, void *result, const void *first,
                      const void *second, size_t count)
{
    unsigned distance = step->immediate % 2 * 8;
    switch (step->opcode) {
        ORDER_CASES(i16);
        INTEGER_CASES(u16);
        CASE(CHOOSE_LANE, u32, u16, first_true(&x[base]));
        CASE(WIDEN, u32, u16, x[i]);
        CASE(JOIN_BYTES, u16, i16, to_byte(x[i]) | to_byte(y[i]) << 8);
        CASE(SPREAD_BYTE, u16, u16, (x[i] >> distance & 0xff) * 0x101);
        CASE(DOT_BYTES, i16, u16,
             saturate((x[i] & 0xff) * (int8_t)y[i] + (x[i] >> 8) * ((int16_t)y[i] >> 8)));
    default:
        break;
    }
}

static void on_colors(const struct exec_step *step, void *result, const void *first,
                      const void *second, size_t count)
{
    switch (step->opcode) {
        CASE(ADD, i16, i16, saturate(x[i] + y[i]));
        CASE(SUBTRACT, i16, i16, saturate(x[i] - y[i]));
        CASE(MULTIPLY, i16, i16, (((x[i] * y[i]) >> 14) + 1) >> 1);
    default:
        on_int16s(step, result, first, second, count);
    }
}

static size_t size_of(enum ir_type type)
{
    return ir_type_is_wide(type) ? 4 : 2;
}

static void choose(const struct exec_step *step, void *result, const i16 *restrict condition,
                   const void *first, const void *second, size_t count)
{
    if (size_of(step->type) == 4)
        MAP(i32, i32, (x[i] & condition[i]) | (y[i] & ~condition[i]));
    else
        MAP(i16, i16, (x[i] & condition[i]) | (y[i] & ~condition[i]));
}

static void fuse(void *result, const void *first, const void *second, const f32 *restrict third,
                 size_t count)
{
    MAP(f32, f32, fmaf(x[i], y[i], third[i]));
}

static unsigned count_true(const i16 *condition, size_t count)
{
    unsigned total = 0;
    for (size_t i = 0; i < count * IR_LANES; i++)
        total += condition[i] & 1;
    return total;
}

static uint32_t read_unsigned(const unsigned char *at, size_t size)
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

static void broadcast(enum ir_type type, uint32_t bits, void *result, size_t count)
{
    const void *first = NULL;
    const void *second = NULL;
    if (type == IR_BOOL)
        MAP(i16, i16, -(bits >> lane & 1));
    else if (size_of(type) == 4)
        MAP(u32, u32, bits);
    else
        MAP(u16, u16, bits);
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

static void scatter(const struct exec_step *step, const struct span *span, unsigned char *base,
                    size_t item)
{
    base += step->immediate & IR_SCATTER_OFFSET_MASK;
    size_t stride = step->immediate >> IR_SCATTER_STRIDE_SHIFT;
    for (size_t word = 0; word < 4; word++) {
        const u32 *source = (const u32 *)(span->registers + step->sources[1 + word]);
        for (size_t lane = 0; lane < IR_LANES; lane++)
            ((u32 *)(base + ir_wide_place(lane) * stride))[word] = source[item * IR_LANES + lane];
    }
}

static void copy_lanes(void *to, const void *from, enum ir_type type)
{
    if (size_of(type) == 2) {
        memcpy(to, from, IR_LANES * sizeof(uint16_t));
        return;
    }
    for (unsigned lane = 0; lane < IR_LANES; lane += 4)
        memcpy((u32 *)to + lane, (const u32 *)from + ir_wide_place(lane), 4 * sizeof(uint32_t));
}

/* The steps whose first source is a pointer. */
static void on_memory(const struct exec_step *step, const struct span *span, size_t item)
{
    unsigned char *base = ((address *)(span->registers + step->sources[0]))[item];
    unsigned char *results = span->registers + step->result;
    void *result = results + item * IR_LANES * size_of(step->type);
    const void *source =
        span->registers + step->sources[1] + item * IR_LANES * size_of(step->source_type);
    switch (step->opcode) {
    case IR_OP_ADVANCE:
        ((address *)results)[item] =
            base + (size_t)read_unsigned(source, size_of(step->source_type)) * step->immediate;
        break;
    case IR_OP_READ:
        broadcast(step->type, read_unsigned(base + step->immediate, size_of(step->type)), result,
                  1);
        break;
    case IR_OP_FOLLOW:
        ((address *)results)[item] = *(address *)(base + step->immediate);
        break;
    case IR_OP_GATHER_SQUARE:
        gather_square(step, result, base, source,
                      ((u32 *)(span->registers + step->sources[2]))[item * IR_LANES]);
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
        scatter(step, span, base, item);
        break;
    default:
        *(uint64_t *)base += count_true(source, 1);
    }
}

static void set_pointers(void *result, const void *pointer, size_t stride, size_t count)
{
    for (size_t item = 0; item < count; item++)
        ((address *)result)[item] = (unsigned char *)pointer + item * stride;
}

static void on_values(const struct exec_step *step, const struct span *span, void *result,
                      const void *first, const void *second)
{
    switch (step->source_type) {
    case IR_FLOAT:
        on_floats(step, result, first, second, span->count);
        break;
    case IR_INT32:
        on_int32s(step, result, first, second, span->count);
        break;
    case IR_COLOR:
        on_colors(step, result, first, second, span->count);
        break;
    default:
        on_int16s(step, result, first, second, span->count);
    }
}

static void run(const struct exec_plan *plan, enum ir_rate rate, const struct span *span)
{
    size_t count = span->count;
    const struct exec_step *end = &plan->steps[plan->first_step[rate + 1]];
    for (const struct exec_step *step = &plan->steps[plan->first_step[rate]]; step < end; step++) {
        void *result = span->registers + step->result;
        const void *first = span->registers + step->sources[0];
        const void *second = span->registers + step->sources[1];
        switch (step->opcode) {
        case IR_OP_CONSTANT:
            broadcast(step->type, step->type == IR_BOOL ? -step->immediate : step->immediate,
                      result, count);
            break;
        case IR_OP_LANE:
            MAP(u32, u32, lane);
            break;
        case IR_OP_ARGUMENT:
            set_pointers(result, span->call->arguments[step->immediate], 0, count);
            break;
        case IR_OP_GROUP:
            set_pointers(result, span->group, 0, count);
            break;
        case IR_OP_ITEM:
            set_pointers(result, span->items, plan->item_size, count);
            break;
        case IR_OP_SELECT:
        case IR_OP_MERGE:
            choose(step, result, first, second, span->registers + step->sources[2], count);
            break;
        case IR_OP_FUSED:
            fuse(result, first, second, (const f32 *)(span->registers + step->sources[2]), count);
            break;
        case IR_OP_BEGIN_IF:
            step += count_true(first, count) ? 0 : step->immediate;
            break;
        case IR_OP_END_IF:
            break;
        case IR_OP_REQUIRE_ANY:
            if (!count_true(first, count))
                return;
            break;
        default:
            if (ir_opcodes[step->opcode].sources[0] != 'p')
                on_values(step, span, result, first, second);
            else
                for (size_t item = 0; item < count; item++)
                    on_memory(step, span, item);
        }
    }
}

void UTIL_SIMD_NAME(exec_interpret)(const struct exec_plan *plan, const struct exec_call *call,
                                    struct exec_scratch *scratch)
{
    struct span span = {
        .call = call,
        .items = call->items,
        .registers = scratch->bytes,
        .count = UTIL_MIN(call->item_count, plan->span),
    };
    run(plan, IR_RATE_CALL, &span);
    for (unsigned i = 0; i < call->group_count; i++) {
        size_t remaining = call->groups[i].item_count;
        span.group = call->groups[i].pointer;
        span.count = UTIL_MIN(remaining, plan->span);
        run(plan, IR_RATE_GROUP, &span);
        for (; remaining; remaining -= span.count) {
            span.count = UTIL_MIN(remaining, plan->span);
            run(plan, IR_RATE_ITEM, &span);
            span.items += span.count * plan->item_size;
        }
    }
}
