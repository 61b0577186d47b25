/* The interpreter's steps. Each is a plain loop over a span of items, which the compiler
 * vectorises, so decoding costs little. These loops define what the opcodes mean, to the bit. */
#include <math.h>

#include "exec/span.h"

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

#define INTEGER_CASES(type, distance)                                                              \
    CASE(ADD, type, type, x[i] + y[i]);                                                            \
    CASE(SUBTRACT, type, type, x[i] - y[i]);                                                       \
    CASE(MULTIPLY, type, type, (uint32_t)x[i] * y[i]);                                             \
    CASE(AND, type, type, x[i] & y[i]);                                                            \
    CASE(OR, type, type, x[i] | y[i]);                                                             \
    CASE(XOR, type, type, x[i] ^ y[i]);                                                            \
    CASE(SHIFT_LEFT, type, type, (uint32_t)x[i] << (distance));                                    \
    CASE(SHIFT_RIGHT, type, type, x[i] >> (distance));                                             \
    CASE(BITCAST, type, type, x[i])

static int32_t saturate(int32_t x)
{
    x = UTIL_MAX(x, INT16_MIN);
    return UTIL_MIN(x, INT16_MAX);
}

/* These keep to 16 bits throughout, which vectorises far better. */
static int16_t clamp(int16_t x, int16_t low, int16_t high)
{
    x = (int16_t)UTIL_MAX(x, low);
    return (int16_t)UTIL_MIN(x, high);
}

static int16_t add_saturating(int16_t x, int16_t y)
{
    int16_t low = (int16_t)(INT16_MIN - clamp(x, INT16_MIN, 0));
    return (int16_t)(x + clamp(y, low, (int16_t)(INT16_MAX - clamp(x, 0, INT16_MAX))));
}

static int16_t subtract_saturating(int16_t x, int16_t y)
{
    int16_t low = (int16_t)(clamp(x, -1, INT16_MAX) - INT16_MAX);
    return (int16_t)(x - clamp(y, low, (int16_t)(clamp(x, INT16_MIN, -1) - INT16_MIN)));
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
        INTEGER_CASES(u32, y[i] % 32);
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
    unsigned distance = step->immediate % 16;
    switch (step->opcode) {
        ORDER_CASES(i16);
        INTEGER_CASES(u16, distance);
        CASE(CHOOSE_LANE, u32, u16, first_true(&x[base]));
        CASE(WIDEN, u32, u16, x[i]);
        CASE(JOIN_BYTES, u16, i16, clamp(x[i], 0, UINT8_MAX) | clamp(y[i], 0, UINT8_MAX) << 8);
        CASE(SPREAD_BYTE, u16, u16, (x[i] >> distance % 2 * 8 & 0xff) * 0x101);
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
        CASE(ADD, i16, i16, add_saturating(x[i], y[i]));
        CASE(SUBTRACT, i16, i16, subtract_saturating(x[i], y[i]));
        CASE(MULTIPLY, i16, i16, (((x[i] * y[i]) >> 14) + 1) >> 1);
    default:
        on_int16s(step, result, first, second, count);
    }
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

static void broadcast(enum ir_type type, uint32_t bits, void *result, size_t count)
{
    const void *first = NULL;
    const void *second = NULL;
    if (ir_type_is_wide(type))
        MAP(u32, u32, bits);
    else
        MAP(u16, u16, type == IR_BOOL ? -bits : bits);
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

void UTIL_SIMD_NAME(exec_run_steps)(const struct exec_plan *plan, enum ir_rate rate,
                                    const struct span *span)
{
    size_t count = span->count;
    const struct exec_step *end = &plan->steps[plan->first_step[rate + 1]];
    for (const struct exec_step *step = &plan->steps[plan->first_step[rate]]; step < end; step++) {
        void *result = span->registers + step->result;
        const void *first = span->registers + step->sources[0];
        const void *second = span->registers + step->sources[1];
        switch (step->opcode) {
        case IR_OP_CONSTANT:
            broadcast(step->type, step->immediate, result, count);
            break;
        case IR_OP_LANE:
            MAP(u32, u32, lane);
            break;
        case IR_OP_ARGUMENT:
            for (size_t item = 0; item < count; item++)
                ((address *)result)[item] = (unsigned char *)span->call->arguments[step->immediate];
            break;
        case IR_OP_GROUP:
            memcpy(result, (const void *)span->groups, sizeof span->groups[0] * count);
            break;
        case IR_OP_ITEM:
            memcpy(result, (const void *)span->items, sizeof span->items[0] * count);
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
                UTIL_SIMD_NAME(exec_access_memory)(step, span);
        }
    }
}
