" Highlighting for .belay files.
if exists('b:current_syntax')
  finish
endif
let s:cpoptions = &cpoptions
set cpoptions&vim

let s:keywords = [
      \ 'and claim def else find for gadget if import in let not or print return then where',
      \ ]
let s:types = [
      \ 'cover curve number point',
      \ ]
let s:functions = [
      \ 'abs all along any blue ceil components cos cost count counterexample cover coverable cross cutting delta_cover',
      \ 'delta_cut delta_rock delta_station directed_hausdorff direction discrete_frechet distance dot encodes error',
      \ 'floor frechet free hausdorff in_disk join keeps_out least_cover leeway len length mark marks max min moves',
      \ 'nearest pad pitches pulled_apart red reflect repeat reverse root rotate scale segment_cover simple sin sqrt',
      \ 'staircase stations sum tan tiled translate valid vertices walk weak_frechet weakly_simple within_budget words',
      \ ]
let s:constants = [
      \ 'E N S W false true',
      \ ]

" `syntax keyword` will not do, as Vim's words are not belay's: it ends one at a script l.
let s:letters = 'A-Za-z_\u0391-\u03f5\u2113'
let s:letter = '[' . s:letters . ']'
let s:inner = '[' . s:letters . "0-9']"
let s:name = s:letter . s:inner . '*'
let s:blank = '[ \t\u00a0]'

" A pattern for any of these words, if the name ends there.
function! s:OneOf(lines) abort
  return '\%(' . join(split(join(a:lines)), '\|') . '\)' . s:inner . '\@!'
endfunction

function! s:Match(group, pattern, ...) abort
  execute 'syntax match' a:group '/' . a:pattern . '/' join(a:000)
endfunction

syntax case match
syntax spell notoplevel
syntax sync minlines=1

" Of the rules that match at one place, the last wins. The first takes a name whole, so that no other starts inside one.
call s:Match('belayName', s:name)
call s:Match('belayConstant', s:OneOf(s:constants))
" A file may use a function's name for a value of its own, and a type's too, as in `for point in list`.
call s:Match('belayFunction', s:OneOf(s:functions) . '\ze' . s:blank . '*(')
call s:Match('belayType', s:OneOf(s:types) . '\ze' . s:blank . '\+\%(' . s:OneOf(s:keywords) . '\)\@!' . s:letter)
call s:Match('belayKeyword', s:OneOf(s:keywords))
call s:Match('belayKeyword', s:OneOf(['def gadget']), 'nextgroup=belayGadget skipwhite')
call s:Match('belayGadget', s:name, 'contained')
call s:Match('belayPart', '\.' . s:blank . '*' . s:name)
call s:Match('belayMark', '@' . s:blank . '*' . s:name)

syntax match belayOperator /\.\.\|!=\|[-+*/%^<>=\u2212\u2260\u2264\u2265]/
syntax match belayNumber /\%(\d\+\%(\.\d\+\)\=\|\.\d\+\)\%([eE][+-]\=\d\+\)\=/
syntax match belayString /"\%([^"\\]\|\\.\)*"\=/ contains=belayEscape,belayBadEscape
syntax match belayBadEscape /\\./ contained
syntax match belayEscape /\\["\\]/ contained
syntax match belayComment /#.*/ contains=belayTodo,@Spell
syntax keyword belayTodo TODO FIXME contained

highlight default link belayBadEscape Error
highlight default link belayComment Comment
highlight default link belayConstant Constant
highlight default link belayEscape SpecialChar
highlight default link belayFunction Function
highlight default link belayGadget Identifier
highlight default link belayKeyword Keyword
highlight default link belayMark Tag
highlight default link belayNumber Number
highlight default link belayOperator Operator
highlight default link belayString String
highlight default link belayTodo Todo
highlight default link belayType Type

let b:current_syntax = 'belay'
let &cpoptions = s:cpoptions
unlet s:cpoptions
