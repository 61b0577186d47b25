/* Emits where a pixel is within its primitive, and what varies linearly across it. */
#pragma once

#include "backends/cpu/kernel/emitter.h"

/* Something that is linear on the screen. */
struct cpu_plane {
    ir_value at_first, slopes[2];
};

/* How many vertices have a weight. */
unsigned cpu_weight_count(const struct cpu_emitter *e);
ir_value cpu_emit_vertex(const struct cpu_emitter *e, unsigned number);
ir_value cpu_emit_word(const struct cpu_emitter *e, enum ir_type type, ir_value vertex_address,
                       unsigned number);
ir_value cpu_emit_gradient(const struct cpu_emitter *e, unsigned weight, unsigned axis);
ir_value cpu_emit_place_in_block(struct ir_builder *b, unsigned axis);
/* The pixel's centre, less `origin`. Every term is a whole number of subpixels, so it is exact,
 * and a pixel gets the same values whichever tile or block it is in. */
ir_value cpu_emit_place(const struct cpu_emitter *e, unsigned axis, ir_value origin);
/* From the first vertex to the pixel's centre. */
ir_value cpu_emit_offset(const struct cpu_emitter *e, unsigned axis);
ir_value cpu_evaluate_plane(const struct cpu_emitter *e, struct cpu_plane plane);
struct cpu_plane cpu_weight_plane(const struct cpu_emitter *e, unsigned weight, ir_value scale);
struct cpu_plane cpu_constant_plane(const struct cpu_emitter *e, ir_value value);
/* Adds a weight's plane, times `scale`. */
void cpu_add_weight(const struct cpu_emitter *e, struct cpu_plane *plane, unsigned weight,
                    ir_value scale);
struct cpu_plane cpu_word_plane(const struct cpu_emitter *e, unsigned number, float scale);
ir_value cpu_emit_sample_place(const struct cpu_emitter *e, unsigned sample, unsigned axis);
