/* The target machine and the ORC session, which last for the process. */
#include "exec/llvm/jit.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "exec/llvm/object.h"
#include "exec/llvm/translate.h"
#include "util/options.h"

static LLVMOrcLLJITRef jit;
static LLVMTargetMachineRef machine;

static bool failed(LLVMErrorRef error)
{
    if (error)
        llvm.ConsumeError(error);
    return error != NULL;
}

/* Without this, ORC prints what went wrong. */
static void ignore_error(void *user, LLVMErrorRef error)
{
    (void)user;
    failed(error);
}

static LLVMTargetMachineRef create_machine(void)
{
    LLVMTargetRef target;
    char *message = NULL;
    if (llvm.GetTargetFromTriple(LLVM_HOST_TRIPLE, &target, &message)) {
        llvm.DisposeMessage(message);
        return NULL;
    }
    /* Unless they are merged, ORC may put code and constants anywhere. */
    return llvm.CreateTargetMachine(
        target, LLVM_HOST_TRIPLE, exec_processor_name(exec_processor()), "",
        LLVMCodeGenLevelDefault, EXEC_CAN_MERGE_OBJECTS ? LLVMRelocPIC : LLVMRelocStatic,
        EXEC_CAN_MERGE_OBJECTS ? LLVMCodeModelSmall : LLVMCodeModelJITDefault);
}

/* LLVM aborts when it lacks memory, or is forbidden to make it executable, so both are tried first.
 */
static bool can_make_code(void)
{
    const size_t room = 32 << 20;
    void *memory = mmap(NULL, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
        return false;
    bool allowed = mprotect(memory, 1, PROT_READ | PROT_EXEC) == 0;
    munmap(memory, room);
    return allowed;
}

static LLVMOrcLLJITRef create_jit(void)
{
    /* The library itself takes room. */
    LLVMTargetMachineRef model = exec_llvm_load() && can_make_code() ? create_machine() : NULL;
    if (!model)
        return NULL;
    LLVMOrcLLJITBuilderRef builder = llvm.OrcCreateLLJITBuilder();
    llvm.OrcLLJITBuilderSetJITTargetMachineBuilder(
        builder, llvm.OrcJITTargetMachineBuilderCreateFromTargetMachine(model));
    LLVMOrcLLJITRef created;
    if (failed(llvm.OrcCreateLLJIT(&created, builder)))
        return NULL;
    llvm.OrcExecutionSessionSetErrorReporter(llvm.OrcLLJITGetExecutionSession(created),
                                             ignore_error, NULL);
    return created;
}

bool exec_jit_start(void)
{
    static bool tried;
    if ((tried && !machine) || !can_make_code())
        return false;
    if (!tried) {
        tried = true;
        jit = create_jit();
        machine = jit ? create_machine() : NULL;
    }
    return machine != NULL;
}

static LLVMMemoryBufferRef generate(LLVMModuleRef module, LLVMCodeGenFileType type)
{
    char *message = NULL;
    LLVMMemoryBufferRef buffer = NULL;
    if (!llvm.TargetMachineEmitToMemoryBuffer(machine, module, type, &message, &buffer))
        return buffer;
    llvm.DisposeMessage(message);
    return NULL;
}

static void print_module(const struct ir_program *program, LLVMModuleRef module)
{
    if (util_debug(UTIL_DEBUG_LLVM | UTIL_DEBUG_ASSEMBLY))
        util_log("compiling %s", program->name);
    if (util_debug(UTIL_DEBUG_LLVM)) {
        char *text = llvm.PrintModuleToString(module);
        fputs(text, stderr);
        llvm.DisposeMessage(text);
    }
    if (util_debug(UTIL_DEBUG_ASSEMBLY)) {
        LLVMModuleRef copy = llvm.CloneModule(module);
        LLVMMemoryBufferRef text = generate(copy, LLVMAssemblyFile);
        if (text) {
            fwrite(llvm.GetBufferStart(text), 1, llvm.GetBufferSize(text), stderr);
            llvm.DisposeMemoryBuffer(text);
        }
        llvm.DisposeModule(copy);
    }
}

/* The builder has already merged, folded and hoisted, so LLVM's own optimiser is not run. */
static LLVMMemoryBufferRef compile_object(const struct ir_program *program, const char *symbol)
{
    LLVMContextRef context = llvm.ContextCreate();
    LLVMModuleRef module = llvm.ModuleCreateWithNameInContext(program->name, context);
    llvm.SetTarget(module, LLVM_HOST_TRIPLE);
    llvm.SetDataLayout(module, llvm.OrcLLJITGetDataLayoutStr(jit));
    LLVMMemoryBufferRef object = NULL;
    if (exec_llvm_translate(context, module, program, symbol)) {
        print_module(program, module);
        if (!llvm.VerifyModule(module, LLVMReturnStatusAction, NULL))
            object = generate(module, LLVMObjectFile);
    }
    llvm.DisposeModule(module);
    llvm.ContextDispose(context);
    return object;
}

struct exec_compiled exec_jit_compile(const struct ir_program *program)
{
    static unsigned serial;
    char symbol[32];
    snprintf(symbol, sizeof symbol, "kernel%u", serial++);
    struct exec_compiled compiled = {0};
    LLVMMemoryBufferRef object = compile_object(program, symbol);
    if (!object)
        return compiled;
    struct exec_image image = {0};
    if (EXEC_CAN_MERGE_OBJECTS &&
        !exec_object_merge((unsigned char *)llvm.GetBufferStart(object), &image)) {
        llvm.DisposeMemoryBuffer(object);
        return compiled;
    }

    LLVMOrcResourceTrackerRef tracker =
        llvm.OrcJITDylibCreateResourceTracker(llvm.OrcLLJITGetMainJITDylib(jit));
    LLVMOrcExecutorAddress address = 0;
    compiled.memory = tracker;
    if (failed(llvm.OrcLLJITAddObjectFileWithRT(jit, tracker, object)) ||
        failed(llvm.OrcLLJITLookup(jit, &address, symbol)))
        return compiled;
    compiled.function = (exec_function *)(uintptr_t)address;
    compiled.image_size = image.size;
    return compiled;
}

void exec_jit_free(void *memory)
{
    failed(llvm.OrcResourceTrackerRemove(memory));
    llvm.OrcReleaseResourceTracker(memory);
    llvm.OrcSymbolStringPoolClearDeadEntries(
        llvm.OrcExecutionSessionGetSymbolStringPool(llvm.OrcLLJITGetExecutionSession(jit)));
}
