/* The instruction set that kernels are compiled for. */
#pragma once

/* The x86-64 levels are those of its ABI. They are found without LLVM, and name cached code. */
enum exec_processor {
    EXEC_PROCESSOR_GENERIC,
    EXEC_PROCESSOR_SSE2,
    EXEC_PROCESSOR_SSE4,
    EXEC_PROCESSOR_AVX2,
    EXEC_PROCESSOR_AVX512,
};

enum exec_processor exec_processor(void);

/* As LLVM spells it. */
const char *exec_processor_name(enum exec_processor processor);
