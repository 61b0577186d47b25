/* Opaque, textured runs wait for one another, so that what a later one hides is never shaded.
 *
 * Before they are shaded, large primitives lower the depth buffer to one step beyond their own
 * depth. That changes no pixel in the end: the nearest fragment still passes, and writes its depth
 * and all of its colour. But the fragments behind it now fail, even if they come first.
 */
#include "backends/cpu/runs.h"

/* In blocks. The pass pays only for a large primitive, and one that has enough before it to hide.
 */
enum {
    LARGE = 12,
    WORTH_HIDING = CPU_TILE_BLOCKS * 7 / 8
};

static void rewind_call(struct cpu_runs *runs)
{
    runs->call.groups = runs->worker->groups;
    runs->call.items = runs->worker->items;
    runs->call.group_count = runs->call.item_count = 0;
}

/* Runs that wait are never multisampled. */
static void skip(struct exec_call *call, uint32_t group_count, uint32_t item_count)
{
    call->groups += group_count;
    call->items = (const struct cpu_item *)call->items + item_count;
}

static void run(struct cpu_runs *runs, struct exec_kernel *kernel, struct cpu_waiting_run part)
{
    struct exec_call *call = &runs->call;
    call->arguments[CPU_ARGUMENT_CONSTANTS] = part.state->constants;
    call->arguments[CPU_ARGUMENT_UNIFORMS] = part.state->uniforms;
    call->group_count = part.group_count;
    call->item_count = part.item_count;
    exec_kernel_run(kernel, call, &runs->worker->scratch);
}

static void lay_depths(struct cpu_runs *runs)
{
    unsigned earlier = 0;
    rewind_call(runs);
    for (unsigned i = 0; i < runs->waiting_count; i++) {
        const struct cpu_draw_state *state = runs->waiting[i].state;
        for (unsigned left = runs->waiting[i].group_count; left; left--) {
            uint32_t size = runs->call.groups->item_count;
            if (size >= LARGE && earlier >= WORTH_HIDING)
                run(runs, state->occluder, (struct cpu_waiting_run){state, 1, size});
            earlier += size >= LARGE ? size : 0;
            skip(&runs->call, 1, size);
        }
    }
}

static void shade_waiting(struct cpu_runs *runs)
{
    if (runs->waiting_count && runs->waiting[0].state->occluder)
        lay_depths(runs);
    rewind_call(runs);
    for (unsigned i = 0; i < runs->waiting_count; i++) {
        struct cpu_waiting_run part = runs->waiting[i];
        run(runs, part.state->kernel, part);
        skip(&runs->call, part.group_count, part.item_count);
        if (part.state->query) {
            atomic_fetch_add_explicit(&part.state->query->samples, runs->constants.samples_passed,
                                      memory_order_relaxed);
            runs->constants.samples_passed = 0;
        }
    }
    runs->waiting_count = 0;
    rewind_call(runs);
}

static void close_run(struct cpu_runs *runs)
{
    struct exec_call *call = &runs->call;
    if (!call->group_count)
        return;
    runs->waiting[runs->waiting_count++] =
        (struct cpu_waiting_run){runs->state, call->group_count, call->item_count};
    skip(call, call->group_count, call->item_count);
    call->group_count = call->item_count = 0;
}

static bool has_room(const struct cpu_runs *runs)
{
    const unsigned char *items = runs->call.items;
    return runs->waiting_count < CPU_WAITING_RUNS &&
           runs->call.groups - runs->worker->groups <= CPU_WAITING_GROUPS &&
           (size_t)(items - runs->worker->items) <= CPU_WAITING_ITEMS * sizeof(struct cpu_item);
}

void cpu_runs_open(struct cpu_runs *runs, const struct cpu_draw_state *state)
{
    close_run(runs);
    const struct cpu_draw_state *first = runs->waiting_count ? runs->waiting[0].state : NULL;
    if (first && !(first->occluder && state->occluder && first->write_mask == state->write_mask &&
                   has_room(runs)))
        shade_waiting(runs);
    runs->state = state;
}

void cpu_runs_shade(struct cpu_runs *runs)
{
    close_run(runs);
    shade_waiting(runs);
}
