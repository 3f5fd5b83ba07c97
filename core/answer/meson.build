core_sources += files(
  'answer.c',
  'json.c',
  'outline.c',
  'rewrite.c',
)
