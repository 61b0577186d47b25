core_sources += files(
  'arithmetic.c',
  'builder.c',
  'fold.c',
  'kernel.c',
  'lower.c',
  'print.c',
  'program.c',
  'shader.c',
  'validate.c',
)
