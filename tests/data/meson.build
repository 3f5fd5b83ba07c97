test(
  'examples',
  executable('examples', 'examples.c', dependencies: window),
  env: {'G_TEST_SRCDIR': meson.project_source_root() / 'data'},
  suite: 'data',
  timeout: 300,
)

# Building the program needs neither validator, so their tests are left out where they are missing.
desktop_validator = find_program('desktop-file-validate', required: false, disabler: true)
appstream_validator = find_program('appstreamcli', required: false, disabler: true)
test('desktop-file', desktop_validator, args: desktop_file, suite: 'data')
test('appstream', appstream_validator, args: ['validate', '--no-net', metainfo_file], suite: 'data')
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
