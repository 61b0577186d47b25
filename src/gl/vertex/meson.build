core_sources += files(
  'array_objects.c',
  'arrays.c',
  'batch.c',
  'draw.c',
  'element.c',
  'evaluate.c',
  'evaluators.c',
  'immediate.c',
  'interleaved.c',
  'kept_values.c',
  'raster_position.c',
  'submit.c',
)
