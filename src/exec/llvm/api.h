/* LLVM's C API, opened at run time: loading the library takes longer than many programs run.
 * llvm.BuildAdd is LLVMBuildAdd, and so on. */
#pragma once

#include <llvm-c/Analysis.h>
#include <llvm-c/Core.h>
#include <llvm-c/LLJIT.h>
#include <llvm-c/TargetMachine.h>
#include <llvm/Config/llvm-config.h>
#include <stdbool.h>

/* clang-format off */
#define EXEC_LLVM_FUNCTIONS(X) \
    X(AddAttributeAtIndex) X(AddFunction) X(AddIncoming) X(AppendBasicBlockInContext) \
    X(BuildAShr) X(BuildAdd) X(BuildAlloca) X(BuildAnd) X(BuildBitCast) X(BuildBr) X(BuildCall2) \
    X(BuildCondBr) X(BuildExtractElement) X(BuildFAdd) X(BuildFCmp) X(BuildFDiv) X(BuildFMul) \
    X(BuildFPToSI) X(BuildFPTrunc) X(BuildFSub) X(BuildGEP2) X(BuildICmp) X(BuildInsertElement) \
    X(BuildLShr) X(BuildLoad2) X(BuildMul) X(BuildOr) X(BuildPhi) X(BuildRetVoid) X(BuildSExt) \
    X(BuildSIToFP) X(BuildSelect) X(BuildShl) X(BuildShuffleVector) X(BuildStore) X(BuildSub) \
    X(BuildTrunc) X(BuildXor) X(BuildZExt) X(BuildZExtOrBitCast) X(CloneModule) X(ConstInt) \
    X(ConstNull) X(ConstVector) X(ConsumeError) X(ContextCreate) X(ContextDispose) \
    X(CreateBuilderInContext) X(CreateEnumAttribute) X(CreateStringAttribute) \
    X(CreateTargetMachine) X(DisposeBuilder) X(DisposeMemoryBuffer) X(DisposeMessage) \
    X(DisposeModule) X(DoubleTypeInContext) X(FloatTypeInContext) X(FunctionType) \
    X(GetBasicBlockTerminator) X(GetBufferSize) X(GetBufferStart) X(GetEnumAttributeKindForName) \
    X(GetFirstInstruction) X(GetInsertBlock) X(GetInstructionParent) X(GetNamedFunction) \
    X(GetParam) X(GetTargetFromTriple) X(GetUndef) X(GetVectorSize) X(IntTypeInContext) \
    X(ModuleCreateWithNameInContext) X(OrcCreateLLJIT) X(OrcCreateLLJITBuilder) \
    X(OrcExecutionSessionGetSymbolStringPool) X(OrcExecutionSessionSetErrorReporter) \
    X(OrcJITDylibCreateResourceTracker) X(OrcJITTargetMachineBuilderCreateFromTargetMachine) \
    X(OrcLLJITAddObjectFileWithRT) X(OrcLLJITBuilderSetJITTargetMachineBuilder) \
    X(OrcLLJITGetDataLayoutStr) X(OrcLLJITGetExecutionSession) X(OrcLLJITGetMainJITDylib) \
    X(OrcLLJITLookup) X(OrcReleaseResourceTracker) X(OrcResourceTrackerRemove) \
    X(OrcSymbolStringPoolClearDeadEntries) X(PointerTypeInContext) X(PositionBuilder) \
    X(PositionBuilderAtEnd) X(PrintModuleToString) X(SetAlignment) X(SetDataLayout) X(SetTarget) \
    X(SetVolatile) X(TargetMachineEmitToMemoryBuffer) X(TypeOf) X(VectorType) X(VerifyModule) \
    X(VoidTypeInContext)
/* clang-format on */

struct exec_llvm {
#define EXEC_LLVM_MEMBER(name) __typeof__(LLVM##name) *(name);
    EXEC_LLVM_FUNCTIONS(EXEC_LLVM_MEMBER)
#undef EXEC_LLVM_MEMBER
};

extern struct exec_llvm llvm;

/* Fills `llvm` and readies this processor's target. False if the library is missing. */
bool exec_llvm_load(void);
