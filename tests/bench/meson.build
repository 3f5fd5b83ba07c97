window_bench = executable('window', 'window.c', dependencies: window, build_by_default: false)
