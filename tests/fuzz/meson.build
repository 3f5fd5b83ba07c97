test(
  'findings',
  executable('findings', 'findings.c', 'exercise.c', dependencies: core, build_by_default: false),
  suite: 'fuzz',
  protocol: 'tap',
  timeout: 120,
  workdir: meson.current_source_dir(),
)

if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  executable('fuzz', 'fuzz.c', 'exercise.c', dependencies: core, link_args: '-fsanitize=fuzzer')
else
  # Compiled all the same, so that lint sees it.
  static_library('fuzz', 'fuzz.c', dependencies: core, build_by_default: false)
endif
