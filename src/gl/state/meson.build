core_sources += files(
  'matrix.c',
  'object.c',
)
