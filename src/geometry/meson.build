core_sources += files(
  'capture.c',
  'clip.c',
  'fetch.c',
  'piece.c',
  'primitive.c',
  'stage.c',
  'vertex_kernel.c',
)
simd_sources += files('assemble.c')
