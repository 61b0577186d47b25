/* A kernel made ready for the interpreter: its instructions sorted by loop, with registers. */
#pragma once

#include "exec/call.h"
#include "ir/kernel.h"
#include "util/simd.h"

/* A register holds one value for a span of items, in this much space for each item. */
enum {
    EXEC_ITEM_BYTES = IR_LANES * 4,
    EXEC_LONGEST_SPAN = 16
};

struct exec_step {
    uint8_t opcode, type, source_type;
    uint8_t component; /* of a gather: an extract stands for both instructions */
    uint32_t immediate;
    uint32_t result, sources[IR_MAX_SOURCES]; /* offsets in the scratch memory */
};

struct exec_plan {
    unsigned span; /* the most items that a step handles at once */
    unsigned item_size;
    unsigned first_step[IR_RATE_ITEM + 2]; /* by rate, and then the end */
    struct exec_step steps[];
};

/* Free with free(). Returns NULL if memory or the scratch registers run out. */
struct exec_plan *exec_plan_create(const struct ir_program *program);

typedef void exec_interpreter(const struct exec_plan *plan, const struct exec_call *call,
                              struct exec_scratch *scratch);
UTIL_SIMD_DECLARE(exec_interpreter, exec_interpret);
