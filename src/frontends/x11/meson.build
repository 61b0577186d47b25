x11_dependencies = [frontend_common]
foreach name : x11
  x11_dependencies += dependency(name)
endforeach

frontend_x11 = declare_dependency(
  link_with: static_library(
    'x11',
    'connection.c',
    'output.c',
    'watch.c',
    'window.c',
    dependencies: x11_dependencies,
  ),
  dependencies: x11_dependencies,
)
