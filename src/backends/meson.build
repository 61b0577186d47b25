subdir('cpu')
subdir('virgl')

core_sources += files('select.c')
