core_sources += files(
  'closed-form.c',
  'companion.c',
  'convolution.c',
  'iterate.c',
  'jordan.c',
  'launch.c',
  'method.c',
  'remainder.c',
  'traub.c',
)
