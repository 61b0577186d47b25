/* The lookup that turns colour indices into colours, for display and for images. */
#include "tracker/fragment/palette.h"

struct ir_vector tracker_emit_palette_lookup(struct ir_builder *b, unsigned unit, ir_value index,
                                             ir_value mask)
{
    ir_value entry = ir_and(b, index, mask);
    return ir_fetch(b, IR_COLOR, unit, entry, ir_int32(b, 0));
}

struct ir_program *tracker_palette_program_create(uint32_t size)
{
    struct ir_builder b;
    ir_builder_init(&b);
    ir_value index = ir_system(&b, IR_SYSTEM_SHOWN_INDEX);
    ir_value mask = ir_int32(&b, (int32_t)(size - 1));
    struct ir_vector color = tracker_emit_palette_lookup(&b, 0, index, mask);
    for (unsigned c = 0; c < 4; c++)
        ir_output(&b, IR_SLOT_COLOR + c, color.at[c]);
    return ir_builder_finish(&b, "palette lookup");
}
