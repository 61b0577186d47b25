core_sources += files(
  'blending.c',
  'coordinates.c',
  'fog.c',
  'fragment_tests.c',
  'hints.c',
  'lighting.c',
  'material.c',
  'matrices.c',
  'rasterization.c',
)
