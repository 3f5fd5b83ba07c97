test(
  'cli',
  executable('cli', 'cli.c', dependencies: core, build_by_default: false),
  suite: 'cli',
  protocol: 'tap',
  env: {'RESOLVENT_CLI': cli.full_path(), 'LC_ALL': 'C.UTF-8'},
  depends: cli,
)
test('manual', find_program('check-manual'), args: [cli, meson.project_source_root()], suite: 'cli')
