private_libdir = get_option('libdir') / 'indium'

# Threads, exit handlers and dispatch tables point into a driver after a program has closed it.
driver_link_args = ['-Wl,-z,nodelete', '-Wl,--gc-sections', '-Wl,-Bsymbolic']
export_list = '-Wl,--version-script=' + meson.current_source_dir() / '@0@' / 'exports.map'

subdir('common')
subdir('osmesa')
subdir('dri')
subdir('colormap')
subdir('x11')
subdir('glx')
subdir('egl')
subdir('launcher')
