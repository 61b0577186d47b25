/* The opcode table, which drives the builder, the printer and the validator.
 *
 * X(name, sources, result, flags). Types are spelled with one letter each:
 *   b bool   f float   i int32   s int16   c colour   p pointer   t tuple   - none
 *   * the instruction's own type      = the type of the first source      ? any type
 */
#pragma once

enum ir_opcode_flags {
    IR_EFFECT = 1 << 0,      /* kept though nothing uses it, and never merged with another */
    IR_COMMUTATIVE = 1 << 1, /* its two sources may be swapped */
    IR_SHADER_ONLY = 1 << 2, /* has no meaning to an executor, so must be lowered */
    IR_KERNEL_ONLY = 1 << 3, /* appears only after lowering for the processor */
    IR_PER_ITEM = 1 << 4,    /* gives a new value for each item, whatever its sources are */
};

/* Arithmetic. Floats round as IEEE 754 says, integers wrap, and colours saturate. */
#define IR_ARITHMETIC_OPCODES(X)                                                                   \
    X(CONSTANT, "", '*', 0) /* the immediate holds its bits */                                     \
    X(ADD, "**", '*', IR_COMMUTATIVE)                                                              \
    X(SUBTRACT, "**", '*', 0)                                                                      \
    X(MULTIPLY, "**", '*', IR_COMMUTATIVE)                                                         \
    X(DIVIDE, "ff", 'f', 0)                                                                        \
    X(MINIMUM, "**", '*', 0) /* a < b ? a : b, so a NaN gives b */                                 \
    X(MAXIMUM, "**", '*', 0) /* a > b ? a : b */                                                   \
    X(ABSOLUTE, "f", 'f', 0)                                                                       \
    X(SQUARE_ROOT, "f", 'f', 0)                                                                    \
    X(FLOOR, "f", 'f', 0)                                                                          \
    X(AND, "**", '*', IR_COMMUTATIVE)                                                              \
    X(OR, "**", '*', IR_COMMUTATIVE)                                                               \
    X(XOR, "**", '*', IR_COMMUTATIVE)                                                              \
    X(SHIFT_LEFT, "**", '*', 0)  /* by less than the width; int16s by a constant */                \
    X(SHIFT_RIGHT, "**", '*', 0) /* filling with zeros */                                          \
    X(EQUAL, "?=", 'b', IR_COMMUTATIVE)                                                            \
    X(LESS, "?=", 'b', 0) /* signed */                                                             \
    X(LESS_EQUAL, "?=", 'b', 0)                                                                    \
    X(SELECT, "b**", '*', 0)                                                                       \
    X(ROUND, "f", 'i', 0) /* to nearest even; INT32_MIN when out of range */                       \
    X(TO_FLOAT, "i", 'f', 0)                                                                       \
    X(BITCAST, "?", '*', 0)                                                                        \
    X(FUSED, "fff", 'f', IR_KERNEL_ONLY)     /* a * b + c, rounded once */                         \
    X(CHOOSE_LANE, "b", 'i', IR_KERNEL_ONLY) /* see ir_choose_lane() */                            \
    X(FROM_LANE, "fi", 'f', IR_KERNEL_ONLY)  /* the same lane, for every lane */                   \
    X(NARROW, "i", 's', IR_KERNEL_ONLY)      /* saturating, signed */                              \
    X(WIDEN, "s", 'i', IR_KERNEL_ONLY)       /* filling with zeros */                              \
    X(JOIN_BYTES, "ss", 's', IR_KERNEL_ONLY) /* low and high, each clamped to a byte */            \
    X(SPREAD_BYTE, "s", 's', IR_KERNEL_ONLY) /* the byte that the immediate names, twice */        \
    X(DOT_BYTES, "ss", 's', IR_KERNEL_ONLY)  /* a's are unsigned and b's signed; saturating */     \
    X(DOT_HALVES, "ii", 'i', IR_KERNEL_ONLY) /* signed */                                          \
    X(EXTRACT, "t", '*', 0)                  /* the immediate is the component */                  \
    X(BEGIN_IF, "b", '-', IR_EFFECT)         /* see ir_begin_if() */                               \
    X(END_IF, "", '-', IR_EFFECT)                                                                  \
    X(MERGE, "b**", '*', IR_PER_ITEM)

