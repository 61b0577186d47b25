/* A list of jobs and the threads that help with them. Waking a thread takes as long as many small
 * tasks, so a thread looks out for a moment before it sleeps. */
#include "backends/cpu/pool.h"

#include <time.h>

#include "util/memory.h"
#include "util/thread.h"

enum {
    LOOKOUT_NANOSECONDS = 100 * 1000
};

static struct {
    pthread_mutex_t membership; /* held while threads start or stop; taken before `lock` */
    pthread_mutex_t lock;
    pthread_cond_t job_offered, helper_left;
    struct cpu_job *jobs;
    atomic_uint offer_count;
    unsigned user_count, busy_count;
    atomic_bool has_started;
    bool is_stopping;
    unsigned thread_count;
    pthread_t threads[UTIL_MAX_THREADS];
    struct cpu_worker *workers[UTIL_MAX_THREADS];
} pool = {
    .membership = PTHREAD_MUTEX_INITIALIZER,
    .lock = PTHREAD_MUTEX_INITIALIZER,
    .job_offered = PTHREAD_COND_INITIALIZER,
    .helper_left = PTHREAD_COND_INITIALIZER,
};

static int64_t now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (int64_t)time.tv_sec * 1000000000 + time.tv_nsec;
}

static void look_out(atomic_uint *value, unsigned old)
{
    int64_t end = now() + LOOKOUT_NANOSECONDS;
    while (atomic_load_explicit(value, memory_order_relaxed) == old && now() < end) {
#ifdef __SSE2__
        __builtin_ia32_pause();
#endif
    }
}

/* A thread works up through its own share, then down through the others'. So it gets much the same
 * tiles in each frame, which are still in its cache, and seldom one beside another thread's. */
static bool take_from(struct cpu_share *share, bool is_own, unsigned *task)
{
    uint64_t ends = atomic_load_explicit(&share->ends, memory_order_relaxed);
    uint64_t step = is_own ? 1 : -(UINT64_C(1) << 32);
    do {
        if ((uint32_t)ends == ends >> 32)
            return false;
    } while (!atomic_compare_exchange_weak_explicit(&share->ends, &ends, ends + step,
                                                    memory_order_relaxed, memory_order_relaxed));
    *task = is_own ? (uint32_t)ends : (uint32_t)(ends >> 32) - 1;
    return true;
}

static void run_tasks(struct cpu_job *job, struct cpu_worker *worker)
{
    for (unsigned i = 0; i < job->share_count && !cpu_job_is_all_taken(job); i++) {
        struct cpu_share *share = &job->shares[(worker->number + i) % job->share_count];
        for (unsigned task; take_from(share, i == 0, &task);)
            job->run(job, task, worker);
    }
    atomic_store_explicit(&job->has_tasks, false, memory_order_relaxed);
}

static struct cpu_job *find_job(void)
{
    struct cpu_job *job = pool.jobs;
    while (job && cpu_job_is_all_taken(job))
        job = job->next;
    return job;
}

static void help(struct cpu_job *job, struct cpu_worker *worker)
{
    atomic_fetch_add(&job->helper_count, 1);
    pool.busy_count++;
    pthread_mutex_unlock(&pool.lock);
    run_tasks(job, worker);
    atomic_fetch_sub(&job->helper_count, 1);
    pthread_mutex_lock(&pool.lock);
    pool.busy_count--;
    pthread_cond_broadcast(&pool.helper_left);
}

static void *work(void *worker)
{
    bool has_looked_out = false;
    pthread_mutex_lock(&pool.lock);
    while (!pool.is_stopping) {
        struct cpu_job *job = find_job();
        if (job) {
            help(job, worker);
            has_looked_out = false;
        } else if (has_looked_out) {
            pthread_cond_wait(&pool.job_offered, &pool.lock);
            has_looked_out = false;
        } else {
            unsigned seen = atomic_load(&pool.offer_count);
            pthread_mutex_unlock(&pool.lock);
            look_out(&pool.offer_count, seen);
            pthread_mutex_lock(&pool.lock);
            has_looked_out = true;
        }
    }
    pthread_mutex_unlock(&pool.lock);
    return NULL;
}

