osmesa_library = shared_library(
  'OSMesa',
  'image.c',
  'layout.c',
  'osmesa.c',
  gl_exports,
  dependencies: frontend_common,
  link_args: driver_link_args + export_list.format('osmesa'),
  link_depends: 'exports.map',
  version: '8.0.0',
  install: true,
  install_dir: private_libdir,
)
osmesa = declare_dependency(link_with: osmesa_library)

# The library is not on the loader's path, so that it never replaces Mesa's.
import('pkgconfig').generate(
  name: 'Indium OSMesa',
  filebase: 'indium-osmesa',
  description: 'Off-screen fixed-function OpenGL, with colour-index rendering',
  libraries: ['-L${libdir}/indium', '-Wl,-rpath,${libdir}/indium', '-lOSMesa'],
)
