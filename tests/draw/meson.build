foreach name : ['export', 'prose', 'render', 'typeset']
  program = executable('draw-' + name, name + '.c', dependencies: draw, build_by_default: false)
  test(name, program, suite: 'draw', protocol: 'tap', timeout: 300)
endforeach
