frontend_common = declare_dependency(
  link_with: static_library(
    'frontend',
    'context.c',
    'drawable.c',
    'pack.c',
    'present.c',
    'screen.c',
    'segment.c',
    'visual.c',
    dependencies: core,
  ),
  dependencies: core,
)
