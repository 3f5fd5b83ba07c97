executable('core', 'core.c', dependencies: core, build_by_default: false)
executable('window', 'window.c', dependencies: window, build_by_default: false)
