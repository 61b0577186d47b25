osmesa_library = shared_library(
  'OSMesa',
  'image.c',
  'layout.c',
  'osmesa.c',
  get_variable('gl_exports', []),
  dependencies: frontend_common,
  link_args: driver_link_args + export_list.format('osmesa'),
  link_depends: 'exports.map',
  version: '8.0.0',
  build_by_default: false,
)
osmesa = dependency('osmesa')
