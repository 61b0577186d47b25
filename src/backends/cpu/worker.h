/* What one thread needs for its share of the work. Most of its pages are never touched. */
#pragma once

#include "backends/cpu/primitive.h"
#include "geometry/piece.h"

enum {
    CPU_RUN_GROUPS = 128,
    CPU_RUN_ITEMS = 512, /* a run ends once it has this many; one more primitive always fits */
    CPU_WAITING_GROUPS = 384,
    CPU_WAITING_ITEMS = 2048,
};

struct cpu_worker {
    unsigned number; /* 0 for a context's own thread */
    struct exec_group groups[CPU_WAITING_GROUPS + CPU_RUN_GROUPS];
    _Alignas(64) unsigned char items[CPU_WAITING_ITEMS * sizeof(struct cpu_item) +
                                     (CPU_RUN_ITEMS + CPU_TILE_BLOCKS + CPU_BLOCKS_ACROSS) *
                                         sizeof(struct cpu_multisample_item)];
    _Alignas(64) unsigned char shown_colors[CPU_TILE_BLOCKS * CPU_WIDE_BLOCK];
    struct geometry_piece piece;
    struct exec_scratch scratch;
};
