foreach name : ['export', 'render', 'typeset']
  program = executable('draw-' + name, name + '.c', dependencies: draw, build_by_default: false)
  test(name, program, suite: 'draw', protocol: 'tap', timeout: 300)
endforeach
