/* The pieces that lowering adds to a fragment program. */
#pragma once

#include "backends/virgl/shader/lower.h"

struct virgl_emitter {
    struct ir_builder *b;
    const struct virgl_fragment_key *key;
    unsigned first_extra;
    struct virgl_lowered result;
};

/* A member of struct virgl_fragment_extras. */
#define VIRGL_EXTRA(e, type, member)                                                               \
    ir_uniform((e)->b, type, (e)->first_extra + offsetof(struct virgl_fragment_extras, member) / 4)

/* fetch.c */
unsigned virgl_bind_unit(struct virgl_emitter *e, struct virgl_binding binding);
/* One texel of the host's texture, at int32 coordinates within it. Indices come in the first
 * component, as an int32, and depth in all four. */
struct ir_vector virgl_emit_load(struct virgl_emitter *e, unsigned unit, const ir_value at[3]);
struct ir_vector virgl_emit_palette_entry(struct virgl_emitter *e, unsigned unit, ir_value index);
/* What ir_fetch() and ir_sample() mean. */
struct ir_vector virgl_emit_fetch(struct virgl_emitter *e, enum ir_type type, unsigned unit,
                                  ir_value x, ir_value y);
struct ir_vector virgl_emit_host_sample(struct virgl_emitter *e, unsigned unit,
                                        const ir_value at[3]);

/* filter.c: what ir_sample() means, for a texture that is arranged as an atlas. */
struct ir_vector virgl_emit_filtered_sample(struct virgl_emitter *e, unsigned unit,
                                            const ir_value at[3]);

/* figure.c */
void virgl_emit_figure_discards(struct virgl_emitter *e);
ir_value virgl_emit_coverage(struct virgl_emitter *e);
ir_value virgl_emit_sprite_coordinate(struct virgl_emitter *e, unsigned axis);
