/* The queue of programs to compile, and the thread that lives for as long as it has any. */
#include "exec/compiler.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "exec/cache.h"
#include "exec/llvm/jit.h"
#include "util/options.h"
#include "util/thread.h"

/* LLVM makes objects with static destructors as it first needs them, which is early on. */
enum {
    COMPILES_THAT_MAKE_STATICS = 4
};

static pthread_mutex_t queue_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t current_changed = PTHREAD_COND_INITIALIZER;
static struct exec_code *first_waiting, *current;
static bool thread_is_running;

/* Held while LLVM compiles. Taken before the queue's lock, if both are. */
static pthread_mutex_t llvm_lock = PTHREAD_MUTEX_INITIALIZER;
static atomic_bool has_started, is_exiting;
static atomic_uint compiled_count, loaded_count;

/* Keeps LLVM's destructors from running under a compilation. Handlers run newest first, so this
 * one is registered again whenever LLVM may have added its own. */
static void stop_for_exit(void)
{
    atomic_store(&is_exiting, true);
    pthread_mutex_lock(&llvm_lock);
    pthread_mutex_unlock(&llvm_lock);
}

/* A handler cannot be registered in the middle of a compilation, so an exit at that moment would
 * destroy what LLVM has just made. A thread's own destructors run before any handler, and those
 * of the main thread only at exit. Another thread may merely be ending. */
static void finish_with_thread(void *unused)
{
    (void)unused;
    if (gettid() == getpid()) {
        stop_for_exit();
        return;
    }
    pthread_mutex_lock(&queue_lock);
    while (thread_is_running)
        pthread_cond_wait(&current_changed, &queue_lock);
    pthread_mutex_unlock(&queue_lock);
}

int at_thread_end(void (*destructor)(void *), void *argument,
                  void *owner) __asm__("__cxa_thread_atexit_impl");

/* The thread that loads the driver is nearly always the one that ends the program. */
__attribute__((constructor)) static void watch_loading_thread(void)
{
    at_thread_end(finish_with_thread, NULL, &queue_lock);
}

static void before_fork(void)
{
    pthread_mutex_lock(&llvm_lock);
    pthread_mutex_lock(&queue_lock);
}

static void after_fork(void)
{
    pthread_mutex_unlock(&queue_lock);
    pthread_mutex_unlock(&llvm_lock);
}

static void after_fork_in_child(void)
{
    thread_is_running = false;
    current = NULL;
    pthread_cond_init(&current_changed, NULL);
    after_fork();
}

void exec_compiler_init(void)
{
    pthread_atfork(before_fork, after_fork, after_fork_in_child);
}

static void register_handlers(void)
{
    atomic_store(&has_started, true);
    atexit(stop_for_exit);
}

static void start(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, register_handlers);
}

static void name_for_perf(const struct ir_program *program, exec_function *function, size_t size)
{
    char path[32];
    snprintf(path, sizeof path, "/tmp/perf-%d.map", (int)getpid());
    int file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | O_NOFOLLOW, 0600);
    if (file < 0)
        return;
    dprintf(file, "%" PRIxPTR " %zx %s %08" PRIx32 "\n", (uintptr_t)function, size, program->name,
            (uint32_t)program->digest.low);
    close(file);
}

static void publish(struct exec_code *code, exec_function *function, size_t size)
{
    if (util_debug(UTIL_DEBUG_PERF))
        name_for_perf(code->program, function, size);
    atomic_store_explicit(&code->function, function, memory_order_release);
}

bool exec_load_cached(struct exec_code *code)
{
    /* Whoever asks to watch compilations should see them happen. */
    if (util_debug(UTIL_DEBUG_LLVM | UTIL_DEBUG_ASSEMBLY))
        return false;
    code->loaded = exec_cache_load(code->program->digest);
    if (!code->loaded.bytes)
        return false;
    publish(code, (exec_function *)(uintptr_t)code->loaded.bytes, code->loaded.size);
    atomic_fetch_add(&loaded_count, 1);
    return true;
}

static void compile(struct exec_code *code)
{
    bool is_early = atomic_load(&compiled_count) < COMPILES_THAT_MAKE_STATICS;
    if (atomic_load(&is_exiting) || !exec_jit_start())
        return;
    if (is_early && atexit(stop_for_exit) != 0)
        return;
    if (atomic_load(&is_exiting))
        return;
    struct exec_compiled compiled = exec_jit_compile(code->program);
    code->memory = compiled.memory;
    if (compiled.function) {
        publish(code, compiled.function, compiled.image_size);
        atomic_fetch_add(&compiled_count, 1);
    }
    if (compiled.image_size)
        exec_cache_store(code->program->digest,
                         (struct exec_image){(const unsigned char *)(uintptr_t)compiled.function,
                                             compiled.image_size});
    if (is_early)
        atexit(stop_for_exit);
}

void exec_compile_now(struct exec_code *code)
{
    start();
    pthread_mutex_lock(&llvm_lock);
    compile(code);
    pthread_mutex_unlock(&llvm_lock);
}

static void *compile_queue(void *unused)
{
    (void)unused;
    pthread_mutex_lock(&queue_lock);
    while (first_waiting) {
        struct exec_code *code = first_waiting;
        first_waiting = code->next_waiting;
        current = code;
        pthread_mutex_unlock(&queue_lock);
        exec_compile_now(code);
        pthread_mutex_lock(&queue_lock);
        current = NULL;
        pthread_cond_broadcast(&current_changed);
    }
    thread_is_running = false;
    pthread_cond_broadcast(&current_changed);
    pthread_mutex_unlock(&queue_lock);
    return NULL;
}

static struct exec_code **find_link(const struct exec_code *code)
{
    struct exec_code **link = &first_waiting;
    while (*link && *link != code)
        link = &(*link)->next_waiting;
    return link;
}

void exec_compile_later(struct exec_code *code)
{
    start();
    pthread_mutex_lock(&queue_lock);
    pthread_t thread;
    if (!thread_is_running && util_thread_start(&thread, "indium-compile", compile_queue, NULL)) {
        pthread_detach(thread);
        thread_is_running = true;
    }
    bool queued = thread_is_running;
    if (queued)
        *find_link(NULL) = code;
    pthread_mutex_unlock(&queue_lock);
    if (!queued)
        exec_compile_now(code);
}

void exec_code_finish(struct exec_code *code)
{
    exec_cache_unload(code->loaded);
    if (!atomic_load(&has_started))
        return;
    pthread_mutex_lock(&queue_lock);
    struct exec_code **link = find_link(code);
    if (*link)
        *link = code->next_waiting;
    while (current == code)
        pthread_cond_wait(&current_changed, &queue_lock);
    /* ORC is safe on several threads; the lock only keeps a fork out of it. */
    if (code->memory && !atomic_load(&is_exiting))
        exec_jit_free(code->memory);
    pthread_mutex_unlock(&queue_lock);
}

unsigned exec_compiled_count(void)
{
    return atomic_load(&compiled_count);
}

unsigned exec_loaded_count(void)
{
    return atomic_load(&loaded_count);
}
