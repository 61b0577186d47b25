# Examples are ordinary programs: they link to the system's libGL, not to Indium.
palette_cycle = executable(
  'palette-cycle',
  'palette_cycle/main.c',
  'palette_cycle/palette.c',
  'palette_cycle/scene.c',
  dependencies: [dependency('gl'), dependency('x11'), dependency('libpng'), math],
)
