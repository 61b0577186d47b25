libdrm = dependency('libdrm', required: get_option('libdrm'))
core_dependencies += libdrm
core_sources += files(libdrm.found() ? 'host/drm.c' : 'host/no_drm.c')

core_sources += files(
  'host/capabilities.c',
  'host/registers.c',
  'host/stream.c',
  'host/vtest.c',
  'resource/buffer.c',
  'resource/element.c',
  'resource/texture.c',
  'resource/transfer.c',
  'shader/fetch.c',
  'shader/figure.c',
  'shader/filter.c',
  'shader/fragment.c',
  'shader/linkage.c',
  'shader/tgsi.c',
  'shader/vertex.c',
  'state/bind.c',
  'state/blend.c',
  'state/constants.c',
  'state/depth_stencil.c',
  'state/framebuffer.c',
  'state/rasterizer.c',
  'state/scratch.c',
  'state/shaders.c',
  'state/textures.c',
)
