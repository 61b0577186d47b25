/* Masks a colour index to the bits of the colour buffer (section 2.14.6). */
#include "tracker/vertex/index_mask.h"

ir_value tracker_emit_mask_index(struct ir_builder *b, ir_value index, unsigned bits)
{
    /* The remainder comes first, so that even a huge index fits in fixed point. */
    float count = (float)(1U << bits);
    ir_value wraps = ir_floor(b, ir_multiply(b, index, ir_float(b, 1 / count)));
    ir_value remainder = ir_multiply_add(b, wraps, ir_float(b, -count), index);

    /* Rounding may carry out of the top, as when the index was a hair below zero. */
    float one = 1 << TRACKER_INDEX_FRACTION_BITS;
    ir_value fixed = ir_round(b, ir_multiply(b, remainder, ir_float(b, one)));
    fixed = ir_and(b, fixed, ir_int32(b, (1 << (bits + TRACKER_INDEX_FRACTION_BITS)) - 1));
    ir_value scaled = ir_to_float(b, fixed);
    return ir_multiply(b, scaled, ir_float(b, 1 / one));
}
