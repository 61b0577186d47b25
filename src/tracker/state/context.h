/* A GL context together with what the tracker has derived from its state. */
#pragma once

#include "gl/context.h"
#include "tracker/fragment/key.h"
#include "tracker/vertex/program.h"
#include "util/cache.h"

/* What is brought up to date as a whole, in the order in which that happens. */
enum tracker_part {
    TRACKER_PART_SAMPLERS = 1 << 0,
    TRACKER_PART_FRAMEBUFFER = 1 << 1,
    TRACKER_PART_VIEWPORT = 1 << 2,
    TRACKER_PART_SCISSOR = 1 << 3,
    TRACKER_PART_RASTERIZER = 1 << 4,
    TRACKER_PART_DEPTH_STENCIL = 1 << 5,
    TRACKER_PART_BLEND = 1 << 6,
    TRACKER_PART_ENVIRONMENTS = 1 << 7,
    TRACKER_PART_FRAGMENT_UNIFORMS = 1 << 8,
    TRACKER_PART_MODELVIEW_KIND = 1 << 9,
    TRACKER_PART_TEXTURE_MATRIX_KINDS = 1 << 10,
    TRACKER_PART_SHINE = 1 << 11,
    TRACKER_PART_FRAGMENT_KEYS = 1 << 12,
    TRACKER_PART_VERTEX_KEYS = 1 << 13,
    TRACKER_PART_ALL = (1 << 14) - 1,
};

/* A context remembers a vertex program for each use: drawing each shape, and each capture. */
enum {
    TRACKER_USE_CAPTURE = PIPE_SHAPE_POLYGON + 1, /* plus an enum gl_capture_detail */
    TRACKER_USE_COUNT = TRACKER_USE_CAPTURE + GL_CAPTURE_ALL + 1,
};

/* What keys need to know of a draw's vertices, with a bit for each enum gl_attribute. */
struct tracker_vertex_traits {
    uint32_t varying;
    uint32_t unusual; /* a w or q that may not be 1, or an edge flag that may be false */
};

/* What keys need to know of a unit's texture. */
struct tracker_texture_traits {
    uint16_t base_format; /* GL_NONE if there is no texture */
    uint8_t target;       /* enum gl_texture_target */
    bool compares, blends_texels, is_srgb;
};

/* The last key that was built, and the last program that was found. */
struct tracker_vertex_choice {
    struct tracker_vertex_key key;
    struct tracker_vertex_program *program;
    bool matches_key;
};

struct tracker_fragment_choice {
    struct tracker_fragment_key key;
    struct ir_program *program;
    bool matches_key;
};

/* Colours that the tracker keeps as a texture of one row. */
struct tracker_kept_palette {
    struct pipe_resource *resource;
    uint32_t *colors;
};

/* Pointers to programs and resources hold references. So do the framebuffer and GL's samplers in
 * the pipe context's state. */
struct tracker {
    struct gl_context gl;
    uint32_t pending;       /* enum tracker_part: what is out of date */
    uint32_t uniform_dirty; /* enum gl_dirty: what the vertex uniforms have not yet seen */
    const struct gl_render_target *target;

    /* Facts that keys depend on, drawn from state that changes much more often than they do. */
    struct tracker_vertex_traits vertices;
    struct tracker_texture_traits textures[GL_UNIT_COUNT];
    struct tracker_unit_key units[GL_UNIT_COUNT];
    uint8_t textured_units, matrix_units, projective_matrix_units; /* a bit for each */
    uint8_t image;                                                 /* enum tracker_image */
    bool projective_modelview, material_shines, needs_color, needs_alpha;

    /* A bit for each use or shape whose program is known to match the state. */
    uint8_t fresh_vertex_uses, fresh_fragment_shapes;
    struct tracker_vertex_choice vertex_choices[TRACKER_USE_COUNT];
    struct tracker_vertex_program *vertex_program; /* the one that the pipe state names */
    struct tracker_fragment_choice fragment_choices[PIPE_SHAPE_COUNT];
    struct util_cache vertex_programs, fragment_programs;

    struct tracker_fragment_uniforms fragment_uniforms;
    float vertex_uniforms[TRACKER_MAX_VERTEX_UNIFORMS];

    /* Each is made at first use. */
    struct pipe_resource *identity_palettes[2]; /* for 8 and 16 bits */
    struct tracker_kept_palette shown_palette;
    struct ir_program *palette_lookup;
    uint32_t palette_lookup_size;
    struct geometry_capture *capture;
    struct gl_captured_vertex *captured;
    unsigned captured_capacity;
};

static inline struct tracker *tracker_of(struct gl_context *context)
{
    return UTIL_CONTAINER(context, struct tracker, gl);
}

/* Copies `size` bytes if they differ, and says whether they did. */
UTIL_INLINE bool tracker_replace(void *kept, const void *value, size_t size)
{
    if (memcmp(kept, value, size) == 0)
        return false;
    memcpy(kept, value, size);
    return true;
}

/* Sets a member of the pipe state, and its dirty bit if that is a change. */
#define TRACKER_SET_PIPE(tracker, member, value, bit)                                              \
    ((tracker)->gl.pipe->dirty |=                                                                  \
     tracker_replace(&(tracker)->gl.pipe->state.member, &(value), sizeof(value)) ? (bit) : 0)

/* GL_NEVER to GL_ALWAYS are in the order of enum ir_comparison. */
static inline enum ir_comparison tracker_comparison(GLenum function)
{
    return (enum ir_comparison)(function - GL_NEVER);
}

/* The alpha test, or in colour-index mode EXT_index_func's. */
static inline const struct gl_reference_test *tracker_fragment_test(const struct gl_context *gl)
{
    return gl_is_index_mode(gl) ? &gl->color.index_test : &gl->color.alpha_test;
}

static inline bool tracker_is_black(const float color[3])
{
    return color[0] == 0 && color[1] == 0 && color[2] == 0;
}

/* Whether constant, linear and quadratic factors, of a light or of points, change anything. */
static inline bool tracker_attenuates(const float factors[3])
{
    return factors[0] != 1 || factors[1] != 0 || factors[2] != 0;
}
