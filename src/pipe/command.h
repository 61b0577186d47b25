/* The work that a context can be given: draws, clears and transfers. */
#pragma once

#include "pipe/state.h"

enum pipe_primitive {
    PIPE_POINTS,
    PIPE_LINES,
    PIPE_LINE_LOOP,
    PIPE_LINE_STRIP,
    PIPE_TRIANGLES,
    PIPE_TRIANGLE_STRIP,
    PIPE_TRIANGLE_FAN,
    PIPE_QUADS,
    PIPE_QUAD_STRIP,
    PIPE_POLYGON,
};

/* What a primitive is before polygon modes. */
static inline enum pipe_shape pipe_primitive_shape(enum pipe_primitive primitive)
{
    if (primitive == PIPE_POINTS)
        return PIPE_SHAPE_POINT;
    return primitive <= PIPE_LINE_STRIP ? PIPE_SHAPE_LINE : PIPE_SHAPE_POLYGON;
}

/* Vertices, or indices if the draw has them. Those that complete no primitive are ignored. */
struct pipe_range {
    uint32_t primitive;
    uint32_t start, count;
};

/* Many ranges in one draw cost much less than a draw for each. They all have one shape. */
struct pipe_draw {
    const struct pipe_range *ranges;
    uint32_t range_count;
    uint32_t index_size; /* 0, 1, 2 or 4 */
    struct pipe_data indices;
    int32_t base_vertex; /* added to each index */
};

/* Fragments for a rectangle of pixels, all at one depth and with the same inputs. It is scissored,
 * but not transformed, clipped, culled or stippled. */
struct pipe_rectangle {
    struct util_rectangle area;
    float depth;
    const float *inputs; /* by slot */
    /* If not NULL, pixel (x0 + x, y0 + y) is drawn only if bit x % 8 of byte x / 8 of row y is set,
     * counting from the lowest bit. Read only during the call. */
    const uint8_t *bitmap;
    size_t bitmap_stride;
};

/* Clears an area of the state's framebuffer. No other state applies. */
struct pipe_clear {
    struct util_rectangle area; /* within the framebuffer */
    uint16_t color_mask;        /* as pipe_blend's `write_mask` */
    bool depth_mask;
    uint8_t stencil_mask;
    uint32_t color;         /* a pixel in the colour targets' format */
    uint32_t depth_stencil; /* a Z24S8 pixel */
};

/* An area of an image, and its pixels in memory in the resource's own format.
 * With a border, the area and a 3D texture's layer may reach one texel outside. */
struct pipe_transfer {
    struct pipe_image image;
    struct util_rectangle area;
    void *pixels;       /* of the area's bottom row */
    ptrdiff_t stride;   /* negative for memory that has the top row first */
    bool swap_red_blue; /* B8G8R8A8 only: memory holds R8G8B8A8 */
};

/* Every sample of a pixel receives its value. */
struct pipe_upload {
    struct pipe_transfer transfer;
    bool keep_depth, keep_stencil; /* Z24S8 only */
};

/* From one area to another, of B8G8R8A8 or of Z24S8. They may overlap. If their sizes differ, the
 * pixels are stretched; neither image then has samples or a border, and `from_area` may run
 * backwards to mirror them. Samples are treated as by a download and an upload. */
struct pipe_copy {
    struct pipe_image to, from;
    struct util_rectangle to_area, from_area;
    bool keep_depth, keep_stencil;
    bool linear, opaque; /* of colours: the filter, and whether alpha becomes 1 */
};

/* Colour samples are averaged; anything else comes from the first sample. */
struct pipe_download {
    struct pipe_transfer transfer;
    /* If not NULL, the image is a surface of indices and memory receives B8G8R8A8: the output of
     * this fragment program, which reads IR_SYSTEM_SHOWN_INDEX and fetches `palette` as unit 0. */
    struct ir_program *lookup;
    struct pipe_resource *palette;
    /* The next command but uploads will be another download, or finish(), and the pixels are not
     * needed until that returns. A back end may then do both in one pass. */
    bool has_sequel;
};
