" Not setfiletype: Vim may already have taken a file that starts with # for a conf file.
autocmd BufNewFile,BufRead *.belay setlocal filetype=belay
