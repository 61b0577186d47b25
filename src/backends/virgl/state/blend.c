/* Binds blending, logic ops and masks. */
#include "backends/virgl/state/groups.h"

static unsigned wire_factor(unsigned factor)
{
    enum {
        WIRE_ONE_MINUS = 0x10
    };
    static const uint8_t factors[] = {
        [PIPE_FACTOR_ZERO] = 1 | WIRE_ONE_MINUS, [PIPE_FACTOR_SOURCE_COLOR] = 2,
        [PIPE_FACTOR_SOURCE_ALPHA] = 3,          [PIPE_FACTOR_TARGET_ALPHA] = 4,
        [PIPE_FACTOR_TARGET_COLOR] = 5,          [PIPE_FACTOR_SOURCE_ALPHA_SATURATE] = 6,
        [PIPE_FACTOR_CONSTANT_COLOR] = 7,        [PIPE_FACTOR_CONSTANT_ALPHA] = 8,
    };
    return factors[factor & ~PIPE_FACTOR_ONE_MINUS] ^
           (factor & PIPE_FACTOR_ONE_MINUS ? WIRE_ONE_MINUS : 0);
}

/* The wire's truth table runs the other way. */
static unsigned wire_logic_table(unsigned table)
{
    return (table & 1) << 3 | (table & 2) << 1 | (table & 4) >> 1 | table >> 3;
}

static struct virgl_blend_packet describe(const struct pipe_state *state)
{
    const struct pipe_blend *blend = &state->blend;
    const struct pipe_resource *target = state->framebuffer.color[0].resource;
    bool indices = target && pipe_format_is_index(target->layout.format);
    return (struct virgl_blend_packet){
        .logic = blend->logic,
        .logic_table = wire_logic_table(blend->logic_table),
        .dither = blend->dither,
        .alpha_to_coverage = blend->alpha_to_coverage,
        .alpha_to_one = blend->alpha_to_one,
        .blend = blend->blend,
        .color_operation = blend->color.operation,
        .color_source = wire_factor(blend->color.source_factor),
        .color_target = wire_factor(blend->color.target_factor),
        .alpha_operation = blend->alpha.operation,
        .alpha_source = wire_factor(blend->alpha.source_factor),
        .alpha_target = wire_factor(blend->alpha.target_factor),
        .write_mask = indices && blend->write_mask ? 0xF : blend->write_mask,
    };
}

/* The host looks at the logic op only in a draw to a colour target that turns it on. So between
 * two different ones, a draw of nothing turns it off. */
static bool turn_logic_off(struct virgl_device *device)
{
    struct virgl_blend_packet none = {0};
    if (!virgl_set_object(&device->registers, VIRGL_REGISTER_BLEND, &none, sizeof none))
        return false;
    virgl_emit_draw(device->stream, (struct virgl_draw_packet){.primitive = PIPE_LINES});
    device->logic_table = VIRGL_NO_LOGIC_OP;
    return true;
}

bool virgl_bind_blend(struct virgl_device *device, const struct pipe_state *state)
{
    struct virgl_registers *registers = &device->registers;
    const struct pipe_blend *blend = &state->blend;
    bool has_color = state->framebuffer.color[0].resource;
    int table = blend->logic ? blend->logic_table : VIRGL_NO_LOGIC_OP;
    if (has_color && blend->logic && device->logic_table != VIRGL_NO_LOGIC_OP &&
        device->logic_table != table && !turn_logic_off(device))
        return false;

    struct virgl_blend_packet packet = describe(state);
    if (!virgl_set_object(registers, VIRGL_REGISTER_BLEND, &packet, sizeof packet))
        return false;
    if (has_color)
        device->logic_table = table;

    uint32_t samples = ~(uint32_t)blend->dropped_samples;
    virgl_set(registers, VIRGL_REGISTER_SAMPLE_MASK, &samples, sizeof samples);
    virgl_set(registers, VIRGL_REGISTER_BLEND_COLOR, blend->constant, sizeof blend->constant);
    return true;
}
