cli_sources = files(
  'cli.c',
  'main.c',
  'solve.c',
  'table.c',
)
