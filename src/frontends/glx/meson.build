glx_library = shared_library(
  'GLX_indium',
  'choose.c',
  'config.c',
  'context.c',
  'display.c',
  'drawable.c',
  'font.c',
  'query.c',
  'records.c',
  'swap.c',
  'vendor.c',
  dependencies: [frontend_x11, dependency('glx'), dependency('libglvnd')],
  link_args: driver_link_args + export_list.format('glx'),
  link_depends: 'exports.map',
  version: '0.0.0',
  install: true,
)
# For indium-run, which puts only Indium's own folder on the library path.
install_symlink(
  'libGLX_indium.so.0',
  install_dir: private_libdir,
  pointing_to: '../libGLX_indium.so.0',
)
