private_libdir = get_option('libdir') / 'indium'

# Threads, exit handlers and dispatch tables point into a driver after a program has closed it.
driver_link_args = ['-Wl,-z,nodelete', '-Wl,--gc-sections', '-Wl,-Bsymbolic']
export_list = '-Wl,--version-script=' + meson.current_source_dir() / '@0@' / 'exports.map'

# libEGL tries vendors in the order of their files' names, and Mesa's is 50_mesa.json.
egl_vendor_dir = get_option('datadir') / 'glvnd' / 'egl_vendor.d'

subdir('common')
if builds['dri'] or builds['glx'] or builds['egl']
  subdir('x11')
endif
foreach frontend : ['dri', 'glx', 'egl', 'osmesa']
  if builds[frontend]
    subdir(frontend)
  endif
endforeach
if builds['glx']
  subdir('colormap')
endif
subdir('launcher')
