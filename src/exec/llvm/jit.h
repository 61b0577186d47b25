/* Compiles kernels with LLVM and links them with ORC. One thread at a time may start or compile. */
#pragma once

#include "exec/call.h"
#include "ir/program.h"

/* Loads LLVM at the first call. False if it cannot be used here. */
bool exec_jit_start(void);

/* Returns NULL on failure. Sets `*memory` to what exec_jit_free() takes, or leaves it. */
exec_function *exec_jit_compile(const struct ir_program *program, void **memory);
void exec_jit_free(void *memory);
