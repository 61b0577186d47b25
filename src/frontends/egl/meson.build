egl_library = shared_library(
  'EGL_indium',
  'config.c',
  'context.c',
  'display.c',
  'platform.c',
  'surface.c',
  'sync.c',
  'vendor.c',
  dependencies: [
    frontend_x11,
    dependency('egl').partial_dependency(compile_args: true),
    dependency('libglvnd'),
  ],
  link_args: driver_link_args + export_list.format('egl'),
  link_depends: 'exports.map',
  version: '0.0.0',
  install: true,
)
install_symlink(
  'libEGL_indium.so.0',
  install_dir: private_libdir,
  pointing_to: '../libEGL_indium.so.0',
)

egl_vendor_file = import('fs').copyfile(
  '60_indium.json',
  install: true,
  install_dir: egl_vendor_dir,
)
