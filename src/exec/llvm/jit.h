/* Compiles kernels with LLVM and links them with ORC. One thread at a time may start or compile. */
#pragma once

#include "exec/call.h"
#include "ir/program.h"

/* Loads LLVM at the first call. False if it cannot be used here. */
bool exec_jit_start(void);

struct exec_compiled {
    exec_function *function; /* NULL on failure */
    size_t image_size;       /* if not 0, the function is the start of an exec_image */
    void *memory;            /* for exec_jit_free(); may be NULL */
};

struct exec_compiled exec_jit_compile(const struct ir_program *program);
void exec_jit_free(void *memory);
