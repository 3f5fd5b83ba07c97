subdir('core')
subdir('plot')
subdir('draw')
