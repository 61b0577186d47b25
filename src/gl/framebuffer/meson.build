core_sources += files(
  'access.c',
  'accumulation.c',
  'attachment.c',
  'blit.c',
  'buffers.c',
  'completeness.c',
  'objects.c',
  'renderbuffer.c',
  'target.c',
)
