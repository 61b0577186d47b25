core_sources += files(
  'access.c',
  'bitmap.c',
  'color_table.c',
  'command.c',
  'filters.c',
  'index_palette.c',
  'maps.c',
  'modes.c',
  'rectangles.c',
  'statistics.c',
  'zoom.c',
)
