/* What a host shader depends on besides its program, and the uniforms that lowering adds.
 * Keys are zeroed before they are filled. */
#pragma once

#include "backends/virgl/shader/arrangement.h"
#include "pipe/state.h"

/* What the host's triangles stand for. All but the first come from the processor (figures.c), with
 * colours chosen and with VIRGL_FIGURE_NUMBERS flat numbers that describe the true shape. A plane
 * is three of them, a x + b y + c, in window coordinates. */
enum virgl_figure {
    VIRGL_FIGURE_NATIVE, /* the host is drawing the primitive itself */
    VIRGL_FIGURE_SOLID,
    VIRGL_FIGURE_SPRITE,         /* planes for s and t */
    VIRGL_FIGURE_SMOOTH_POINT,   /* planes for x and y from the centre, then the radius */
    VIRGL_FIGURE_LINE,           /* a plane for the distance along; at 6, the stipple's phase */
    VIRGL_FIGURE_SMOOTH_LINE,    /* as that, with a plane across; at 7, length and half width */
    VIRGL_FIGURE_SMOOTH_POLYGON, /* a plane for the distance inside each edge */
    VIRGL_FIGURE_BITMAP,         /* the corner's x and y, then three rows of 8 bits in each */
};

enum {
    VIRGL_FIGURE_NUMBERS = 9,
    VIRGL_BITMAP_ROWS = 3 * (VIRGL_FIGURE_NUMBERS - 2),
};

/* The numbers travel in slots that mean nothing once the processor has clipped and chosen faces. */
static inline unsigned virgl_figure_slot(unsigned number)
{
    return number < 6 ? IR_SLOT_BACK_COLOR + 1 + number : IR_SLOT_CLIP_DISTANCE + number - 6;
}

struct virgl_vertex_key {
    /* Without a program, a vertex is the position and then the varyings, packed in slot order. */
    struct util_digest program;
    uint64_t varyings; /* the slots that the fragment shader reads */
    /* Only what the shader must see to: constants, and signed normalised numbers. */
    struct pipe_vertex_element elements[IR_MAX_ATTRIBUTES];
    bool nudges;                          /* see struct virgl_vertex_extras */
    bool sizes_points, rounds_point_size; /* only if the program gives them a size */
};

struct virgl_texture_key {
    uint8_t target;      /* enum pipe_target */
    uint8_t format;      /* enum pipe_format; PIPE_FORMAT_NONE for an unused unit */
    uint8_t arrangement; /* enum virgl_arrangement */
    uint8_t palette_arrangement;
    bool border, compare;
    bool uses_scale;                             /* the level of detail can change the result */
    uint8_t wrap[3];                             /* if the host filters, only PIPE_WRAP_CLAMP */
    uint8_t minify, magnify, mipmap, comparison; /* only if the shader filters */
};

struct virgl_fragment_key {
    struct util_digest program;
    struct virgl_texture_key textures[IR_MAX_UNITS];
    uint8_t figure; /* enum virgl_figure */
    bool polygon_stipple, line_stipple, two_targets;
    bool has_unit_scale; /* section 3.8.8: in points and pixel rectangles, rho is 1 */
};

enum {
    /* A palette lookup finds the index buffer here. */
    VIRGL_UNIT_SHOWN = 1,
    /* A texture and a palette for each unit, or else the stipple. */
    VIRGL_MAX_BINDINGS = 2 * IR_MAX_UNITS,
};

/* What one of the host's texture units must hold. */
struct virgl_binding {
    enum {
        VIRGL_BINDS_TEXTURE,
        VIRGL_BINDS_PALETTE,
        VIRGL_BINDS_STIPPLE, /* 4 by 32 bytes, with the bits of pipe_rasterizer's rows */
    } source;
    uint8_t unit;
    uint8_t host_target; /* enum virgl_target */
    bool holds_integers, compares, filters;
    /* The host lacks GL_CLAMP, so it samples to the border, and these axes are clamped for it. */
    uint8_t clamped_axes; /* a bit for each */
    bool uses_scale;
};

/* These follow the program's own uniforms. */
struct virgl_vertex_extras {
    float nudge[2]; /* added to the x and y of points and lines, in normalised coordinates */
    float constants[IR_MAX_ATTRIBUTES][4]; /* of the constant elements, in order */
};

struct virgl_fragment_extras {
    int32_t index_mask, stipple_pattern;
    float stipple_factor;
    struct virgl_texture_extras {
        float size[3];
        int32_t palette_mask;
        float lod_bias, min_lod, max_lod, first_level, last_level;
        float border_color[4];
    } textures[IR_MAX_UNITS];
};
