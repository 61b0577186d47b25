dri_driver = shared_library(
  'swrast_dri',
  'config.c',
  'context.c',
  'drawable.c',
  'driver.c',
  name_prefix: '',
  dependencies: [frontend_x11, dependency('dri').partial_dependency(compile_args: true)],
  # Debian has no libglapi.so for the linker to find.
  link_args: driver_link_args + export_list.format('dri') + '-l:libglapi.so.0',
  link_depends: 'exports.map',
  install: true,
  install_dir: private_libdir / 'dri',
)
