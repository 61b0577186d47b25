core_sources += files(
  'record.c',
  'state/object.c',
)
subdir('format')
