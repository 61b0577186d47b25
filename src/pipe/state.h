/* Everything that decides what a draw does, as plain structs.
 * Zero each before filling it, and leave unused fields zero, so that equal states compare equal.
 * Window coordinates start at the lower left. */
#pragma once

#include "ir/shader.h"
#include "pipe/resource.h"
#include "util/rectangle.h"

/* What is rasterised, after polygon modes have had their say. */
enum pipe_shape {
    PIPE_SHAPE_POINT,
    PIPE_SHAPE_LINE,
    PIPE_SHAPE_POLYGON,
    PIPE_SHAPE_RECTANGLE, /* see pipe_rectangle */
    PIPE_SHAPE_COUNT,
};

enum pipe_face {
    PIPE_FACE_FRONT,
    PIPE_FACE_BACK,
};

enum {
    PIPE_MAX_COLOR_TARGETS = 2
};

/* Every image is at least as large as the framebuffer, and all have one sample count. Colour
 * targets share a format, fill the array from the start, and each receive the same fragments. */
struct pipe_framebuffer {
    uint32_t width, height;
    struct pipe_image color[PIPE_MAX_COLOR_TARGETS];
    struct pipe_image depth_stencil;
};

/* window = normalised device coordinate * scale + offset */
struct pipe_viewport {
    float scale[3], offset[3];
};

struct pipe_rasterizer {
    bool cull[2]; /* by face */
    bool front_is_clockwise;
    uint8_t polygon_mode[2];       /* by face: enum pipe_shape */
    bool smooth[PIPE_SHAPE_COUNT]; /* gives IR_SYSTEM_COVERAGE; never with `multisample` */
    bool offset[PIPE_SHAPE_COUNT]; /* offset the depth of polygons drawn as this shape */
    bool point_sprite;             /* points are squares of exactly their size; never smooth */
    bool multisample;              /* only if the framebuffer has samples */
    bool depth_clamp;              /* clamp to the viewport's depth range, instead of clipping */
    bool polygon_stipple;
    uint16_t line_stipple_factor; /* 0 for solid lines */
    uint16_t line_stipple_pattern;
    float point_size, line_width; /* within the screen's limits, but not rounded */
    float offset_factor, offset_units;
    uint32_t stipple_rows[32]; /* pixel (x, y) is bit x % 32 of row y % 32 */
};

enum pipe_stencil_operation {
    PIPE_STENCIL_KEEP,
    PIPE_STENCIL_ZERO,
    PIPE_STENCIL_REPLACE,
    PIPE_STENCIL_INCREMENT,
    PIPE_STENCIL_DECREMENT,
    PIPE_STENCIL_INCREMENT_WRAP,
    PIPE_STENCIL_DECREMENT_WRAP,
    PIPE_STENCIL_INVERT,
};

struct pipe_stencil {
    uint8_t comparison; /* enum ir_comparison, of the reference with the buffer */
    uint8_t on_fail, on_depth_fail, on_pass;
    uint8_t reference, value_mask, write_mask;
};

/* A test is on only if the framebuffer has a depth and stencil image. */
struct pipe_depth_stencil {
    bool depth_test, depth_write; /* no write without the test */
    uint8_t depth_comparison;     /* enum ir_comparison */
    bool stencil_test;
    struct pipe_stencil stencil[2]; /* by face; all but polygons face the front */
};

enum pipe_blend_factor {
    PIPE_FACTOR_ZERO,
    PIPE_FACTOR_SOURCE_COLOR,
    PIPE_FACTOR_SOURCE_ALPHA,
    PIPE_FACTOR_TARGET_COLOR,
    PIPE_FACTOR_TARGET_ALPHA,
    PIPE_FACTOR_CONSTANT_COLOR,
    PIPE_FACTOR_CONSTANT_ALPHA,
    PIPE_FACTOR_SOURCE_ALPHA_SATURATE,
    PIPE_FACTOR_ONE_MINUS = 8, /* added to any of the above but the last */
    PIPE_FACTOR_ONE = PIPE_FACTOR_ONE_MINUS + PIPE_FACTOR_ZERO,
};

enum pipe_blend_operation {
    PIPE_BLEND_ADD,
    PIPE_BLEND_SUBTRACT,
    PIPE_BLEND_REVERSE_SUBTRACT,
    PIPE_BLEND_MINIMUM,
    PIPE_BLEND_MAXIMUM,
};

struct pipe_blend_equation {
    uint8_t operation, source_factor, target_factor;
};

/* How fragments become pixels. */
struct pipe_blend {
    bool blend; /* never with `logic`, or on indices */
    struct pipe_blend_equation color, alpha;
    bool logic;
    /* Bit 0 is the result where source and target are both 1, bit 1 where only the source is,
     * bit 2 where only the target is, and bit 3 where neither is. */
    uint8_t logic_table;
    bool dither; /* of B5G6R5; programs dither indices themselves */
    bool alpha_to_coverage, alpha_to_one;
    uint8_t dropped_samples; /* a bit for each; these three only with `multisample` */
    uint16_t write_mask;     /* bits 0 to 3 for R, G, B and A, or the bits of an index */
    float constant[4];
};

