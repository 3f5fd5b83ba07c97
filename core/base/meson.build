core_sources += files('arena.c', 'fault.c')
