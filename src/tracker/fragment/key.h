/* Everything that a fragment program depends on, and the uniforms that it reads.
 * A key is zeroed before it is filled and omits what has no effect, so equal programs have equal
 * keys. Fields of 16 bits hold GL enumerants. */
#pragma once

#include "gl/state/types.h"
#include "ir/shader.h"

/* The units after GL's own. */
enum {
    TRACKER_UNIT_IMAGE = GL_UNIT_COUNT,
    TRACKER_UNIT_IMAGE_PALETTE,
};

/* Where a pixel rectangle's fragments get something other than the raster position's. */
enum tracker_image {
    TRACKER_IMAGE_NONE,
    TRACKER_IMAGE_COLOR,
    TRACKER_IMAGE_INDEX,
    TRACKER_IMAGE_DEPTH,
};

struct tracker_combiner_key {
    uint16_t function;
    uint16_t source[3]; /* never GL_TEXTURE, which is spelled with its unit; 0 if unused */
    uint16_t operand[3];
    uint16_t doublings;
};

struct tracker_unit_key {
    uint16_t base_format; /* GL_NONE if the unit has no texture */
    uint16_t mode;        /* GL_NONE if the fragment passes through unchanged */
    uint16_t is_srgb;     /* wide, as a key has no padding */
    uint8_t coordinates;  /* how many of s, t and r the sampler reads */
    bool projective;      /* q may be other than 1 */
    bool sprite;          /* the coordinates run across the point */
    bool blends_texels;   /* of an index texture: the result may lie between two indices */
    struct tracker_combiner_key rgb, alpha;
};

struct tracker_fragment_key {
    struct tracker_unit_key units[GL_UNIT_COUNT];
    uint16_t fog_mode;    /* GL_NONE for no fog */
    bool fog_from_depth;  /* the fog slot holds a signed eye z */
    uint8_t index_bits;   /* 0 in RGBA */
    uint8_t image;        /* enum tracker_image */
    uint8_t test;         /* enum ir_comparison, of the alpha test or the index test */
    bool flat, two_sided; /* of the colours or the index */
    bool color_sum;
    bool coverage;                 /* the primitive is antialiased */
    bool fade;                     /* TRACKER_SLOT_FADE scales alpha */
    bool dither;                   /* of indices */
    bool needs_color, needs_alpha; /* what nothing later reads is left constant */
};

/* Programs for all shapes share these. The commonest come first, as only a prefix is read. */
struct tracker_fragment_uniforms {
    float test_reference;
    float fog_scale, fog_offset; /* see fragment/fog.c */
    float fog_color[3];          /* or the fog index, in the first */
    float image_origin[2], image_zoom[2], image_palette_mask;
    float environment_colors[GL_UNIT_COUNT][4];
};

/* NULL means no memory. */
struct ir_program *tracker_fragment_program_create(const struct tracker_fragment_key *key);
