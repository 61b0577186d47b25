# The driver is linked into this program, so that faults.c can stand between it and the C library.
robust_suites = ['allocation', 'cache', 'guest', 'shortages']
robust_args = [
  '-DOSMESA_LIBRARY="@0@"'.format(osmesa_library.full_path()),
  '-DOTHER_LLVM="@0@"'.format(llvm_version.startswith('19.') ? 'libLLVM-15.so.1' : 'libLLVM.so.19.1'),
]
# A sanitizer holds on to freed memory, and finds leaks by itself.
if not is_sanitized
  robust_suites += 'endurance'
else
  robust_args += '-DSANITIZED'
endif

wrapped = []
foreach name : [
  'aligned_alloc', 'calloc', 'dlopen', 'geteuid', 'malloc', 'mmap64', 'mprotect', 'openat64',
  'pthread_create', 'realloc', 'reallocarray', 'secure_getenv', 'strdup', 'strndup', 'writev',
]
  wrapped += '-Wl,--wrap=' + name
endforeach

robust_sources = ['faults.c', 'process.c', 'scene.c']
foreach suite : robust_suites
  robust_sources += suite + '.c'
endforeach
robust_tests = executable(
  'robust-tests',
  robust_sources,
  c_args: robust_args,
  objects: osmesa_library.extract_all_objects(recursive: false),
  link_args: wrapped,
  dependencies: [runner, frontend_common],
)

foreach suite : robust_suites
  test(
    'robust/' + suite,
    robust_tests,
    args: suite,
    env: test_environment,
    depends: osmesa_library,
    protocol: 'tap',
    suite: 'robust',
    timeout: 600,
  )
endforeach
