# It is preloaded into every program under indium-run, so it links to nothing but the C library.
colormap_library = shared_library(
  'indium-colormap',
  'cells.c',
  'colors.c',
  'drawing.c',
  'flush.c',
  'glx.c',
  'registry.c',
  'visuals.c',
  'windows.c',
  'xlib.c',
  include_directories: source_includes,
  dependencies: [dependency('x11').partial_dependency(compile_args: true), threads],
  link_args: '-Wl,-Bsymbolic',
  install: true,
  install_dir: private_libdir,
)
