/* Masks a colour index to the bits of the colour buffer (section 2.14.6). */
#pragma once

#include "ir/builder.h"

enum {
    TRACKER_INDEX_FRACTION_BITS = 8
};

/* Takes and gives a float, whose fraction is kept to the precision of fixed point. */
ir_value tracker_emit_mask_index(struct ir_builder *b, ir_value index, unsigned bits);
