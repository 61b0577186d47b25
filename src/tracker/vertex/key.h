/* Everything that a vertex program depends on. A key is zeroed before it is filled and omits what
 * has no effect, so equal programs have equal keys. */
#pragma once

#include "gl/state/attribute.h"

enum {
    /* The factor that fades a small point's alpha. Points that fade have no back colour. */
    TRACKER_SLOT_FADE = IR_SLOT_BACK_COLOR
};

enum tracker_light_flags {
    TRACKER_LIGHT_ENABLED = 1 << 0,
    TRACKER_LIGHT_POSITIONAL = 1 << 1,
    TRACKER_LIGHT_ATTENUATED = 1 << 2,
    TRACKER_LIGHT_SPOT = 1 << 3,
    TRACKER_LIGHT_SPECULAR = 1 << 4,
};

struct tracker_lighting_key {
    /* Materials that follow the colour or index, and others that differ between vertices. */
    uint32_t tracked, varying;      /* a bit for each enum gl_attribute */
    uint8_t lights[GL_LIGHT_COUNT]; /* enum tracker_light_flags */
    bool enabled, local_viewer, separate_specular;
};

struct tracker_coordinates_key {
    uint16_t generation[4]; /* a GL_TEXTURE_GEN_MODE for each of s, t, r and q, or GL_NONE */
    uint16_t has_matrix;
};

struct tracker_vertex_key {
    uint64_t outputs; /* a bit for each enum ir_slot that is wanted, besides the position */
    struct tracker_lighting_key lighting;
    struct tracker_coordinates_key coordinates[GL_UNIT_COUNT];
    uint8_t index_bits;   /* 0 in RGBA */
    bool float_colors;    /* for capture, instead of IR_COLOR */
    bool normalize;       /* rescaling is folded into the normal matrix */
    bool homogeneous_eye; /* the eye w may be other than 1 */
    bool fog_coordinate;  /* instead of the eye z */
    bool fade;
};

/* Bits for `count` slots in a row. */
static inline uint64_t tracker_slots(unsigned first, unsigned count)
{
    return ((UINT64_C(1) << count) - 1) << first;
}
