project(
  'indium',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'werror=true', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
python = import('python').find_installation()

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DINDIUM_VERSION="@0@"'.format(meson.project_version()),
  '-fvisibility=hidden',
  # The interpreter must round exactly as compiled code does.
  '-ffp-contract=off',
  '-fno-math-errno',
  '-fno-trapping-math',
  cc.get_supported_arguments(
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wno-psabi',
  ),
  language: 'c',
)
if host_machine.cpu_family() == 'x86'
  add_project_arguments('-msse2', '-mfpmath=sse', language: 'c')
endif

math = cc.find_library('m')
threads = dependency('threads')
# Used as a header only, so that it adds nothing to load into the program.
xxhash = dependency('libxxhash').partial_dependency(compile_args: true)

subdir('src')

indium_run = executable(
  'indium-run',
  launcher_sources,
  c_args: launcher_args,
  include_directories: source_includes,
  dependencies: dependency('dl'),
  install: true,
)

subdir('examples')
subdir('bench')
subdir('tests')
