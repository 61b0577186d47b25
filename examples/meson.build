# Examples are ordinary programs: they link to the system's libGL, not to Indium.
palette_cycle = executable(
  'palette-cycle',
  'palette_cycle/main.c',
  'palette_cycle/palette.c',
  'palette_cycle/scene.c',
  dependencies: [dependency('gl'), dependency('x11'), dependency('libpng'), math],
  install: true,
  install_dir: get_option('libexecdir') / 'indium',
)

# The manual's examples of colour index, off screen and in a window.
if builds['osmesa']
  offscreen_example = executable('offscreen', 'offscreen.c', dependencies: osmesa)
endif
glut = dependency('glut', required: false)
if glut.found()
  glut_example = executable('glut-index', 'glut_index.c', dependencies: [glut, dependency('gl')])
endif
