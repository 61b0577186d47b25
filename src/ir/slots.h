/* The numbering of a shader's inputs and outputs. */
#pragma once

enum {
    IR_MAX_ATTRIBUTES = 22,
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

enum {
    IR_SLOT_BACK_DISTANCE = IR_SLOT_BACK_COLOR - IR_SLOT_COLOR
};

/* The immediate of a fetch is its unit, with a flag. */
enum {
    IR_UNIT_MASK = 0xff,
    IR_FETCH_INTEGER = 1 << 8
};

enum ir_input_flags {
    IR_INPUT_SLOT_MASK = 0xff,
    IR_INPUT_FLAT = 1 << 8,      /* from the provoking vertex, instead of in perspective */
    IR_INPUT_TWO_SIDED = 1 << 9, /* back faces read the matching IR_SLOT_BACK_* slot */
};

enum ir_system_value {
    IR_SYSTEM_X, /* float: the window position of the pixel's centre, from the lower left */
    IR_SYSTEM_Y,
    IR_SYSTEM_PHASE_X, /* float: the same, less any multiple of 4, which makes patterns cheaper */
    IR_SYSTEM_PHASE_Y,
    IR_SYSTEM_POINT_S,     /* float: 0 to 1 across a point, rightwards */
    IR_SYSTEM_POINT_T,     /* float: 0 to 1 across a point, upwards */
    IR_SYSTEM_COVERAGE,    /* float: how much of the pixel a smooth primitive covers; else 1 */
    IR_SYSTEM_SHOWN_INDEX, /* int32: the index at this pixel, in a palette lookup (pipe_download) */
};
