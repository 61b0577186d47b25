/* The order of a fragment's steps, as in figure 4.1 of the OpenGL 1.5 specification. */
#include "backends/cpu/kernel/fragment.h"

#include "backends/cpu/kernel/antialias.h"
#include "backends/cpu/kernel/blend.h"
#include "backends/cpu/kernel/depth_stencil.h"
#include "backends/cpu/kernel/interpolate.h"
#include "backends/cpu/kernel/sample.h"
#include "backends/cpu/kernel/texel.h"
#include "ir/lower.h"

enum {
    DEPTH_SLOT = IR_SLOT_POSITION + 2
};

struct lowering {
    struct cpu_emitter e;
    ir_value discarded;
    ir_value outputs[IR_SLOT_COUNT];
};

static struct ir_vector lower(void *user, const struct ir_instruction *instruction)
{
    struct lowering *lowering = user;
    const struct cpu_emitter *e = &lowering->e;
    const ir_value *sources = instruction->sources;
    uint32_t number = instruction->immediate;
    ir_value value = 0;
    switch (instruction->opcode) {
    case IR_OP_SAMPLE:
        return cpu_emit_sample(e, number, sources);
    case IR_OP_FETCH:
        return cpu_emit_fetch(e, number & IR_UNIT_MASK, number & IR_FETCH_INTEGER, sources[0],
                              sources[1]);
    case IR_OP_UNIFORM:
        value = ir_read(e->b, instruction->type, ir_argument(e->b, CPU_ARGUMENT_UNIFORMS),
                        number * sizeof(float));
        break;
    case IR_OP_INPUT:
        value = cpu_emit_input(e, instruction->type, number);
        break;
    case IR_OP_SYSTEM:
        value = cpu_emit_system_value(e, number);
        break;
    case IR_OP_OUTPUT:
        lowering->outputs[number] = sources[0];
        break;
    case IR_OP_DISCARD:
        lowering->discarded = ir_or(e->b, lowering->discarded, sources[0]);
        break;
    default:
        value = ir_lower_arithmetic(e->b, instruction);
    }
    return (struct ir_vector){{value}};
}

/* Testing first changes nothing, and saves shading the blocks that are hidden. */
static void skip_hidden_blocks(const struct cpu_emitter *e)
{
    ir_value any = ir_bool(e->b, false);
    for (unsigned sample = 0; sample < e->key->samples; sample++) {
        ir_value covered = cpu_emit_is_covered(e, sample);
        ir_value passes = cpu_emit_passes(e, sample, cpu_emit_depth(e, sample));
        any = ir_or(e->b, any, ir_and(e->b, covered, passes));
    }
    ir_require_any(e->b, any);
}

static void write_sample(const struct lowering *lowering, unsigned sample)
{
    const struct cpu_emitter *e = &lowering->e;
    const struct cpu_key *key = e->key;
    struct ir_builder *b = e->b;
    struct ir_vector color;
    memcpy(color.at, &lowering->outputs[IR_SLOT_COLOR], sizeof color.at);

    ir_value alive = cpu_emit_is_covered(e, sample);
    alive = ir_and(b, alive, ir_not(b, lowering->discarded));
    if (key->alpha_to_coverage && color.at[3]) {
        ir_value threshold = ir_color(b, ((float)sample + 0.5F) / CPU_MAX_SAMPLES);
        alive = ir_and(b, alive, ir_compare(b, color.at[3], IR_GREATER, threshold));
    }
    if (key->alpha_to_one)
        color.at[3] = ir_color(b, 1);

    ir_value depth = lowering->outputs[DEPTH_SLOT];
    depth = depth ? ir_multiply(b, depth, ir_float(b, CPU_DEPTH_ONE)) : cpu_emit_depth(e, sample);
    cpu_emit_depth_stencil_writes(e, sample, depth, alive);
    alive = ir_and(b, alive, cpu_emit_passes(e, sample, depth));
    if (key->counts) {
        ir_value tile = ir_argument(b, CPU_ARGUMENT_TILE);
        ir_count(b,
                 ir_advance(b, tile, ir_int32(b, 1),
                            offsetof(struct cpu_tile_constants, samples_passed)),
                 alive);
    }
    for (unsigned target = 0; target < key->color_count; target++)
        cpu_emit_color_write(e, target, sample, color, alive);
}

static bool writes_depth(const struct ir_program *shader)
{
    return shader->interface.outputs >> DEPTH_SLOT & 1;
}

struct ir_program *cpu_build_fragment_kernel(const struct ir_program *shader,
                                             const struct cpu_key *key)
{
    struct ir_builder b;
    exec_builder_init(&b);
    struct lowering lowering = {
        .e = {.b = &b, .key = key, .units = shader->interface.units},
        .discarded = ir_bool(&b, false),
    };
    if ((key->depth_test || key->stencil_test) && !writes_depth(shader) &&
        cpu_failure_is_harmless(key) && key->color_count)
        skip_hidden_blocks(&lowering.e);
    cpu_emit_weights(&lowering.e, shader);
    ir_lower(&b, shader, lower, &lowering);
    for (unsigned sample = 0; sample < key->samples; sample++)
        if (!(key->dropped_samples >> sample & 1))
            write_sample(&lowering, sample);
    return ir_builder_finish(&b, shader->name);
}

bool cpu_is_opaque(const struct ir_program *shader, const struct cpu_key *key)
{
    bool nearest_wins =
        key->depth_test && key->depth_write &&
        (key->depth_comparison == IR_LESS || key->depth_comparison == IR_LESS_EQUAL) &&
        !writes_depth(shader);
    bool may_drop = shader->interface.discards || key->stencil_test || key->smooth ||
                    key->alpha_to_coverage || key->dropped_samples;
    bool leaves_trace = key->blend || key->logic || key->masks_index || key->counts;
    return key->shape == PIPE_SHAPE_POLYGON && key->samples == 1 && key->color_count &&
           nearest_wins && !may_drop && !leaves_trace;
}

struct ir_program *cpu_build_occluder_kernel(bool has_offset)
{
    struct ir_builder b;
    exec_builder_init(&b);
    const struct cpu_key key = {.shape = PIPE_SHAPE_POLYGON, .samples = 1, .offset = has_offset};
    const struct cpu_emitter e = {.b = &b, .key = &key};
    ir_value is_covered = cpu_emit_is_covered(&e, 0);
    cpu_emit_depth_limit(&e, cpu_emit_depth(&e, 0), is_covered);
    return ir_builder_finish(&b, "occluder");
}
