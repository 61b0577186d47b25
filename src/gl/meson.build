gl_generated = custom_target(
  'gl-generated',
  output: ['commands.h', 'entry_points.c', 'state_table.c', 'extension_table.c', 'exports.c'],
  command: [
    python,
    '-B',
    files('generator/generate.py'),
    files(get_option('gl-xml')),
    meson.current_source_dir() / 'tables',
    '@OUTDIR@',
  ],
  depend_files: files(
    'generator/command_table.py',
    'generator/entry_points.py',
    'generator/exports.py',
    'generator/extensions.py',
    'generator/recording.py',
    'generator/registry.py',
    'generator/state_table.py',
    'generator/text.py',
    'generator/variants.py',
    'tables/commands.txt',
    'tables/exports.txt',
    'tables/extensions.txt',
    'tables/state.txt',
  ),
)
core_sources += [gl_generated[0], gl_generated[1], gl_generated[2], gl_generated[3]]
# For a library that exports gl* symbols itself.
gl_exports = gl_generated[4]

core_sources += files(
  'clear.c',
  'debug.c',
  'dispatch.c',
  'error.c',
  'feedback.c',
  'lifetime.c',
  'record.c',
)

subdir('state')
subdir('format')
subdir('framebuffer')
subdir('pixel')
subdir('texture')
subdir('vertex')
subdir('settings')
subdir('objects')
subdir('list')
subdir('variables')
