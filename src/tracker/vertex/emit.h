/* The steps of a vertex program, in the order of chapter 2. Each has a file of its own.
 *
 * The builder merges repeats, so a step simply asks again for what another may have computed.
 * Asking for an attribute or a block costs every draw something, so ask only for what is used. */
#pragma once

#include "tracker/vertex/key.h"
#include "tracker/vertex/layout.h"

struct tracker_vertex_emitter {
    struct ir_builder *b;
    const struct tracker_vertex_key *key;
    struct tracker_vertex_layout layout;
    unsigned word_count;
};

/* inputs.c */
struct ir_vector tracker_emit_attribute(struct tracker_vertex_emitter *e,
                                        enum gl_attribute attribute);
struct ir_vector tracker_emit_block_words(struct tracker_vertex_emitter *e,
                                          enum tracker_block_kind kind, unsigned which,
                                          size_t block_size, size_t offset, size_t size);

/* A member of a block, which is a float or an array of at most four. */
#define TRACKER_VECTOR(e, kind, which, member)                                                     \
    tracker_emit_block_words(e, TRACKER_BLOCK_##kind, which, sizeof(tracker_block_##kind),         \
                             offsetof(tracker_block_##kind, member),                               \
                             sizeof((tracker_block_##kind *)NULL)->member)
#define TRACKER_SCALAR(e, kind, which, member) (TRACKER_VECTOR(e, kind, which, member).at[0])

/* vector.c: arithmetic on three components. */
struct ir_vector tracker_emit_zeros(struct ir_builder *b);
struct ir_vector tracker_emit_scale(struct ir_builder *b, struct ir_vector v, ir_value factor);
struct ir_vector tracker_emit_sum(struct ir_builder *b, struct ir_vector u, struct ir_vector v);
struct ir_vector tracker_emit_difference(struct ir_builder *b, struct ir_vector u,
                                         struct ir_vector v);
/* Finite even for a vector of zeros, which tracker_emit_unit() therefore leaves as it is. */
ir_value tracker_emit_inverse_length(struct ir_builder *b, struct ir_vector v);
struct ir_vector tracker_emit_unit(struct ir_builder *b, struct ir_vector v);
ir_value tracker_emit_length(struct ir_builder *b, struct ir_vector v);
/* k[0] + k[1] d + k[2] d^2 */
ir_value tracker_emit_polynomial(struct ir_builder *b, struct ir_vector k, ir_value d);

/* transform.c */
struct ir_vector tracker_emit_transform(struct tracker_vertex_emitter *e,
                                        enum tracker_block_kind matrix, unsigned which,
                                        struct ir_vector v);
struct ir_vector tracker_emit_clip_position(struct tracker_vertex_emitter *e);
struct ir_vector tracker_emit_eye_position(struct tracker_vertex_emitter *e);
/* The eye position in three dimensions, divided by its w. */
struct ir_vector tracker_emit_eye_point(struct tracker_vertex_emitter *e);
ir_value tracker_emit_clip_distance(struct tracker_vertex_emitter *e, unsigned plane);

/* normal.c */
struct ir_vector tracker_emit_eye_normal(struct tracker_vertex_emitter *e);

/* texgen.c */
struct ir_vector tracker_emit_texture_coordinates(struct tracker_vertex_emitter *e, unsigned unit);

/* material.c: `property` is the front material's attribute. */
struct ir_vector tracker_emit_material(struct tracker_vertex_emitter *e, enum gl_attribute property,
                                       enum pipe_face face);

/* lights.c: the light that reaches a face from all sources, before the material has its say. */
struct tracker_light_sums {
    struct ir_vector ambient, diffuse, specular;
};
struct tracker_light_sums tracker_emit_light_sums(struct tracker_vertex_emitter *e,
                                                  enum pipe_face face, ir_value shininess,
                                                  ir_value material_shines);

/* lighting.c and index_lighting.c. The results are not yet clamped or masked. */
struct tracker_colors {
    struct ir_vector primary, secondary;
};
struct tracker_colors tracker_emit_lighting(struct tracker_vertex_emitter *e, enum pipe_face face);
ir_value tracker_emit_index_lighting(struct tracker_vertex_emitter *e, enum pipe_face face);

/* point_size.c */
void tracker_emit_point_size(struct tracker_vertex_emitter *e);
