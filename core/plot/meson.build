core_sources += files('axis.c', 'csv.c', 'figure.c')
