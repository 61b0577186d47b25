core_sources += files(
  'cache.c',
  'hash.c',
  'options.c',
  'thread.c',
)
