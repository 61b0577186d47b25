osmesa = dependency('osmesa')