/* What vertex and fragment programs see of the pipeline; see ir/shader.h. */
#define IR_SHADER_OPCODES(X)                                                                       \
    X(UNIFORM, "", '*', IR_SHADER_ONLY)                                                            \
    X(ATTRIBUTE, "", 'f', IR_SHADER_ONLY)                                                          \
    X(INPUT, "", '*', IR_SHADER_ONLY)                                                              \
    X(SYSTEM, "", '*', IR_SHADER_ONLY)                                                             \
    X(OUTPUT, "?", '-', IR_SHADER_ONLY | IR_EFFECT)                                                \
    X(DISCARD, "b", '-', IR_SHADER_ONLY | IR_EFFECT)                                               \
    X(SAMPLE, "fff", 't', IR_SHADER_ONLY)                                                          \
    X(FETCH, "ii", 't', IR_SHADER_ONLY)                                                            \
    X(FETCH_LAYER, "iii", 't', IR_SHADER_ONLY) /* only a GPU back end emits these two */           \
    X(DERIVATIVE, "f", 'f', IR_SHADER_ONLY)    /* along x, or along y if the immediate is 1 */     \
    X(EXP2, "f", 'f', IR_SHADER_ONLY)                                                              \
    X(LOG2, "f", 'f', IR_SHADER_ONLY)                                                              \
    X(TO_COLOR, "f", 'c', IR_SHADER_ONLY)                                                          \
    X(FROM_COLOR, "c", 'f', IR_SHADER_ONLY)                                                        \
    X(TO_BYTE, "c", 'c', IR_SHADER_ONLY)

/* Memory and loops, for programs that run on the processor; see ir/kernel.h. */
#define IR_KERNEL_OPCODES(X)                                                                       \
    X(LANE, "", 'i', IR_KERNEL_ONLY)                                                               \
    X(ARGUMENT, "", 'p', IR_KERNEL_ONLY)                                                           \
    X(GROUP, "", 'p', IR_KERNEL_ONLY)                                                              \
    X(ITEM, "", 'p', IR_KERNEL_ONLY | IR_PER_ITEM)                                                 \
    X(ADVANCE, "p?", 'p', IR_KERNEL_ONLY)                                                          \
    X(READ, "p", '*', IR_KERNEL_ONLY)                                                              \
    X(FOLLOW, "p", 'p', IR_KERNEL_ONLY)                                                            \
    X(GATHER_SQUARE, "pii", 't', IR_KERNEL_ONLY)                                                   \
    X(GATHER, "pi", 't', IR_KERNEL_ONLY)                                                           \
    X(LOAD, "p", '*', IR_KERNEL_ONLY | IR_PER_ITEM)                                                \
    X(STORE, "p?", '-', IR_KERNEL_ONLY | IR_EFFECT)                                                \
    X(SCATTER, "p????", '-', IR_KERNEL_ONLY | IR_EFFECT)                                           \
    X(COUNT, "pb", '-', IR_KERNEL_ONLY | IR_EFFECT)                                                \
    X(REQUIRE_ANY, "b", '-', IR_KERNEL_ONLY | IR_EFFECT)

#define IR_OPCODES(X) IR_ARITHMETIC_OPCODES(X) IR_SHADER_OPCODES(X) IR_KERNEL_OPCODES(X)

enum ir_opcode {
#define IR_OPCODE_ENUM(name, sources, result, flags) IR_OP_##name,
    IR_OPCODES(IR_OPCODE_ENUM)
#undef IR_OPCODE_ENUM
};

struct ir_opcode_info {
    const char *name;
    const char *sources;
    unsigned char source_count;
    char result;
    unsigned char flags;
};

extern const struct ir_opcode_info ir_opcodes[];
