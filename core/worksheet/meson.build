core_sources += files(
  'character.c',
  'points.c',
  'residual.c',
  'round-trip.c',
  'statement.c',
  'substitution.c',
  'task.c',
  'template.c',
  'worksheet.c',
)
