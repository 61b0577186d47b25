# These are ordinary programs, linked to the system's libraries and run on an Xvfb of their own.
wanted = get_option('tests')
if not (
  dependency('glut', required: wanted).found()
  and find_program('Xvfb', required: wanted).found()
)
  subdir_done()
endif

screenshot = declare_dependency(
  link_with: static_library('screenshot', 'screenshot.c', include_directories: '..'),
  include_directories: '..',
  dependencies: [dependency('gl'), dependency('x11'), dependency('xcb')],
)
window_tests = executable(
  'window-tests',
  'colormap.c',
  'desktop.c',
  'egl.c',
  'glut.c',
  'glx.c',
  'mixed_drawing.c',
  'pixel_map_palette.c',
  'presenting.c',
  dependencies: [runner, screenshot, dependency('egl'), dependency('glut')],
)

with_xvfb = find_program(meson.project_source_root() / 'tools/with-xvfb')
drivers = [dri_driver, glx_library, egl_library, colormap_library, osmesa_library]
drivers += [egl_vendor_file, indium_run]
dri_folder = meson.project_build_root() / 'src/frontends/dri'
loader = ['env', 'LIBGL_DRIVERS_PATH=' + dri_folder]
launcher = [indium_run.full_path()]
sixteen_bits = ['--screen', '640x480x16']
eight_bits = ['--screen', '640x480x24', '--screen', '640x480x8', 'env', 'TEST_SCREEN=1']
index_mode = ['env', 'INDIUM_COLOR_MODE=index']

# Each is what goes before the program, then what goes after.
window_runs = {
  'presenting (loader)': [loader, 'presenting'],
  'presenting (loader, 16 bits)': [sixteen_bits + loader, 'presenting'],
  'presenting (loader, no MIT-SHM)': [['--without', 'MIT-SHM'] + loader, 'presenting'],
  'presenting': [launcher, 'presenting'],
  'presenting (16 bits)': [sixteen_bits + launcher, 'presenting'],
  'presenting (30 bits)': [['--screen', '640x480x30'] + launcher, 'presenting'],
  'presenting (no MIT-SHM)': [['--without', 'MIT-SHM'] + launcher, 'presenting'],
  'pixel_map_palette (loader)': [index_mode + loader, 'pixel_map_palette'],
  'pixel_map_palette (loader, 16 bits)': [sixteen_bits + index_mode + loader, 'pixel_map_palette'],
  'pixel_map_palette': [index_mode + launcher, 'pixel_map_palette'],
  'glx': [launcher, 'glx'],
  'colormap': [launcher, 'colormap'],
  'colormap (a real 8-bit screen)': [eight_bits + launcher, 'colormap'],
  'colormap (only an 8-bit screen)': [['--screen', '640x480x8'] + launcher, 'colormap'],
  'colormap (a server without GLX)': [['--without', 'GLX'] + launcher, 'colormap'],
  'mixed_drawing': [launcher, 'mixed_drawing'],
  'mixed_drawing (a real 8-bit screen)': [eight_bits + launcher, 'mixed_drawing'],
  'glut': [launcher, 'glut'],
  'egl (loader)': [loader, ['egl', 'any_*']],
  'egl': [launcher, 'egl'],
}
# The system's own programs cannot load a library that needs a sanitizer's runtime.
if not is_sanitized
  window_runs += {'presenting (loader, in the server too)': [loader, 'presenting']}
endif
foreach name, run : window_runs
  in_server = name.contains('in the server') ? {'LIBGL_DRIVERS_PATH': dri_folder} : {}
  test(
    name,
    with_xvfb,
    args: [run[0], window_tests, run[1]],
    env: test_environment + in_server,
    protocol: 'tap',
    depends: drivers,
    suite: 'windows',
    timeout: 120,
  )
endforeach

if not is_sanitized
  test(
    'programs',
    with_xvfb,
    args: [python.full_path(), files('programs.py'), meson.project_build_root()],
    env: test_environment,
    depends: [drivers, palette_cycle, offscreen_example, glut_example],
    suite: 'windows',
    timeout: 120,
  )
endif

if not add_languages('cpp', native: false, required: wanted)
  subdir_done()
endif
fltk = []
foreach name : ['fltk', 'fltk_gl']
  fltk += meson.get_compiler('cpp').find_library(name, required: wanted, disabler: true)
endforeach
test(
  'fltk',
  with_xvfb,
  args: [indium_run, executable('fltk-client', 'fltk.cpp', dependencies: [screenshot, fltk])],
  # fontconfig leaks.
  env: test_environment + {'ASAN_OPTIONS': 'detect_leaks=0'},
  depends: drivers,
  suite: 'windows',
)
