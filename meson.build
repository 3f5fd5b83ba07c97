project(
  'resolvent',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.resolvent.Resolvent'
cc = meson.get_compiler('c')

add_project_arguments(
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  '-DG_LOG_DOMAIN="Resolvent"',
  '-DGETTEXT_PACKAGE="resolvent"',
  '-DRV_APP_ID="@0@"'.format(app_id),
  '-DRV_VERSION="@0@"'.format(meson.project_version()),
  '-DRV_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  language: 'c',
)

root = include_directories('.')

subdir('core')
subdir('data')
subdir('ui')
subdir('app')
subdir('tests')
