/* Gathers a call's items into spans, as decoding a step costs several times what one item does.
 *
 * A large group fills spans by itself. The items of small groups are sorted into waves: the first
 * item of each key, then the second, and so on. A wave's items touch different memory, so they can
 * share spans, and each piece of memory still sees its items in order. */
#include "exec/span.h"

#define RUN UTIL_SIMD_NAME(exec_run_steps)

enum {
    MOST_WAITING = 255
};

struct waiting {
    unsigned count;
    struct {
        const void *group, *item;
    } at[MOST_WAITING];
};

static void run_group(const struct exec_plan *plan, struct span *span, struct exec_group group,
                      const unsigned char *items)
{
    span->count = UTIL_MIN(group.item_count, plan->span);
    for (size_t i = 0; i < span->count; i++)
        span->groups[i] = group.pointer;
    RUN(plan, IR_RATE_GROUP, span);
    for (size_t remaining = group.item_count; remaining; remaining -= span->count) {
        span->count = UTIL_MIN(remaining, plan->span);
        for (size_t i = 0; i < span->count; i++, items += plan->item_size)
            span->items[i] = items;
        RUN(plan, IR_RATE_ITEM, span);
    }
}

static void run_waves(const struct exec_plan *plan, struct span *span, struct waiting *waiting)
{
    /* Each wave is a list, linked by numbers that count from 1. */
    uint8_t seen[EXEC_KEYS] = {0};
    uint8_t latest[MOST_WAITING + 1] = {0};
    uint8_t earlier[MOST_WAITING];
    for (unsigned i = 0; i < waiting->count; i++) {
        unsigned wave = seen[*(const u16 *)waiting->at[i].item % EXEC_KEYS]++;
        earlier[i] = latest[wave];
        latest[wave] = i + 1;
    }
    for (unsigned wave = 0; latest[wave]; wave++) {
        for (unsigned next = latest[wave]; next;) {
            for (span->count = 0; next && span->count < plan->span; next = earlier[next - 1]) {
                span->groups[span->count] = waiting->at[next - 1].group;
                span->items[span->count++] = waiting->at[next - 1].item;
            }
            RUN(plan, IR_RATE_GROUP, span);
            RUN(plan, IR_RATE_ITEM, span);
        }
    }
    waiting->count = 0;
}

void UTIL_SIMD_NAME(exec_interpret)(const struct exec_plan *plan, const struct exec_call *call,
                                    struct exec_scratch *scratch)
{
    struct span span = {
        .call = call, .registers = scratch->bytes, .count = UTIL_MIN(call->item_count, plan->span)};
    RUN(plan, IR_RATE_CALL, &span);
    struct waiting waiting;
    waiting.count = 0;
    const unsigned char *items = call->items;
    for (unsigned i = 0; i < call->group_count; i++) {
        struct exec_group group = call->groups[i];
        bool is_large = call->group_count == 1 || group.item_count >= 2 * plan->span;
        if (waiting.count && (is_large || waiting.count + group.item_count > MOST_WAITING))
            run_waves(plan, &span, &waiting);
        if (is_large)
            run_group(plan, &span, group, items);
        for (size_t n = 0; !is_large && n < group.item_count; n++) {
            waiting.at[waiting.count].group = group.pointer;
            waiting.at[waiting.count++].item = items + n * plan->item_size;
        }
        items += (size_t)group.item_count * plan->item_size;
    }
    if (waiting.count)
        run_waves(plan, &span, &waiting);
}
