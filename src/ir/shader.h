/* What vertex and fragment programs see of the pipeline. */
#pragma once

#include "ir/builder.h"
#include "ir/slots.h"

/* Word `index` of the stage's uniforms, as IR_FLOAT or IR_INT32. */
ir_value ir_uniform(struct ir_builder *b, enum ir_type type, unsigned index);
/* A float from a vertex element. Components that it lacks are 0, 0, 0, 1. */
ir_value ir_attribute(struct ir_builder *b, unsigned element, unsigned component);
ir_value ir_input(struct ir_builder *b, enum ir_type type, unsigned slot, unsigned flags);
ir_value ir_system(struct ir_builder *b, enum ir_system_value which);
void ir_output(struct ir_builder *b, unsigned slot, ir_value value);
void ir_discard(struct ir_builder *b, ir_value condition);

/* Filters a unit's texture, as its sampler says, at coordinates already divided by q. Gives four
 * colours. A depth texture gives its depth, or its comparison with `r`, in all four. A texture of
 * indices gives entries of the sampler's palette, looked up before filtering. */
struct ir_vector ir_sample(struct ir_builder *b, unsigned unit, ir_value s, ir_value t, ir_value r);

/* Texel (x, y) of level 0 of a unit's texture, unfiltered; int32 coordinates are clamped to it.
 * With IR_COLOR, gives four colours. With IR_INT32, gives an index or 24-bit depth in the first. */
struct ir_vector ir_fetch(struct ir_builder *b, enum ir_type type, unsigned unit, ir_value x,
                          ir_value y);

/* Within a few parts in a million. The logarithm of zero or less is very negative, but finite. */
ir_value ir_exp2(struct ir_builder *b, ir_value x);
ir_value ir_log2(struct ir_builder *b, ir_value x);

/* Clamps a float to [0, 1]. */
ir_value ir_to_color(struct ir_builder *b, ir_value x);
ir_value ir_from_color(struct ir_builder *b, ir_value x);
/* Rounds a colour to the nearest that 8 bits hold, so that comparisons agree with the buffer. */
ir_value ir_to_byte(struct ir_builder *b, ir_value x);
