/* What the interpreter's files share: a few items that run each step together. */
#pragma once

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
    unsigned char *registers;
    size_t count;
    const void *groups[EXEC_LONGEST_SPAN], *items[EXEC_LONGEST_SPAN];
};

static inline size_t size_of(enum ir_type type)
{
    return ir_type_is_wide(type) ? 4 : 2;
}

static inline unsigned count_true(const i16 *condition, size_t count)
{
    unsigned total = 0;
    for (size_t i = 0; i < count * IR_LANES; i++)
        total += condition[i] & 1;
    return total;
}

/* Runs a step whose first source is a pointer. */
void UTIL_SIMD_NAME(exec_access_memory)(const struct exec_step *step, const struct span *span);

/* Runs the steps of one rate. */
void UTIL_SIMD_NAME(exec_run_steps)(const struct exec_plan *plan, enum ir_rate rate,
                                    const struct span *span);
