# Each name is a file of cases that use harness/harness.h, through the public interface alone.
gl_suites = [
  'bad_input',
  'images/compressed_textures',
  'images/framebuffers',
  'images/imaging',
  'images/paletted_textures',
  'images/pixel_formats',
  'images/pixel_rectangles',
  'images/sampling',
  'images/textures',
  'index_mode',
  'raster/dithering',
  'raster/hidden_surfaces',
  'raster/lines',
  'raster/multisample',
  'raster/points',
  'raster/polygon_modes',
  'raster/polygons',
  'raster/smooth',
  'state/commands',
  'state/debug',
  'state/groups',
  'state/objects',
  'vertex/arrays',
  'vertex/evaluators',
  'vertex/immediate',
  'vertex/lists',
  'vertex/render_modes',
  'osmesa',
  'tracker/coordinates',
  'tracker/fragments',
  'tracker/indices',
  'tracker/lighting',
]

test_environment = {
  'CMOCKA_MESSAGE_OUTPUT': 'TAP',
  'XDG_CACHE_HOME': meson.current_build_dir() / 'cache',
}

is_sanitized = get_option('b_sanitize') != 'none'

cmocka = dependency('cmocka')
runner = declare_dependency(
  link_with: static_library('runner', 'harness/runner.c', dependencies: cmocka),
  include_directories: '.',
  dependencies: [cmocka, math, threads],
)

gl_test_sources = ['harness/harness.c', 'raster/canvas.c', 'state/variables.c']
foreach suite : gl_suites
  gl_test_sources += suite + '.c'
endforeach
gl_tests = executable('gl-tests', gl_test_sources, dependencies: [runner, osmesa])

# INDIUM_BACKEND comes from the caller, so the same suites test any back end.
foreach jit : ['always', 'never']
  foreach suite : gl_suites
    test(
      '@0@ (jit @1@)'.format(suite, jit),
      gl_tests,
      args: suite,
      env: test_environment + {'INDIUM_JIT': jit},
      protocol: 'tap',
      suite: 'gl',
      timeout: 300,
    )
  endforeach
endforeach

# Python cannot load a library that needs a sanitizer's runtime.
if not is_sanitized
  test(
    'state/entry_points',
    python,
    args: [files('state/entry_points.py'), osmesa_library, get_option('gl-xml')],
    env: test_environment,
    suite: 'gl',
  )
endif

subdir('windows')
test(
  'invariance',
  executable(
    'invariance-tests',
    files('invariance/executors.c', 'invariance/scene.c', 'invariance/state.c'),
    dependencies: [runner, osmesa],
  ),
  env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'},
  protocol: 'tap',
  suite: 'cpu',
  timeout: 600,
)
subdir('fuzz')
subdir('robust')
if builds['virgl']
  subdir('virgl')
endif
