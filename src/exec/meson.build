# LLVM is opened when something must be compiled, so only its headers are needed here.
llvm_config = get_option('llvm-config')
llvm_config = find_program(llvm_config == '' ? ['llvm-config-15', 'llvm-config'] : llvm_config)
llvm_version = run_command(llvm_config, '--version', check: true).stdout().strip()
assert(llvm_version.version_compare('>=15'), 'LLVM 15 or later is needed')
llvm_headers = run_command(llvm_config, '--includedir', check: true).stdout().strip()
core_dependencies += declare_dependency(compile_args: ['-isystem', llvm_headers])
core_dependencies += dependency('dl')
# The code cache is keyed by the build.
core_dependencies += declare_dependency(link_args: '-Wl,--build-id')

core_sources += files(
  'cache.c',
  'cache_folder.c',
  'compiler.c',
  'kernel.c',
  'llvm/api.c',
  'llvm/arithmetic.c',
  'llvm/condition.c',
  'llvm/emitter.c',
  'llvm/integer.c',
  'llvm/jit.c',
  'llvm/memory.c',
  'llvm/object.c',
  'llvm/translate.c',
  'plan.c',
  'processor.c',
)
simd_sources += files('access.c', 'interpret.c', 'steps.c')
