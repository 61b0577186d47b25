/* Runs steps in child processes. The driver reads its variables and loads LLVM once for a process,
 * so the parent never calls it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "harness/runner.h"

/* What a child leaves for its parent. */
struct report {
    uint64_t picture;
    unsigned kernels, compiled, loaded, refusals;
};

typedef uint64_t child_steps(void);

/* `variables` is like "INDIUM_JIT=never INDIUM_THREADS=2". Otherwise the child has the CPU back
 * end, three threads and no cache. The steps return a picture. */
pid_t start_child(const char *variables, child_steps *steps);
/* Fails the case unless the child exited well, having printed nothing. */
struct report finish_child(pid_t id);
struct report run_child(const char *variables, child_steps *steps);

/* The entries of a folder such as /proc/self/task. */
unsigned count_entries(const char *folder);
