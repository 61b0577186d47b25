core_sources += files(
  'attrib.c',
  'strings.c',
  'values.c',
)