static void start_threads(void)
{
    pthread_mutex_lock(&pool.membership);
    while (!atomic_load(&pool.has_started) && pool.thread_count + 1 < util_options()->threads) {
        struct cpu_worker *worker = util_pages_allocate(sizeof *worker);
        if (!worker)
            break;
        worker->number = pool.thread_count + 1;
        if (!util_thread_start(&pool.threads[pool.thread_count], "indium-render", work, worker)) {
            util_pages_free(worker, sizeof *worker);
            break;
        }
        pool.workers[pool.thread_count++] = worker;
    }
    atomic_store(&pool.has_started, true);
    pthread_mutex_unlock(&pool.membership);
}

static void forget_threads(void)
{
    for (; pool.thread_count; pool.thread_count--)
        util_pages_free(pool.workers[pool.thread_count - 1], sizeof(struct cpu_worker));
    atomic_store(&pool.has_started, false);
}

/* No task may be half done at a fork, as the child has no thread to complete it. */
static void before_fork(void)
{
    pthread_mutex_lock(&pool.membership);
    pthread_mutex_lock(&pool.lock);
    while (pool.busy_count)
        pthread_cond_wait(&pool.helper_left, &pool.lock);
}

static void after_fork(void)
{
    pthread_mutex_unlock(&pool.lock);
    pthread_mutex_unlock(&pool.membership);
}

static void after_fork_in_child(void)
{
    forget_threads();
    pthread_cond_init(&pool.job_offered, NULL);
    pthread_cond_init(&pool.helper_left, NULL);
    after_fork();
}

void cpu_pool_join(void)
{
    static bool watches_forks;
    exec_start();
    pthread_mutex_lock(&pool.membership);
    if (!watches_forks)
        watches_forks = pthread_atfork(before_fork, after_fork, after_fork_in_child) == 0;
    pool.user_count++;
    pthread_mutex_unlock(&pool.membership);
}

void cpu_pool_leave(void)
{
    pthread_mutex_lock(&pool.membership);
    if (--pool.user_count == 0) {
        pthread_mutex_lock(&pool.lock);
        pool.is_stopping = true;
        atomic_fetch_add(&pool.offer_count, 1);
        pthread_cond_broadcast(&pool.job_offered);
        pthread_mutex_unlock(&pool.lock);
        for (unsigned i = 0; i < pool.thread_count; i++)
            pthread_join(pool.threads[i], NULL);
        pool.is_stopping = false;
        forget_threads();
    }
    pthread_mutex_unlock(&pool.membership);
}

static struct cpu_job **find_link(const struct cpu_job *job)
{
    struct cpu_job **link = &pool.jobs;
    while (*link != job)
        link = &(*link)->next;
    return link;
}

void cpu_job_start(struct cpu_job *job, unsigned task_count, bool offer)
{
    job->is_offered = offer && util_options()->threads > 1;
    job->share_count = job->is_offered ? util_options()->threads : 1;
    for (uint64_t i = 0; i < job->share_count; i++) {
        uint64_t first = task_count * i / job->share_count;
        uint64_t end = task_count * (i + 1) / job->share_count;
        atomic_store_explicit(&job->shares[i].ends, first | end << 32, memory_order_relaxed);
    }
    atomic_store_explicit(&job->has_tasks, task_count != 0, memory_order_relaxed);
    if (!job->is_offered)
        return;
    if (!atomic_load(&pool.has_started))
        start_threads();
    pthread_mutex_lock(&pool.lock);
    job->next = NULL;
    *find_link(NULL) = job;
    pthread_mutex_unlock(&pool.lock);
    atomic_fetch_add(&pool.offer_count, 1);
    pthread_cond_broadcast(&pool.job_offered);
}

void cpu_job_finish(struct cpu_job *job, struct cpu_worker *worker)
{
    run_tasks(job, worker);
    if (!job->is_offered)
        return;
    unsigned helpers = atomic_load(&job->helper_count);
    if (helpers)
        look_out(&job->helper_count, helpers);
    pthread_mutex_lock(&pool.lock);
    *find_link(job) = job->next;
    while (atomic_load(&job->helper_count))
        pthread_cond_wait(&pool.helper_left, &pool.lock);
    pthread_mutex_unlock(&pool.lock);
    job->is_offered = false;
}
