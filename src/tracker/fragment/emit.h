/* The steps of a fragment program, in the order of chapter 3. Each has a file of its own. */
#pragma once

#include "tracker/fragment/key.h"

/* Word `word` of a member of struct tracker_fragment_uniforms. */
#define TRACKER_FRAGMENT_UNIFORM(b, member, word)                                                  \
    ir_uniform(b, IR_FLOAT, offsetof(struct tracker_fragment_uniforms, member) / 4 + (word))

/* What a unit's environment can draw on. All are colours. */
struct tracker_environment_sources {
    struct ir_vector primary, previous, constant;
    struct ir_vector texels[GL_UNIT_COUNT];
};

/* image.c */
struct ir_vector tracker_emit_image_color(struct ir_builder *b, enum tracker_image image);
ir_value tracker_emit_image_index(struct ir_builder *b);
ir_value tracker_emit_image_depth(struct ir_builder *b);

/* texel.c */
struct ir_vector tracker_emit_texel(struct ir_builder *b, const struct tracker_unit_key *key,
                                    unsigned unit);
ir_value tracker_emit_texel_index(struct ir_builder *b, const struct tracker_unit_key *key,
                                  unsigned unit);

/* texture_function.c */
struct ir_vector tracker_emit_texture_function(struct ir_builder *b,
                                               const struct tracker_unit_key *key,
                                               struct ir_vector fragment, struct ir_vector texel,
                                               struct ir_vector constant);
ir_value tracker_emit_index_texture_function(struct ir_builder *b, GLenum mode, ir_value fragment,
                                             ir_value texel);

/* combine.c */
struct ir_vector tracker_emit_combine(struct ir_builder *b, const struct tracker_unit_key *key,
                                      const struct tracker_environment_sources *sources);

/* fog.c */
struct ir_vector tracker_emit_fog(struct ir_builder *b, const struct tracker_fragment_key *key,
                                  struct ir_vector color);
ir_value tracker_emit_index_fog(struct ir_builder *b, const struct tracker_fragment_key *key,
                                ir_value index);

/* The input flags of a fragment's colours or index. */
static inline unsigned tracker_shading_flags(const struct tracker_fragment_key *key)
{
    return (key->flat ? IR_INPUT_FLAT : 0) | (key->two_sided ? IR_INPUT_TWO_SIDED : 0);
}

/* rgba.c and index.c: all the steps, for each colour mode. */
void tracker_emit_rgba_fragment(struct ir_builder *b, const struct tracker_fragment_key *key);
void tracker_emit_index_fragment(struct ir_builder *b, const struct tracker_fragment_key *key);
