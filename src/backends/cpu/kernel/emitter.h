/* What the parts of a fragment kernel share while it is built. Asking again for the same thing
 * gives the builder the same instructions, which it merges, so only values from regions are kept.
 */
#pragma once

#include "backends/cpu/kernel/key.h"
#include "backends/cpu/primitive.h"

struct cpu_emitter {
    struct ir_builder *b;
    const struct cpu_key *key;
    uint32_t units;
    ir_value weights[2];    /* of the second and third vertices, times 2^15; or zeros */
    struct ir_vector color; /* the smooth primary colour, or zeros */
};

#define CPU_CONSTANT(e, type, member)                                                              \
    ir_read((e)->b, type, ir_argument((e)->b, CPU_ARGUMENT_CONSTANTS),                             \
            offsetof(struct cpu_constants, member))

static inline ir_value cpu_emit_item(const struct cpu_emitter *e)
{
    return ir_item(e->b, e->key->multisample ? sizeof(struct cpu_multisample_item)
                                             : sizeof(struct cpu_item));
}

/* The address of this item's entry, in an argument that has `size` bytes for each block. */
static inline ir_value cpu_emit_block(const struct cpu_emitter *e, enum cpu_argument argument,
                                      unsigned size)
{
    ir_value block = ir_read(e->b, IR_INT16, cpu_emit_item(e), offsetof(struct cpu_item, block));
    return ir_advance(e->b, ir_argument(e->b, argument), block, size);
}

static inline ir_value cpu_emit_flag(const struct cpu_emitter *e, enum cpu_primitive_flags flag)
{
    struct ir_builder *b = e->b;
    /* The flags are the high byte of the pair that starts at the shape. */
    ir_value pair = ir_read(b, IR_INT16, ir_group(b), offsetof(struct cpu_primitive, shape));
    ir_value bit = ir_int16(b, (int)flag << 8);
    return ir_compare(b, ir_and(b, pair, bit), IR_EQUAL, bit);
}

/* (to & mask) | (from & ~mask) */
static inline ir_value cpu_emit_insert(struct ir_builder *b, ir_value from, ir_value to,
                                       ir_value mask)
{
    ir_value kept = ir_and(b, from, ir_not(b, mask));
    return ir_or(b, kept, ir_and(b, to, mask));
}
