/* Opens the LLVM library whose headers the driver was built with. */
#include "exec/llvm/api.h"

#include <dlfcn.h>
#include <string.h>

#include "util/macros.h"

#define QUOTE(x) #x
#define TEXT(x) QUOTE(x)

struct exec_llvm llvm;

/* The name depends on the distribution and on the version. */
static void *open_library(void)
{
    static const char *const names[] = {
        "libLLVM-" TEXT(LLVM_VERSION_MAJOR) ".so.1",
        "libLLVM.so." TEXT(LLVM_VERSION_MAJOR) "." TEXT(LLVM_VERSION_MINOR),
        "libLLVM-" TEXT(LLVM_VERSION_MAJOR) ".so",
    };
    void *library = NULL;
    for (size_t i = 0; i < UTIL_COUNT(names) && !library; i++)
        library = dlopen(names[i], RTLD_LAZY | RTLD_LOCAL);
    return library;
}

static bool start_target(void *library)
{
    static const char *const steps[] = {
        TEXT(LLVM_NATIVE_TARGETINFO),
        TEXT(LLVM_NATIVE_TARGET),
        TEXT(LLVM_NATIVE_TARGETMC),
        TEXT(LLVM_NATIVE_ASMPRINTER),
    };
    for (size_t i = 0; i < UTIL_COUNT(steps); i++) {
        void (*step)(void) = (void (*)(void))dlsym(library, steps[i]);
        if (!step)
            return false;
        step();
    }
    return true;
}

bool exec_llvm_load(void)
{
    static const struct {
        const char *name;
        size_t offset;
    } functions[] = {
#define DESCRIBE(name) {"LLVM" #name, offsetof(struct exec_llvm, name)},
        EXEC_LLVM_FUNCTIONS(DESCRIBE)
#undef DESCRIBE
    };
    void *library = open_library();
    if (!library)
        return false;
    for (size_t i = 0; i < UTIL_COUNT(functions); i++) {
        void *function = dlsym(library, functions[i].name);
        if (!function)
            return false;
        memcpy((char *)&llvm + functions[i].offset, &function, sizeof function);
    }
    return start_target(library);
}
