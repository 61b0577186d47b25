/* The uniforms of vertex programs. They come in blocks, and a program packs only those that it
 * reads, so that a draw hands the back end few words. */
#pragma once

#include "gl/state/attribute.h"

struct tracker_matrix_block {
    float columns[4][4];
};

struct tracker_normal_block {
    float columns[3][3]; /* of the inverse transpose, rescaled if that is enabled */
};

struct tracker_material_block {
    float value[4]; /* of one property of one face */
};

struct tracker_scene_block {
    float ambient[3];
};

struct tracker_light_block {
    float ambient[3], diffuse[3], specular[3];
    float position[3]; /* divided by w, or else the unit direction */
    float halfway[3];  /* the unit half vector, if both light and viewer are at infinity */
};

struct tracker_falloff_block {
    float attenuation[3];
    float spot_direction[3], spot_exponent, spot_cosine; /* a unit vector */
};

struct tracker_texgen_block {
    float planes[4][4]; /* each in the space that its coordinate's mode names */
};

struct tracker_clip_block {
    float equation[4];
};

struct tracker_point_block {
    float size, minimum, maximum, fade_threshold;
    float attenuation[3];
};

/* X(kind, struct, how many there are) */
#define TRACKER_BLOCKS(X)                                                                          \
    X(CLIP_MATRIX, tracker_matrix_block, 1)                                                        \
    X(MODELVIEW, tracker_matrix_block, 1)                                                          \
    X(NORMAL_MATRIX, tracker_normal_block, 1)                                                      \
    X(MATERIAL, tracker_material_block, GL_ATTRIBUTE_COUNT - GL_ATTRIBUTE_EMISSION)                \
    X(SCENE, tracker_scene_block, 1)                                                               \
    X(LIGHT, tracker_light_block, GL_LIGHT_COUNT)                                                  \
    X(FALLOFF, tracker_falloff_block, GL_LIGHT_COUNT)                                              \
    X(TEXGEN, tracker_texgen_block, GL_UNIT_COUNT)                                                 \
    X(TEXTURE_MATRIX, tracker_matrix_block, GL_UNIT_COUNT)                                         \
    X(CLIP_PLANE, tracker_clip_block, GL_CLIP_PLANE_COUNT)                                         \
    X(POINT, tracker_point_block, 1)

#define TRACKER_BLOCK_KIND(kind, type, count) TRACKER_BLOCK_##kind,
#define TRACKER_BLOCK_TYPE(kind, type, count) typedef struct type tracker_block_##kind;
#define TRACKER_BLOCK_WORDS(kind, type, count) struct type kind[count];
#define TRACKER_BLOCK_TALLY(kind, type, count) char kind[count];

enum tracker_block_kind {
    TRACKER_BLOCKS(TRACKER_BLOCK_KIND)
};

TRACKER_BLOCKS(TRACKER_BLOCK_TYPE)

enum {
    TRACKER_MAX_BLOCKS = sizeof(struct {TRACKER_BLOCKS(TRACKER_BLOCK_TALLY)}),
    TRACKER_MAX_VERTEX_UNIFORMS = sizeof(struct {TRACKER_BLOCKS(TRACKER_BLOCK_WORDS)}) / 4,
};

/* Where a program expects one block. */
struct tracker_block_place {
    uint8_t kind;  /* enum tracker_block_kind */
    uint8_t which; /* the attribute, light, unit or plane */
    uint16_t first_word;
};
