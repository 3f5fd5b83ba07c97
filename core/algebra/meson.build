core_sources += files(
  'anatomy.c',
  'calculus.c',
  'decimal.c',
  'division.c',
  'factor.c',
  'fraction.c',
  'functions.c',
  'matrix.c',
  'number.c',
  'poly.c',
  'roots.c',
  'tidy.c',
)
