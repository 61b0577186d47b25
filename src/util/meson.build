core_sources += files(
  'build.c',
  'cache.c',
  'hash.c',
  'memory.c',
  'options.c',
  'thread.c',
)
