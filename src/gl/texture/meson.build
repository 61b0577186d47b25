core_sources += files(
  'environment.c',
  'image_commands.c',
  'mipmap.c',
  'objects.c',
  'parameters.c',
  'query.c',
  'snapshot.c',
  'specify.c',
  'storage.c',
  'view.c',
)
