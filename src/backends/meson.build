backends = configuration_data()
foreach backend : ['cpu', 'virgl']
  backends.set10('BACKEND_HAS_' + backend.to_upper(), builds[backend])
  if builds[backend]
    subdir(backend)
  endif
endforeach
configure_file(output: 'built.h', configuration: backends)

core_sources += files('select.c')
