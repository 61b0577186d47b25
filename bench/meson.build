# The same workloads draw off screen and in a window. Which driver runs them is up to bench/run.
bench_workloads = static_library(
  'workloads',
  'main.c',
  'shapes.c',
  'workloads/fill.c',
  'workloads/geometry.c',
  'workloads/palette.c',
  'workloads/pixels.c',
  'workloads/thin.c',
)
executable(
  'bench-offscreen',
  'offscreen.c',
  link_with: bench_workloads,
  dependencies: [dependency('osmesa'), math],
)
executable(
  'bench-window',
  'window.c',
  link_with: bench_workloads,
  dependencies: [dependency('gl'), dependency('x11'), math],
)
shared_module('no-locked-arrays', 'no_locked_arrays.c', dependencies: dependency('dl'))
shared_module('virpipe', 'virpipe.c', name_prefix: '')
shared_module('freeze', 'freeze.c', dependencies: dependency('dl'))
