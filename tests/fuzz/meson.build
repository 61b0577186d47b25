fuzz_commands = custom_target(
  'fuzz-commands',
  output: 'commands.c',
  command: [
    python,
    '-B',
    files('generate_commands.py', get_option('gl-xml')),
    meson.project_source_root() / 'src' / 'gl',
    '@OUTPUT@',
  ],
  depend_files: files('../../src/gl/tables/commands.txt'),
)

# Sources, the driver to link, and how many seeded inputs make a short pass.
fuzz_targets = {
  'calls': [
    [fuzz_commands, 'arguments.c', 'calls.c', 'moves.c', '../invariance/state.c'],
    osmesa,
    '150',
  ],
  'pixels': ['pixels.c', osmesa, '150'],
  'cache': ['cache.c', core, '1000'],
}
has_libfuzzer = cc.get_id() == 'clang' and 'address' in get_option('b_sanitize')

foreach name, target : fuzz_targets
  cases = static_library('cases-' + name, target[0], include_directories: '..', dependencies: target[1])
  test(
    'fuzz/' + name,
    executable(
      'seeded-' + name,
      'seeded.c',
      include_directories: '..',
      link_with: cases,
      dependencies: target[1],
    ),
    args: target[2],
    env: {'INDIUM_DEBUG': 'guard', 'INDIUM_JIT': 'never'},
    suite: 'fuzz',
    timeout: 300,
  )
  if has_libfuzzer
    executable('fuzz-' + name, link_whole: cases, link_args: '-fsanitize=fuzzer', dependencies: target[1])
  endif
endforeach
