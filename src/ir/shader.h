/* What vertex and fragment programs see of the pipeline. */
#pragma once

#include "ir/builder.h"

enum {
    IR_MAX_ATTRIBUTES = 20,
    IR_MAX_TEXTURE_COORDINATES = 8,
    IR_MAX_UNITS = 10, /* GL's eight, then two for the image and palette of a pixel rectangle */
    IR_MAX_CLIP_DISTANCES = 6,
};

/* Each number that passes from stage to stage has a slot. It is a float, or else a colour where
 * both stages say so. An input that the vertex program does not write reads as zero. */
enum ir_slot {
    /* Four clip coordinates. A fragment program may write a window depth to the third. */
    IR_SLOT_POSITION = 0,
    /* RGBA, or an index in the first. A fragment program writes four colours, each at least 0, or
     * one int32 index of which the buffer keeps the low bits. */
    IR_SLOT_COLOR = 4,
    IR_SLOT_SECONDARY_COLOR = 8,
    IR_SLOT_FOG = 11,
    IR_SLOT_BACK_COLOR = 12,
    IR_SLOT_BACK_SECONDARY_COLOR = 16,
    IR_SLOT_POINT_SIZE = 19,    /* if not written, the rasterizer state gives it */
    IR_SLOT_TEXTURE = 20,       /* four for each unit */
    IR_SLOT_EDGE_FLAG = 52,     /* zero hides the edge that starts here; if not written, none is */
    IR_SLOT_CLIP_DISTANCE = 53, /* each one written clips where it is negative */
    IR_SLOT_COUNT = IR_SLOT_CLIP_DISTANCE + IR_MAX_CLIP_DISTANCES,
};

enum ir_input_flags {
    IR_INPUT_SLOT_MASK = 0xff,
    IR_INPUT_FLAT = 1 << 8,      /* from the provoking vertex, instead of in perspective */
    IR_INPUT_TWO_SIDED = 1 << 9, /* back faces read the matching IR_SLOT_BACK_* slot */
};

enum ir_system_value {
    IR_SYSTEM_X, /* float: the window position of the pixel's centre, from the lower left */
    IR_SYSTEM_Y,
    IR_SYSTEM_POINT_S,     /* float: 0 to 1 across a point, rightwards */
    IR_SYSTEM_POINT_T,     /* float: 0 to 1 across a point, upwards */
    IR_SYSTEM_COVERAGE,    /* float: how much of the pixel a smooth primitive covers; else 1 */
    IR_SYSTEM_SHOWN_INDEX, /* int32: the index at this pixel, in a palette lookup (pipe_download) */
};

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
