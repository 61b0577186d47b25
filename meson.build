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

# What each optional part needs from pkg-config.
x11 = ['x11', 'x11-xcb', 'xcb', 'xcb-present', 'xcb-shm']
needs = {
  'dri': ['dri', 'glx'] + x11,
  'glx': ['glx', 'libglvnd'] + x11,
  'egl': ['egl', 'libglvnd'] + x11,
  'osmesa': ['osmesa'],
  'cpu': [],
  'virgl': [],
  'examples': ['gl', 'x11', 'libpng'],
  'bench': ['gl', 'x11', 'osmesa'],
  'tests': ['cmocka'],
}
builds = {}
foreach part, names : needs
  option = get_option(part)
  if part == 'tests'
    foreach other : ['dri', 'glx', 'egl', 'osmesa', 'cpu', 'examples']
      option = option.require(builds[other], error_message: 'the tests need -D' + other)
    endforeach
  endif
  is_possible = option.allowed()
  foreach name : names
    is_possible = is_possible and dependency(name, required: option).found()
  endforeach
  builds += {part: is_possible}
endforeach
assert(builds['cpu'] or builds['virgl'], 'at least one back end is needed')

subdir('src')

indium_run = executable(
  'indium-run',
  launcher_sources,
  c_args: launcher_args,
  include_directories: source_includes,
  dependencies: dependency('dl'),
  install: true,
)

foreach part : ['examples', 'bench', 'tests']
  if builds[part]
    subdir(part)
  endif
endforeach

sections = {
  'Front ends': ['dri', 'glx', 'egl', 'osmesa'],
  'Back ends': ['cpu', 'virgl'],
  'Programs': ['examples', 'bench', 'tests'],
}
foreach section, parts : sections
  foreach part : parts
    summary(part, builds[part], section: section, bool_yn: true)
  endforeach
endforeach
summary('libdrm', builds['virgl'] and libdrm.found(), section: 'Back ends', bool_yn: true)
summary('LLVM', llvm_version, section: 'Back ends')
