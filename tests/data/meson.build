test(
  'examples',
  executable('examples', 'examples.c', dependencies: window, build_by_default: false),
  env: {'G_TEST_SRCDIR': meson.project_source_root() / 'data'},
  suite: 'data',
  timeout: 300,
)

# Building needs neither validator, so they are looked for only when the tests run.
on_path = find_program('env')
test('desktop-file', on_path, args: ['desktop-file-validate', desktop_file], suite: 'data')
test('appstream', on_path, args: ['appstreamcli', 'validate', '--no-net', metainfo_file], suite: 'data')
test('mime-type', find_program('check-mime-type'), args: mime_file, suite: 'data')
test(
  'schema',
  find_program('glib-compile-schemas'),
  args: ['--strict', '--dry-run', meson.project_source_root() / 'data'],
  suite: 'data',
)
test(
  'strings',
  find_program(meson.project_source_root() / 'data/po/update'),
  args: meson.current_build_dir() / 'resolvent.pot',
  suite: 'data',
)
