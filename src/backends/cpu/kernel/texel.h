/* Emits the reading and filtering of one level of a texture. */
#pragma once

#include "backends/cpu/kernel/emitter.h"
#include "backends/cpu/resource.h"

/* A texture unit, and a place in its texture. */
struct cpu_lookup {
    const struct cpu_emitter *e;
    struct ir_builder *b;
    const struct cpu_sampler_key *key;
    size_t constants; /* the offset of the unit's */
    unsigned axes;
    ir_value coordinates[3]; /* from 0 to 1 across the texture, before wrapping */
    ir_value face;           /* int32, of a cube */
    ir_value reference;      /* for a depth comparison */
    ir_value is_linear;      /* bool, alike in every lane: else the nearest texel is taken */
};

struct cpu_lookup cpu_lookup_of(const struct cpu_emitter *e, unsigned unit);
ir_value cpu_emit_texture_constant(const struct cpu_lookup *lookup, enum ir_type type,
                                   size_t member);
#define CPU_TEXTURE_CONSTANT(lookup, type, member)                                                 \
    cpu_emit_texture_constant(lookup, type, offsetof(struct cpu_texture_constants, member))

/* Levels count from the first that is sampled, and are alike in every lane. */
ir_value cpu_emit_level_field(const struct cpu_lookup *lookup, ir_value level, enum ir_type type,
                              size_t offset);
#define CPU_LEVEL_FIELD(lookup, level, type, member, axis)                                         \
    cpu_emit_level_field(lookup, level, type,                                                      \
                         offsetof(struct cpu_level_record, member) + (axis) * sizeof(int32_t))

struct ir_vector cpu_emit_filter(const struct cpu_lookup *lookup, ir_value level);

struct ir_vector cpu_emit_fetch(const struct cpu_emitter *e, unsigned unit, bool is_integer,
                                ir_value x, ir_value y);
