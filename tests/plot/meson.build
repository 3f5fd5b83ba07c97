foreach name : ['axis', 'methods', 'solution', 'varying', 'views']
  program = executable('plot-' + name, name + '.c', dependencies: core, build_by_default: false)
  test(name, program, suite: 'plot', protocol: 'tap', timeout: 300, workdir: meson.project_source_root())
endforeach
