# The GPU back end, over vtest. tests/virgl/in-guest tests it on the kernel's device.
virgl_tests = executable(
  'virgl-tests',
  files('../harness/harness.c', '../invariance/state.c'),
  'agreement.c',
  'device.c',
  'frame.c',
  'hosts.c',
  'process.c',
  'scene.c',
  'server.c',
  'traffic.c',
  c_args: '-DHAS_LIBDRM=@0@'.format(libdrm.found().to_int()),
  dependencies: [runner, osmesa],
)
virgl_gl_tests = executable(
  'gl-tests',
  'connection.c',
  objects: gl_tests.extract_all_objects(recursive: false),
  dependencies: [runner, osmesa],
)

if not (is_variable('window_tests') and find_program('virgl_test_server', required: false).found())
  subdir_done()
endif

with_virgl = find_program(meson.project_source_root() / 'tools/with-virgl')
xvfb = [with_xvfb.full_path()]
# Most of the time goes to the host's compiler, so it is spared its optimising. The other settings
# make llvmpipe sample by the specification's formulas.
virgl_environment = test_environment + {
  'GALLIVM_PERF': 'nopt,no_quad_lod,no_aos_sampling',
}
# The least that a host may be. virglrenderer takes other paths for most things there.
old_host = {
  'MESA_GL_VERSION_OVERRIDE': '3.3',
  'MESA_GLSL_VERSION_OVERRIDE': '330',
  'MESA_EXTENSION_MAX_YEAR': '2010',
  'FIRST': '101',
  'SCENES': '20',
}
virgl_runs = {
  'GL suites': [python.full_path(), files('suites.py'), virgl_gl_tests],
  'agreement': [virgl_tests, 'agreement'],
  'agreement (old host)': [virgl_tests, 'agreement'],
  'hosts': [virgl_tests, 'hosts'],
  'traffic': [virgl_tests, 'traffic'],
  'presenting (loader)': [xvfb, loader, window_tests, 'presenting'],
  'presenting (16 bits)': [xvfb, sixteen_bits, launcher, window_tests, 'presenting'],
  'pixel_map_palette (loader)': [xvfb, index_mode, loader, window_tests, 'pixel_map_palette'],
  'glx': [xvfb, launcher, window_tests, 'glx'],
  'colormap': [xvfb, launcher, window_tests, 'colormap'],
  'egl': [xvfb, launcher, window_tests, 'egl'],
}
foreach name, run : virgl_runs
  test(
    'virgl/' + name,
    with_virgl,
    args: run,
    env: virgl_environment + (name.contains('old host') ? old_host : {}),
    protocol: 'tap',
    depends: drivers,
    suite: 'virgl',
    timeout: 300,
  )
endforeach

glxgears = find_program('glxgears', required: false)
python_with_xlib = import('python').find_installation(modules: ['Xlib'], required: false)
if glxgears.found() and python_with_xlib.found() and not is_sanitized
  test(
    'virgl/glxgears',
    with_virgl,
    args: [xvfb, python.full_path(), files('gears.py'), loader, glxgears.full_path()],
    env: virgl_environment,
    depends: drivers,
    suite: 'virgl',
    timeout: 120,
  )
endif
