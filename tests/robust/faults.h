/* Makes the C library fail the driver. The linker sends the driver's calls, and no others, here. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

struct faults {
    /* Allocations are counted from 1. Those from `first` to `last` fail. */
    atomic_uint allocations;
    unsigned first, last;
    bool no_llvm, no_executable_memory, no_threads;
    bool read_only_disk, full_disk;
    bool another_user; /* owns every file */
    bool set_uid;
    /* How often one of those flags took effect. */
    atomic_uint refusals;
};

extern struct faults faults;
