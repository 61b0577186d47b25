/* Sections 4.1.5 and 4.1.6 of the OpenGL 1.5 specification. */
#include "backends/cpu/kernel/depth_stencil.h"

static size_t sample_offset(unsigned sample)
{
    return sample * cpu_sample_size(PIPE_FORMAT_Z24S8);
}

static ir_value depth_block(const struct cpu_emitter *e)
{
    return cpu_emit_block(e, CPU_ARGUMENT_DEPTH_STENCIL, CPU_WIDE_BLOCK);
}

static ir_value stencil_block(const struct cpu_emitter *e)
{
    return cpu_emit_block(e, CPU_ARGUMENT_DEPTH_STENCIL, CPU_NARROW_BLOCK);
}

static ir_value stored_depth(const struct cpu_emitter *e, unsigned sample)
{
    return ir_load(e->b, IR_INT32, depth_block(e), sample_offset(sample));
}

static ir_value stored_stencil(const struct cpu_emitter *e, unsigned sample)
{
    return ir_load(e->b, IR_INT16, stencil_block(e), sample_offset(sample) + CPU_STENCIL_OFFSET);
}

static ir_value to_integer(const struct cpu_emitter *e, ir_value depth)
{
    ir_value nearest = CPU_CONSTANT(e, IR_FLOAT, depth_range[0]);
    return ir_round(e->b,
                    ir_clamp(e->b, depth, nearest, CPU_CONSTANT(e, IR_FLOAT, depth_range[1])));
}

static ir_value passes_depth(const struct cpu_emitter *e, unsigned sample, ir_value depth)
{
    if (!e->key->depth_test)
        return ir_bool(e->b, true);
    ir_value integer = to_integer(e, depth);
    return ir_compare(e->b, integer, e->key->depth_comparison, stored_depth(e, sample));
}

static ir_value by_face(const struct cpu_emitter *e, const ir_value values[2])
{
    return ir_select(e->b, cpu_emit_flag(e, CPU_BACK_FACE), values[PIPE_FACE_BACK],
                     values[PIPE_FACE_FRONT]);
}

static ir_value stencil_constant(const struct cpu_emitter *e, size_t member)
{
    ir_value constants = ir_argument(e->b, CPU_ARGUMENT_CONSTANTS);
    ir_value values[2];
    for (size_t face = 0; face < 2; face++)
        values[face] = ir_read(e->b, IR_INT16, constants,
                               offsetof(struct cpu_constants, stencil) +
                                   face * sizeof(struct cpu_stencil_constants) + member);
    return by_face(e, values);
}

#define STENCIL_CONSTANT(e, member)                                                                \
    stencil_constant(e, offsetof(struct cpu_stencil_constants, member))

static ir_value passes_stencil(const struct cpu_emitter *e, unsigned sample)
{
    struct ir_builder *b = e->b;
    if (!e->key->stencil_test)
        return ir_bool(b, true);
    ir_value mask = STENCIL_CONSTANT(e, value_mask);
    ir_value reference = ir_and(b, STENCIL_CONSTANT(e, reference), mask);
    ir_value stored = ir_and(b, stored_stencil(e, sample), mask);
    ir_value results[2];
    for (unsigned face = 0; face < 2; face++)
        results[face] = ir_compare(b, reference, e->key->stencil[face].comparison, stored);
    return by_face(e, results);
}

bool cpu_failure_is_harmless(const struct cpu_key *key)
{
    for (unsigned face = 0; face < 2; face++)
        if (key->stencil[face].on_fail != PIPE_STENCIL_KEEP ||
            key->stencil[face].on_depth_fail != PIPE_STENCIL_KEEP)
            return false;
    return true;
}

ir_value cpu_emit_passes(const struct cpu_emitter *e, unsigned sample, ir_value depth)
{
    ir_value stencil = passes_stencil(e, sample);
    return ir_and(e->b, stencil, passes_depth(e, sample, depth));
}

/* Bits above the eighth may be set; the write mask removes them. */
static ir_value operate(const struct cpu_emitter *e, enum pipe_stencil_operation operation,
                        ir_value old)
{
    struct ir_builder *b = e->b;
    ir_value one = ir_int16(b, 1);
    ir_value zero = ir_int16(b, 0);
    ir_value largest = ir_int16(b, UINT8_MAX);
    switch (operation) {
    case PIPE_STENCIL_ZERO:
        return zero;
    case PIPE_STENCIL_REPLACE:
        return STENCIL_CONSTANT(e, reference);
    case PIPE_STENCIL_INCREMENT:
        return ir_minimum(b, ir_add(b, old, one), largest);
    case PIPE_STENCIL_DECREMENT:
        return ir_maximum(b, ir_subtract(b, old, one), zero);
    case PIPE_STENCIL_INCREMENT_WRAP:
        return ir_add(b, old, one);
    case PIPE_STENCIL_DECREMENT_WRAP:
        return ir_subtract(b, old, one);
    case PIPE_STENCIL_INVERT:
        return ir_not(b, old);
    default:
        return old;
    }
}

static void write_stencil(const struct cpu_emitter *e, unsigned sample, ir_value depth,
                          ir_value alive)
{
    struct ir_builder *b = e->b;
    ir_value old = stored_stencil(e, sample);
    ir_value stencil_passed = passes_stencil(e, sample);
    ir_value depth_passed = passes_depth(e, sample, depth);
    ir_value results[2];
    for (unsigned face = 0; face < 2; face++) {
        struct cpu_stencil_key key = e->key->stencil[face];
        ir_value on_pass = operate(e, key.on_pass, old);
        ir_value past_stencil =
            ir_select(b, depth_passed, on_pass, operate(e, key.on_depth_fail, old));
        results[face] = ir_select(b, stencil_passed, past_stencil, operate(e, key.on_fail, old));
    }
    ir_value result = by_face(e, results);
    if (result == old)
        return;
    result = cpu_emit_insert(b, old, result, STENCIL_CONSTANT(e, write_mask));
    result = ir_select(b, alive, result, old);
    ir_store(b, stencil_block(e), sample_offset(sample) + CPU_STENCIL_OFFSET, result);
}

void cpu_emit_depth_stencil_writes(const struct cpu_emitter *e, unsigned sample, ir_value depth,
                                   ir_value alive)
{
    struct ir_builder *b = e->b;
    ir_value passed = ir_and(b, alive, cpu_emit_passes(e, sample, depth));
    if (e->key->stencil_test)
        write_stencil(e, sample, depth, alive);
    if (e->key->depth_write) {
        ir_value integer = to_integer(e, depth);
        ir_value result = ir_select(b, passed, integer, stored_depth(e, sample));
        ir_store(b, depth_block(e), sample_offset(sample), result);
    }
}

void cpu_emit_depth_limit(const struct cpu_emitter *e, ir_value depth, ir_value alive)
{
    struct ir_builder *b = e->b;
    ir_value old = stored_depth(e, 0);
    ir_value beyond = ir_add(b, to_integer(e, depth), ir_int32(b, 1));
    ir_store(b, depth_block(e), 0, ir_select(b, alive, ir_minimum(b, beyond, old), old));
}
