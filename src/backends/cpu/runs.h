/* A tile's runs: blocks that share a state, which one call of its kernel shades. */
#pragma once

#include "backends/cpu/worker.h"

enum {
    CPU_WAITING_RUNS = 32
};

struct cpu_runs {
    struct cpu_worker *worker;
    struct cpu_tile_constants constants;
    /* The run that is open. Its next group and items go after those that the call has. */
    const struct cpu_draw_state *state;
    struct exec_call call;

    unsigned waiting_count;
    struct cpu_waiting_run {
        const struct cpu_draw_state *state;
        uint32_t group_count, item_count;
    } waiting[CPU_WAITING_RUNS];
};

/* There is room here for the items of one primitive, unless the run is full. */
static inline void *cpu_runs_next_item(const struct cpu_runs *runs, size_t item_size)
{
    return (unsigned char *)runs->call.items + runs->call.item_count * item_size;
}

static inline bool cpu_runs_is_full(const struct cpu_runs *runs)
{
    return runs->call.group_count == CPU_RUN_GROUPS || runs->call.item_count >= CPU_RUN_ITEMS;
}

/* Adds a primitive whose items have been written, unless it has none. */
static inline void cpu_runs_add(struct cpu_runs *runs, const struct cpu_primitive *primitive,
                                unsigned item_count)
{
    struct exec_call *call = &runs->call;
    ((struct exec_group *)call->groups)[call->group_count] =
        (struct exec_group){primitive, item_count};
    call->group_count += item_count != 0;
    call->item_count += item_count;
}

/* Ends the open run, and opens one with this state. Earlier runs may be left waiting. */
void cpu_runs_open(struct cpu_runs *runs, const struct cpu_draw_state *state);
/* Shades all that there are. The open one keeps its state. */
void cpu_runs_shade(struct cpu_runs *runs);
