/* Turns programs into machine code, on the calling thread or on one of its own. */
#pragma once

#include "exec/call.h"
#include "ir/program.h"

/* A program's machine code, which may not exist yet. Start with all but `program` zero. */
struct exec_code {
    _Atomic(exec_function *) function;
    const struct ir_program *program;
    void *memory;             /* the JIT's */
    struct exec_image loaded; /* the cache's */
    struct exec_code *next_waiting;
};

/* Once, before the rest. */
void exec_compiler_init(void);

/* False if the cache does not have it. */
bool exec_load_cached(struct exec_code *code);

/* Each is called at most once for a piece of code. On any failure, `function` stays NULL. */
void exec_compile_now(struct exec_code *code);
void exec_compile_later(struct exec_code *code);

/* Withdraws it from the queue, or waits for it, and frees what was made. */
void exec_code_finish(struct exec_code *code);

unsigned exec_compiled_count(void);
unsigned exec_loaded_count(void);
