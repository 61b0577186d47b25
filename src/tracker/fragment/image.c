/* The fragments of a zoomed pixel rectangle (section 3.6.4). */
#include "tracker/fragment/emit.h"
#include "tracker/fragment/palette.h"

/* Divides, as multiplying by a reciprocal could move a boundary that falls on a pixel's centre. */
static ir_value texel_coordinate(struct ir_builder *b, unsigned axis)
{
    ir_value centre = ir_system(b, axis ? IR_SYSTEM_Y : IR_SYSTEM_X);
    ir_value offset = ir_subtract(b, centre, TRACKER_FRAGMENT_UNIFORM(b, image_origin, axis));
    ir_value zoom = TRACKER_FRAGMENT_UNIFORM(b, image_zoom, axis);
    return ir_round(b, ir_floor(b, ir_divide(b, offset, zoom)));
}

static struct ir_vector fetch(struct ir_builder *b, enum ir_type type)
{
    ir_value x = texel_coordinate(b, 0);
    ir_value y = texel_coordinate(b, 1);
    return ir_fetch(b, type, TRACKER_UNIT_IMAGE, x, y);
}

struct ir_vector tracker_emit_image_color(struct ir_builder *b, enum tracker_image image)
{
    if (image == TRACKER_IMAGE_COLOR)
        return fetch(b, IR_COLOR);
    ir_value index = fetch(b, IR_INT32).at[0];
    ir_value mask = ir_round(b, TRACKER_FRAGMENT_UNIFORM(b, image_palette_mask, 0));
    return tracker_emit_palette_lookup(b, TRACKER_UNIT_IMAGE_PALETTE, index, mask);
}

ir_value tracker_emit_image_index(struct ir_builder *b)
{
    return ir_to_float(b, fetch(b, IR_INT32).at[0]);
}

ir_value tracker_emit_image_depth(struct ir_builder *b)
{
    ir_value depth = ir_to_float(b, fetch(b, IR_INT32).at[0]);
    return ir_divide(b, depth, ir_float(b, 0xFFFFFF));
}
