/* The process's rendering threads. Whoever starts a job also works on it, so everything gets done
 * even if no thread can be had. */
#pragma once

#include "backends/cpu/worker.h"
#include "util/options.h"

/* One thread's part of a job: the first task not taken, and the end in the upper 32 bits. */
struct cpu_share {
    _Alignas(64) _Atomic uint64_t ends;
};

/* Tasks numbered from 0, which may run in any order on any threads. */
struct cpu_job {
    void (*run)(struct cpu_job *job, unsigned task, struct cpu_worker *worker);
    atomic_bool has_tasks; /* until a thread has looked for one in vain */
    unsigned share_count;
    atomic_uint helper_count;
    bool is_offered;
    struct cpu_job *next;
    struct cpu_share shares[UTIL_MAX_THREADS];
};

/* Threads start when first needed, and stop when the last user has left. */
void cpu_pool_join(void);
void cpu_pool_leave(void);

/* Makes a job ready, and lets the threads start on it if `offer` is set. */
void cpu_job_start(struct cpu_job *job, unsigned task_count, bool offer);
/* Runs the tasks that nobody has taken, and waits for the rest. */
void cpu_job_finish(struct cpu_job *job, struct cpu_worker *worker);

static inline bool cpu_job_is_all_taken(struct cpu_job *job)
{
    return !atomic_load_explicit(&job->has_tasks, memory_order_relaxed);
}
