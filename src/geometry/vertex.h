/* Vertices as the vertex kernel leaves them, and what it reads to make them. */
#pragma once

#include "ir/kernel.h"
#include "pipe/state.h"

/* A colour is held as an integer. */
union geometry_word {
    float real;
    int32_t integer;
};

/* A vertex is these words, then one for each slot in its layout. */
enum {
    GEOMETRY_X, /* integer: window coordinates with GEOMETRY_SUBPIXEL_BITS of fraction */
    GEOMETRY_Y,
    GEOMETRY_Z,
    GEOMETRY_INVERSE_W,
    GEOMETRY_FIRST_SLOT,
    GEOMETRY_MAX_WORDS = 56,
};

enum {
    GEOMETRY_SUBPIXEL_BITS = 8,
    GEOMETRY_PIXEL = 1 << GEOMETRY_SUBPIXEL_BITS
};

/* In place of x, for a vertex that needs clipping: the common path then needs no other test. */
enum {
    GEOMETRY_OUTSIDE = INT32_MIN
};

/* How far from the viewport's centre a filled polygon may reach unclipped, in pixels. It bounds
 * the differences of coordinates, so that edge functions fit their integers. */
enum {
    GEOMETRY_GUARD_BAND = 8192
};

struct geometry_layout {
    uint64_t slots, color_slots;
};

static inline struct geometry_layout geometry_layout_of(uint64_t slots, uint64_t color_slots)
{
    uint64_t varying = (UINT64_C(1) << IR_SLOT_CLIP_DISTANCE) - (1 << IR_SLOT_COLOR);
    return (struct geometry_layout){slots & varying, color_slots & slots & varying};
}

static inline bool geometry_has_slot(struct geometry_layout layout, unsigned slot)
{
    return layout.slots >> slot & 1;
}

static inline unsigned geometry_word_of(struct geometry_layout layout, unsigned slot)
{
    return GEOMETRY_FIRST_SLOT + __builtin_popcountll(layout.slots & ((UINT64_C(1) << slot) - 1));
}

/* In words. */
static inline unsigned geometry_stride(struct geometry_layout layout)
{
    return util_align(geometry_word_of(layout, IR_SLOT_COUNT), 4);
}

/* A vertex's code has a bit for each plane that it is outside. */
enum geometry_plane {
    GEOMETRY_PLANE_SIDES = 0, /* -x, +x, -y, +y */
    GEOMETRY_PLANE_NEAR = 4,
    GEOMETRY_PLANE_FAR,
    GEOMETRY_PLANE_USER,
    GEOMETRY_PLANE_COUNT = GEOMETRY_PLANE_USER + IR_MAX_CLIP_DISTANCES,
    GEOMETRY_PLANE_EYE = GEOMETRY_PLANE_COUNT, /* w is not positive: no plane of its own */
};

/* The vertex kernel's item: which elements to fetch, and what only clipping needs of the results.
 */
struct geometry_block {
    _Alignas(64) uint32_t elements[IR_LANES];
    float clip[4][IR_LANES];
    uint32_t codes[IR_LANES];
    uint32_t number;
    _Alignas(64) float distances[IR_MAX_CLIP_DISTANCES][IR_LANES];
};

struct geometry_constants {
    struct pipe_viewport viewport; /* x and y in subpixels */
    float sides[2];                /* the limits of |x / w| and |y / w| */
    struct geometry_array {
        const unsigned char *base;
        uint32_t stride;
    } arrays[IR_MAX_ATTRIBUTES];
};

enum geometry_argument {
    GEOMETRY_ARGUMENT_CONSTANTS,
    GEOMETRY_ARGUMENT_UNIFORMS,
    GEOMETRY_ARGUMENT_VERTICES,
};

/* All that a vertex kernel depends on. */
struct geometry_key {
    struct util_digest program;
    struct pipe_vertex_element elements[IR_MAX_ATTRIBUTES];
    uint64_t depth_clamp;
};
