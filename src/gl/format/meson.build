core_sources += files(
  'convolution.c',
  'copy.c',
  'downsample.c',
  'image.c',
  'resource.c',
  's3tc.c',
  'span.c',
  'steps.c',
  'table.c',
  'transfer.c',
)
simd_sources += files('kernels.c')
# Used as a header only: stb_dxt is built into s3tc.c.
core_dependencies += dependency('stb').partial_dependency(compile_args: true)
