/* Programs in the IR: straight lines of instructions, each of which defines one value.
 *
 * A value is one number for each vertex or pixel. The tracker builds shaders (ir/shader.h). A GPU
 * back end translates those; for the processor they are lowered to kernels (ir/kernel.h).
 * A finished program never changes, and its digest stands for it in every cache.
 */
#pragma once

#include <stdio.h>
#include <string.h>

#include "ir/opcodes.h"
#include "util/hash.h"
#include "util/reference.h"

enum ir_type {
    IR_VOID,
    IR_BOOL,
    IR_FLOAT,
    IR_INT32,
    IR_INT16,
    /* A number from -1 to 1 with 15 bits of fraction, in 16 bits: twice the pixels to a register
     * that floats give, and 128 steps within each step of an 8-bit buffer. */
    IR_COLOR,
    IR_POINTER,
    IR_TUPLE,
};

enum {
    IR_COLOR_ONE = 32767,
    IR_MAX_SOURCES = 5
};

static inline bool ir_type_is_wide(enum ir_type type)
{
    return type == IR_FLOAT || type == IR_INT32;
}

/* The letter that the opcode table uses for each type. */
#define IR_TYPE_LETTERS "-bfiscpt"

/* How often a kernel's value changes. Executors compute it no more often than that. */
enum ir_rate {
    IR_RATE_CALL,
    IR_RATE_GROUP,
    IR_RATE_ITEM,
};

/* The position of the defining instruction. 0 is no value. */
typedef uint16_t ir_value;

struct ir_instruction {
    uint32_t immediate;
    ir_value sources[IR_MAX_SOURCES];
    uint16_t opcode;
    uint16_t type;
    uint16_t rate;
};

static inline float ir_bits_to_float(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline uint32_t ir_float_to_bits(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* Which slots (ir/shader.h) and texture units a shader touches, a bit for each. */
struct ir_interface {
    uint64_t inputs, outputs;
    uint64_t color_slots; /* those of either that have type IR_COLOR */
    uint32_t attributes;
    uint32_t units;
    uint32_t system_values;
    uint32_t uniform_count;
    bool discards;
};

struct ir_program {
    struct util_reference reference;
    struct util_digest digest;
    const char *name;
    struct ir_interface interface;
    unsigned count; /* including the unused instruction 0 */
    struct ir_instruction instructions[];
};

struct ir_program *ir_program_retain(struct ir_program *program);
void ir_program_release(struct ir_program *program);

void ir_program_print(const struct ir_program *program, FILE *file);

/* Returns the first instruction that breaks the opcode table's rules, or 0. */
ir_value ir_program_validate(const struct ir_program *program);
