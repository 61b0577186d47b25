core_sources += files(
  'image_objects.c',
  'matrix.c',
  'object.c',
)
