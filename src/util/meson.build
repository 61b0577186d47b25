core_sources += files(
  'cache.c',
  'hash.c',
  'memory.c',
  'options.c',
  'thread.c',
)
