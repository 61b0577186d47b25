/* Lowers fragment programs: textures get the host's units, and what its rasteriser and samplers
 * lack is spelled out. */
#include "backends/virgl/shader/emit.h"
#include "ir/lower.h"

static struct ir_vector single(ir_value value)
{
    return (struct ir_vector){{value}};
}

static ir_value system_value(struct virgl_emitter *e, enum ir_system_value which)
{
    struct ir_builder *b = e->b;
    if (which == IR_SYSTEM_COVERAGE)
        return virgl_emit_coverage(e);
    if (which == IR_SYSTEM_POINT_S || which == IR_SYSTEM_POINT_T)
        return virgl_emit_sprite_coordinate(e, which - IR_SYSTEM_POINT_S);
    if (which != IR_SYSTEM_SHOWN_INDEX)
        return ir_system(b, which);
    ir_value x = ir_round(b, ir_floor(b, ir_system(b, IR_SYSTEM_X)));
    ir_value y = ir_round(b, ir_floor(b, ir_system(b, IR_SYSTEM_Y)));
    return virgl_emit_load(e, VIRGL_UNIT_SHOWN, (ir_value[]){x, y, ir_int32(b, 0)}).at[0];
}

/* A smooth figure reaches past its true edges, where colours may run out of range. */
static ir_value input(struct virgl_emitter *e, struct ir_instruction instruction)
{
    if (e->key->figure == VIRGL_FIGURE_NATIVE)
        return ir_emit(e->b, instruction);
    instruction.immediate &= ~IR_INPUT_TWO_SIDED;
    ir_value value = ir_emit(e->b, instruction);
    bool may_stray = instruction.type == IR_COLOR && !(instruction.immediate & IR_INPUT_FLAT);
    return may_stray ? ir_to_color(e->b, ir_from_color(e->b, value)) : value;
}

/* The host would clamp an index that is too large, where a buffer keeps its low bits. */
static void output(struct virgl_emitter *e, unsigned slot, ir_value value)
{
    if (ir_type_of(e->b, value) == IR_INT32)
        value = ir_and(e->b, value, VIRGL_EXTRA(e, IR_INT32, index_mask));
    ir_output(e->b, slot, value);
}

static struct ir_vector lower_instruction(void *user, const struct ir_instruction *instruction)
{
    struct virgl_emitter *e = user;
    const ir_value *sources = instruction->sources;
    uint32_t immediate = instruction->immediate;
    switch (instruction->opcode) {
    case IR_OP_SYSTEM:
        return single(system_value(e, immediate));
    case IR_OP_INPUT:
        return single(input(e, *instruction));
    case IR_OP_OUTPUT:
        output(e, immediate, sources[0]);
        return single(0);
    case IR_OP_FETCH:
        return virgl_emit_fetch(e, immediate & IR_FETCH_INTEGER ? IR_INT32 : IR_COLOR,
                                immediate & IR_UNIT_MASK, sources[0], sources[1]);
    case IR_OP_SAMPLE:
        if (e->key->textures[immediate].arrangement == VIRGL_ARRANGED_AS_ATLAS)
            return virgl_emit_filtered_sample(e, immediate, sources);
        return virgl_emit_host_sample(e, immediate, sources);
    default:
        return single(ir_emit(e->b, *instruction));
    }
}

struct virgl_lowered virgl_lower_fragment(const struct ir_program *program,
                                          const struct virgl_fragment_key *key)
{
    struct ir_builder b;
    ir_builder_init(&b);
    struct virgl_emitter e = {
        .b = &b,
        .key = key,
        .first_extra = program->interface.uniform_count,
        .result = {.is_fragment = true,
                   .two_targets = key->two_targets,
                   .has_unit_scale = key->has_unit_scale},
    };
    ir_lower(&b, program, lower_instruction, &e);
    virgl_emit_figure_discards(&e);
    e.result.program = ir_builder_finish(&b, program->name);
    if (e.result.program)
        e.result.varyings = e.result.program->interface.inputs;
    return e.result;
}
