core_sources += files(
  'bake.c',
  'lists.c',
  'mesh.c',
)
