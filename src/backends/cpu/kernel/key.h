/* All that a fragment kernel depends on. What does not apply is zero. */
#pragma once

#include "geometry/vertex.h"

struct cpu_sampler_key {
    uint8_t target, format;
    uint8_t wrap[3];
    uint8_t minify, magnify, mipmap;
    uint8_t comparison; /* plus one; 0 for none */
    uint8_t taps;       /* of anisotropic filtering; 0 for none */
    bool has_border;
    bool repeats_by_mask; /* every axis that repeats is a power of two long */
    bool has_table;       /* its palette, or else the texture, is a row of IR_TABLE_SIZE colours */
};

struct cpu_stencil_key {
    uint8_t comparison, on_fail, on_depth_fail, on_pass;
};

struct cpu_key {
    struct util_digest program;
    struct geometry_layout layout;
    uint8_t shape;
    uint8_t samples;
    bool multisample, smooth, point_sprite, offset, counts;
    bool is_lookup; /* shows indices: every pixel is covered, and there is no primitive */

    bool depth_test, depth_write, stencil_test;
    uint8_t depth_comparison;
    struct cpu_stencil_key stencil[2];

    uint8_t color_format, color_count;
    uint8_t write_mask; /* of RGBA; that of an index is a constant */
    bool masks_index;
    bool blend, logic, dither, alpha_to_coverage, alpha_to_one;
    uint8_t logic_table, dropped_samples;
    struct pipe_blend_equation color, alpha;

    struct cpu_sampler_key samplers[IR_MAX_UNITS];
};

enum {
    CPU_MAX_ANISOTROPY = 4
};

/* Sets all but `layout` and `counts`. */
void cpu_key_init(struct cpu_key *key, const struct pipe_state *state, enum pipe_shape shape);
void cpu_key_init_lookup(struct cpu_key *key, const struct ir_program *program,
                         const struct pipe_sampler *palette);
