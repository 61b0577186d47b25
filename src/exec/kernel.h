/* Runs kernels: in the interpreter at first, and as machine code once that is worth making.
 * Both give the same bits, provided the thread's floating-point mode is the default. */
#pragma once

#include "exec/call.h"
#include "ir/builder.h"
#include "util/cache.h"

struct exec_kernel;

/* Registers the fork handlers. Those of threads that run kernels must be registered after them, so
 * that a fork stops those threads first. */
void exec_start(void);

/* Starts a kernel, which will fuse multiplications with additions if this processor can. */
void exec_builder_init(struct ir_builder *b);

/* Takes over the reference to `program`. Equal programs share a kernel, across all contexts.
 * Returns NULL if `program` is, or when out of memory. */
struct exec_kernel *exec_kernel_create(struct ir_program *program);
struct exec_kernel *exec_kernel_retain(struct exec_kernel *kernel);
void exec_kernel_release(struct exec_kernel *kernel);

/* A cache whose values are references to kernels. */
void exec_kernel_cache_init(struct util_cache *kernels, size_t key_size, unsigned capacity);

/* Safe on many threads at once. Cannot fail. */
void exec_kernel_run(struct exec_kernel *kernel, const struct exec_call *call,
                     struct exec_scratch *scratch);

/* How kernels run, in a word or two for the user. */
const char *exec_description(void);

/* Counts for the whole process. */
struct exec_statistics {
    unsigned kernels, compiled, loaded_from_cache;
};
struct exec_statistics exec_statistics(void);
