# The top folder builds these, so that the launcher is build/indium-run.
launcher_sources = files('check.c', 'layout.c', 'main.c')
launcher_args = ['-DLAUNCHER_LLVM_LIBRARY="libLLVM-@0@.so"'.format(llvm_version.split('.')[0])]
foreach frontend : ['dri', 'glx', 'egl', 'osmesa']
  launcher_args += '-DLAUNCHER_HAS_@0@=@1@'.format(frontend.to_upper(), builds[frontend].to_int())
endforeach

foreach name, folder : {'PRIVATE_LIBDIR': private_libdir, 'EGL_VENDOR_DIR': egl_vendor_dir}
  from_bindir = run_command(
    python,
    '-c',
    'import os, sys; print(os.path.relpath(*sys.argv[1:]), end="")',
    get_option('prefix') / folder,
    get_option('prefix') / get_option('bindir'),
    check: true,
  )
  launcher_args += '-DLAUNCHER_@0@="@1@"'.format(name, from_bindir.stdout())
endforeach

install_man('indium-run.1')
