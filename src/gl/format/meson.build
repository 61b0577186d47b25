core_sources += files('copy.c', 'downsample.c', 'image.c', 's3tc.c', 'span.c', 'table.c')
simd_sources += files('kernels.c')
# Used as a header only: stb_dxt is built into s3tc.c.
core_dependencies += dependency('stb').partial_dependency(compile_args: true)
