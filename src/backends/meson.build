subdir('cpu')
subdir('virgl')
