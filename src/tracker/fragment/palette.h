/* The lookup that turns colour indices into colours. */
#pragma once

#include "ir/shader.h"

/* The entry of a unit's one-row texture that `index & mask` selects. Both are int32. */
struct ir_vector tracker_emit_palette_lookup(struct ir_builder *b, unsigned unit, ir_value index,
                                             ir_value mask);

/* The program that shows an index buffer (see pipe_download) through a palette whose size is a
 * power of two. NULL means no memory. */
struct ir_program *tracker_palette_program_create(uint32_t size);