enum pipe_wrap {
    PIPE_WRAP_REPEAT,
    PIPE_WRAP_MIRRORED_REPEAT,
    PIPE_WRAP_CLAMP_TO_EDGE,
    PIPE_WRAP_CLAMP, /* to [0, 1], so that filtering reaches halfway into the border */
    PIPE_WRAP_CLAMP_TO_BORDER,
};

static inline bool pipe_wrap_reaches_border(enum pipe_wrap wrap)
{
    return wrap == PIPE_WRAP_CLAMP || wrap == PIPE_WRAP_CLAMP_TO_BORDER;
}

enum pipe_filter {
    PIPE_FILTER_NONE, /* between levels only */
    PIPE_FILTER_NEAREST,
    PIPE_FILTER_LINEAR,
};

struct pipe_sampler {
    struct pipe_resource *texture;
    struct pipe_resource *palette; /* for indices: B8G8R8A8, 1D, a power of two that masks them */
    uint8_t first_level, last_level;
    uint8_t wrap[3];
    uint8_t minify, magnify, mipmap;
    bool compare;
    uint8_t comparison; /* enum ir_comparison, of r with the texel */
    float lod_bias, min_lod, max_lod;
    float anisotropy;      /* 1 or less for none */
    float border_color[4]; /* as a texel would be stored; depth is in the first */
};

enum pipe_number {
    PIPE_NUMBER_INT8,
    PIPE_NUMBER_UINT8,
    PIPE_NUMBER_INT16,
    PIPE_NUMBER_UINT16,
    PIPE_NUMBER_INT32,
    PIPE_NUMBER_UINT32,
    PIPE_NUMBER_FLOAT,
    PIPE_NUMBER_DOUBLE,
};

static inline unsigned pipe_number_size(enum pipe_number number)
{
    static const uint8_t sizes[] = {1, 1, 2, 2, 4, 4, 4, 8};
    return sizes[number];
}

/* Data in a buffer, or in the program's memory, which is read only during the draw call.
 * It need not be aligned, and nothing is read from beyond the end of a buffer. */
struct pipe_data {
    struct pipe_resource *buffer;
    uintptr_t offset; /* an address, if there is no buffer */
};

struct pipe_vertex_buffer {
    struct pipe_data data;
    uint32_t stride;
};

struct pipe_vertex_element {
    uint8_t number;  /* enum pipe_number */
    uint8_t size;    /* 1 to 4 */
    bool normalized; /* signed values by (2c + 1) / (2^b - 1) */
    bool constant;   /* one value for the whole draw; its buffer's stride is 0 */
};

/* Read only during the draw call. */
struct pipe_uniforms {
    const void *words; /* as many as the programs' `uniform_count` */
};

/* Pointers borrow: whoever fills the state keeps what it names alive, until it names something
 * else and is marked dirty. Only what the programs use needs to be valid. */
struct pipe_state {
    struct pipe_framebuffer framebuffer;
    struct pipe_viewport viewport;
    struct util_rectangle scissor; /* always applies, and lies within the framebuffer */
    struct pipe_rasterizer rasterizer;
    struct pipe_depth_stencil depth_stencil;
    struct pipe_blend blend;
    struct pipe_sampler samplers[IR_MAX_UNITS];
    struct ir_program *vertex_program;
    struct ir_program *fragment_programs[PIPE_SHAPE_COUNT]; /* for the shapes a draw can give */
    struct pipe_uniforms vertex_uniforms, fragment_uniforms;
    struct pipe_vertex_element vertex_elements[IR_MAX_ATTRIBUTES];
    struct pipe_vertex_buffer vertex_buffers[IR_MAX_ATTRIBUTES]; /* one for each element */
};

/* Vertex buffers have no bit: every draw reads them afresh. */
enum pipe_dirty {
    PIPE_DIRTY_FRAMEBUFFER = 1 << 0,
    PIPE_DIRTY_VIEWPORT = 1 << 1,
    PIPE_DIRTY_SCISSOR = 1 << 2,
    PIPE_DIRTY_RASTERIZER = 1 << 3,
    PIPE_DIRTY_DEPTH_STENCIL = 1 << 4,
    PIPE_DIRTY_BLEND = 1 << 5,
    PIPE_DIRTY_SAMPLERS = 1 << 6,
    PIPE_DIRTY_VERTEX_PROGRAM = 1 << 7,
    PIPE_DIRTY_FRAGMENT_PROGRAMS = 1 << 8,
    PIPE_DIRTY_VERTEX_UNIFORMS = 1 << 9,
    PIPE_DIRTY_FRAGMENT_UNIFORMS = 1 << 10,
    PIPE_DIRTY_VERTEX_ELEMENTS = 1 << 11,
    PIPE_DIRTY_ALL = (1 << 12) - 1,
};
