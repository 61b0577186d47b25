core_sources += files(
  'buffer_data.c',
  'buffers.c',
  'labels.c',
  'queries.c',
  'sync.c',
)
