foreach name : ['decimals', 'lane', 'prose']
  test(name, executable(name, name + '.c', dependencies: window), suite: ['window', 'threads'])
endforeach

desktop = find_program('desktop')
driver = static_library('driver', 'driver.c', dependencies: window_deps)

foreach name : ['exploring', 'files', 'teaching', 'typing']
  test(
    name,
    desktop,
    args: executable(name, name + '.c', link_with: driver, dependencies: window),
    env: {'RV_PROGRAM': resolvent.full_path()},
    depends: [resolvent, schemas],
    suite: 'window',
    timeout: 300,
  )
endforeach
