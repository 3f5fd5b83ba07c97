foreach name : ['decimals', 'lane']
  test(name, executable(name, name + '.c', dependencies: window), suite: 'window')
endforeach

desktop = find_program('desktop')
desktop_env = {
  'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'data',
  'RV_PROGRAM': resolvent.full_path(),
}
driver = static_library('driver', 'driver.c', dependencies: window_deps)

foreach name : ['exploring', 'files', 'teaching', 'typing']
  test(
    name,
    desktop,
    args: executable(name, name + '.c', link_with: driver, dependencies: window),
    env: desktop_env,
    depends: [resolvent, schemas],
    suite: 'window',
    timeout: 300,
  )
endforeach
