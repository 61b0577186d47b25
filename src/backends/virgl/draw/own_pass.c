/* State and programs for clearing, merging masked indices and looking up palettes. */
#include "backends/virgl/draw/own_pass.h"

#include <string.h>

#include "backends/virgl/draw/paths.h"
#include "backends/virgl/draw/query.h"

void virgl_own_state_init(struct pipe_state *state, const struct pipe_framebuffer *target,
                          struct util_rectangle area)
{
    memset(state, 0, sizeof *state);
    state->framebuffer = *target;
    state->scissor = area;
    if (target->color[0].resource) {
        enum pipe_format format = target->color[0].resource->layout.format;
        state->blend.write_mask =
            pipe_format_is_index(format) ? (1U << 8 * pipe_format_size(format)) - 1 : 0xF;
    }
}

static ir_value whole_input(struct ir_builder *b)
{
    return ir_round(b, ir_input(b, IR_FLOAT, IR_SLOT_COLOR, IR_INPUT_FLAT));
}

static ir_value merged_index(struct ir_builder *b)
{
    ir_value x = ir_round(b, ir_floor(b, ir_system(b, IR_SYSTEM_X)));
    ir_value y = ir_round(b, ir_floor(b, ir_system(b, IR_SYSTEM_Y)));
    ir_value drawn = ir_fetch(b, IR_INT32, 0, x, y).at[0];
    ir_value saved = ir_fetch(b, IR_INT32, 1, x, y).at[0];
    ir_value changes = ir_xor(b, drawn, saved);
    return ir_xor(b, saved, ir_and(b, changes, whole_input(b)));
}

struct ir_program *virgl_own_program(struct virgl_device *device, enum virgl_own_program which)
{
    if (device->programs[which])
        return device->programs[which];
    struct ir_builder b;
    ir_builder_init(&b);
    bool merges = which == VIRGL_PROGRAM_MERGE_INDICES;
    if (which == VIRGL_PROGRAM_FILL_COLOR) {
        for (unsigned slot = IR_SLOT_COLOR; slot < IR_SLOT_COLOR + 4; slot++)
            ir_output(&b, slot, ir_input(&b, IR_COLOR, slot, IR_INPUT_FLAT));
    } else {
        ir_output(&b, IR_SLOT_COLOR, merges ? merged_index(&b) : whole_input(&b));
    }
    device->programs[which] = ir_builder_finish(&b, merges ? "index merge" : "fill");
    return device->programs[which];
}

bool virgl_run_own_pass(struct virgl_device *device, struct pipe_state *state,
                        struct ir_program *program, const float color[4], float depth)
{
    float inputs[IR_SLOT_COUNT] = {0};
    memcpy(&inputs[IR_SLOT_COLOR], color, 4 * sizeof *color);
    struct pipe_rectangle rectangle = {.area = state->scissor, .depth = depth, .inputs = inputs};
    state->fragment_programs[PIPE_SHAPE_RECTANGLE] = program;
    virgl_count_for(device, NULL);
    return program && virgl_draw_rectangle(device, state, &rectangle);
}
