/* Shares kernels across the process, and decides when each has earned compiling. */
#include "exec/kernel.h"

#include <pthread.h>
#include <stdlib.h>

#include "exec/compiler.h"
#include "exec/plan.h"
#include "exec/processor.h"

/* Heat counts instructions interpreted for one item, each of which takes a nanosecond or two.
 * Loading LLVM costs much more than one compilation, and a short program should never pay it. */
enum {
    HEAT_OF_A_CALL = 4,
    HEAT_OF_A_GROUP = 2,
    HEAT_TO_COMPILE = 2 << 20,
    HEAT_TO_LOAD_LLVM = 16 << 20,
};

enum {
    KERNELS_KEPT = 1024
};

struct exec_kernel {
    struct util_reference reference;
    struct exec_code code;
    struct ir_program *program;
    struct exec_plan *plan;
    exec_interpreter *interpret;
    atomic_bool is_settled; /* compiled, being compiled, or never to be */
    _Atomic uint64_t heat;
};

static pthread_mutex_t cache_lock = PTHREAD_MUTEX_INITIALIZER;
static struct util_cache cache;
static atomic_uint kernel_count;
static _Atomic uint64_t total_heat;

struct exec_kernel *exec_kernel_retain(struct exec_kernel *kernel)
{
    if (kernel)
        util_reference_take(&kernel->reference);
    return kernel;
}

void exec_kernel_release(struct exec_kernel *kernel)
{
    if (!kernel || !util_reference_drop(&kernel->reference))
        return;
    exec_code_finish(&kernel->code);
    ir_program_release(kernel->program);
    free(kernel->plan);
    free(kernel);
}

static void release_cached(void *kernel)
{
    exec_kernel_release(kernel);
}

void exec_kernel_cache_init(struct util_cache *kernels, size_t key_size, unsigned capacity)
{
    util_cache_init(kernels, key_size, capacity, release_cached);
}

static void lock_cache(void)
{
    pthread_mutex_lock(&cache_lock);
}

static void unlock_cache(void)
{
    pthread_mutex_unlock(&cache_lock);
}

static void init_cache(void)
{
    exec_kernel_cache_init(&cache, sizeof(struct util_digest), KERNELS_KEPT);
    exec_compiler_init();
    pthread_atfork(lock_cache, unlock_cache, unlock_cache);
}

void exec_start(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, init_cache);
}

void exec_builder_init(struct ir_builder *b)
{
    ir_builder_init(b);
#ifdef __x86_64__
    b->fuses = util_simd_has_avx2();
#elif defined(__aarch64__)
    b->fuses = true;
#endif
    b->fuses &= !util_debug(UTIL_DEBUG_UNFUSED);
}

static struct exec_kernel *create_new(struct ir_program *program)
{
    struct exec_kernel *kernel = calloc(1, sizeof *kernel);
    if (!kernel)
        return NULL;
    util_reference_init(&kernel->reference);
    kernel->program = ir_program_retain(program);
    kernel->code.program = program;
    atomic_fetch_add(&kernel_count, 1);
    enum util_jit jit = util_options()->jit;
    if (jit != UTIL_JIT_NEVER && exec_load_cached(&kernel->code))
        return kernel;

    kernel->plan = exec_plan_create(program);
    if (!kernel->plan) {
        exec_kernel_release(kernel);
        return NULL;
    }
    kernel->interpret = UTIL_SIMD_CHOOSE(exec_interpret);
    atomic_init(&kernel->is_settled, jit != UTIL_JIT_AUTO);
    if (jit == UTIL_JIT_ALWAYS)
        exec_compile_now(&kernel->code);
    return kernel;
}

struct exec_kernel *exec_kernel_create(struct ir_program *program)
{
    if (!program)
        return NULL;
    exec_start();
    lock_cache();
    struct exec_kernel *kernel = exec_kernel_retain(util_cache_find(&cache, &program->digest));
    unlock_cache();

    if (!kernel && (kernel = create_new(program), kernel)) {
        lock_cache();
        if (!util_cache_find(&cache, &program->digest))
            util_cache_insert(&cache, &program->digest, exec_kernel_retain(kernel));
        unlock_cache();
    }
    ir_program_release(program);
    return kernel;
}

static void warm(struct exec_kernel *kernel, const struct exec_call *call)
{
    uint64_t units =
        HEAT_OF_A_CALL + (uint64_t)call->group_count * HEAT_OF_A_GROUP + call->item_count;
    uint64_t gain = units * kernel->program->count;
    uint64_t heat = atomic_fetch_add_explicit(&kernel->heat, gain, memory_order_relaxed);
    uint64_t total = atomic_fetch_add_explicit(&total_heat, gain, memory_order_relaxed);
    if (heat > HEAT_TO_COMPILE && total > HEAT_TO_LOAD_LLVM &&
        !atomic_exchange(&kernel->is_settled, true))
        exec_compile_later(&kernel->code);
}

void exec_kernel_run(struct exec_kernel *kernel, const struct exec_call *call,
                     struct exec_scratch *scratch)
{
    exec_function *function = atomic_load_explicit(&kernel->code.function, memory_order_acquire);
    if (UTIL_LIKELY(function)) {
        function(call);
        return;
    }
    kernel->interpret(kernel->plan, call, scratch);
    if (!atomic_load_explicit(&kernel->is_settled, memory_order_relaxed))
        warm(kernel, call);
}

const char *exec_description(void)
{
    return util_options()->jit == UTIL_JIT_NEVER ? "interpreter"
                                                 : exec_processor_name(exec_processor());
}

struct exec_statistics exec_statistics(void)
{
    return (struct exec_statistics){.kernels = atomic_load(&kernel_count),
                                    .compiled = exec_compiled_count(),
                                    .loaded_from_cache = exec_loaded_count()};
}
