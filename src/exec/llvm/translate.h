/* Translates a kernel to LLVM's IR. */
#pragma once

#include "exec/llvm/emitter.h"

/* Adds an exec_function called `symbol` to the module. False when out of memory. */
bool exec_llvm_translate(LLVMContextRef context, LLVMModuleRef module,
                         const struct ir_program *program, const char *symbol);
