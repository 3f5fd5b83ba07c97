subdir('cli')
cli = executable(
  'resolvent-cli',
  cli_sources,
  dependencies: [core, draw, dependency('gio-unix-2.0')],
  install: true,
)

resolvent = executable('resolvent', 'resolvent.c', dependencies: window, install: true)
