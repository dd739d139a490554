" Settings for .belay files: comments, primes in names, and imports.
if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal comments=:# commentstring=#\ %s
setlocal formatoptions-=t formatoptions+=croql
setlocal iskeyword+=39
let &l:include = '^\s*import\>'

let b:undo_ftplugin = 'setlocal comments< commentstring< formatoptions< iskeyword< include<'
