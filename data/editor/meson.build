# GtkSourceView 5.6 can't read colour schemes from resources, so these stay files.
foreach name : ['light.xml', 'dark.xml']
  configure_file(input: name, output: name, copy: true, install_dir: data_dir / 'resolvent' / 'editor')
endforeach

install_data('resolvent.lang', install_dir: data_dir / 'gtksourceview-5' / 'language-specs')
