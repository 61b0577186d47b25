frontend_common = declare_dependency(
  link_with: static_library(
    'frontend',
    'binding.c',
    'choose.c',
    'context.c',
    'drawable.c',
    'pack.c',
    'pbuffer.c',
    'present.c',
    'screen.c',
    'segment.c',
    'visual.c',
    dependencies: core,
  ),
  dependencies: core,
)
