source_includes = include_directories('.', '../include')

# Each folder adds to these. Front ends link the result, so each installed library stands alone.
core_sources = []
core_dependencies = [math, threads, xxhash]
# Inner loops, built once for each instruction set; see util/simd.h.
simd_sources = []

subdir('util')
subdir('ir')
subdir('pipe')
subdir('exec')
subdir('geometry')
subdir('backends')
subdir('gl')
subdir('tracker')

simd_levels = {'baseline': []}
if host_machine.cpu_family() == 'x86_64'
  simd_levels += {'avx2': ['-mavx2', '-mfma', '-mbmi', '-mbmi2', '-mpopcnt', '-mprfchw']}
endif
simd_libraries = []
foreach level, flags : simd_levels
  simd_libraries += static_library(
    'indium-' + level,
    simd_sources,
    c_args: flags + ['-DUTIL_SIMD_LEVEL=' + level, '-ftree-vectorize'] +
      cc.get_supported_arguments('-fvect-cost-model=dynamic'),
    include_directories: source_includes,
    dependencies: core_dependencies,
  )
endforeach

core_library = static_library(
  'indium',
  core_sources,
  include_directories: source_includes,
  dependencies: core_dependencies,
  link_whole: simd_libraries,
)
core = declare_dependency(
  link_with: core_library,
  include_directories: source_includes,
  dependencies: core_dependencies,
)

subdir('frontends')
