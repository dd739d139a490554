#!/usr/bin/env bash
# The highlighting for VS Code, Vim and LaTeX knows just the language's words, and finds them in the right places.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
editors=$ROOT/editors
declare -A file_of=([textmate]=vscode/belay.tmLanguage.json [vim]=vim/syntax/belay.vim [listings]=latex/belay.sty)

# The language's words, from its source.
builtins=$ROOT/src/lang/builtins
sed -nE 's/^"([a-z_]+)".*return TOKEN_.*/\1/p' "$ROOT/grammar/scanner.l" | sort >keywords
sed -n '/ types\[\] = /,/;/p' "$ROOT/src/lang/eval/statement.c" | grep -oE '"[a-z_]+"' | tr -d '"' | sort >types
sed -nE '/^const Builtin /,/^};/s/^ *\{"([A-Za-z0-9_]+)".*/\1/p' "$builtins"/*.c | sort >functions
sed -n '/^void builtins_bind/,/^}/p' "$builtins/builtin.c" | grep -oE '"[A-Za-z_]+"' | tr -d '"' | sort >constants
expect "the functions and constants that were read are the interpreter's" 0 "" \
    check_source "let known = [$(cat functions constants | paste -sd, -)];"

# HIGHLIGHTER_list FILE KIND: the text that lists its words of this kind.
textmate_list() {
    local -A scope=([keywords]=keyword.control [types]=storage.type [functions]=support.function [constants]=constant.language)
    jq -r --arg scope "${scope[$2]}.belay" '.patterns[] | select(.name == $scope) | .match | split(")")[0]' "$1"
}
vim_list() {
    sed -n "/^let s:$2 = /,/]/p" "$1" | sed 1d
}
listings_list() {
    sed -n "/^.def.belay@$2{/,/}/p" "$1" | sed 1d
}

# has_words HIGHLIGHTER FILE KIND
has_words() {
    "$1_list" "$2" "$3" | grep -oE '[A-Za-z0-9_]+' | sort | diff "$3" - >out && [[ -s $3 ]]
}

# is_caught HIGHLIGHTER KIND EDIT LINE: after sed's edit, the comparison fails with this line of diff.
is_caught() {
    sed -E "$3" "$editors/${file_of[$1]}" >edited
    ! has_words "$1" edited "$2" && grep -qxF "$4" out
}

for highlighter in textmate vim listings; do
    for kind in keywords types functions constants; do
        holds "$highlighter has just the $kind" has_words $highlighter "$editors/${file_of[$highlighter]}" $kind
    done
    holds "a missing keyword would be caught" is_caught $highlighter keywords 's/claim[|, ]//' '< claim'
    holds "and an extra one" is_caught $highlighter keywords 's/claim([|, ])/&while\1/' '> while'
    holds "a missing function too" is_caught $highlighter functions 's/ceil[|, ]//' '< ceil'
    holds "and an extra one" is_caught $highlighter functions 's/ceil([|, ])/&round\1/' '> round'
done

# `KIND TEXT` marks what is to be highlighted. No other text may be taken for one of these kinds.
kinds='keyword|type|function|constant|number|string|comment'
cat >marked <<'END'
`comment # let "curve P = sqrt(2); é – 中 -- ε ≤ \end{x} $ % & ~`
`keyword let` format = `number 1`; `keyword let` in' = `number 1e-40`; `keyword let` letter = `number 1E+3` + `number .5`;
`keyword let` forα = `number 2.50`^`number 2`; `keyword let` αfor = forα; `keyword let` inℓ = in'; `keyword let` x'in = inℓ;
`keyword let` ifΑ = format; `keyword let` ifϵ = ifΑ; `keyword let` or_ = ifϵ; `keyword let` or2 = or_; `keyword let` Let = or2;
`keyword let` N' = `constant N`; `keyword let` NE = N' + `constant E`; `keyword let` trueish = `constant true`;
`type curve` P = (`number 0`, `number 0`) -- NE @E ++ `constant S` @count --++`constant W`; `comment # after "code`
`type point`   Ω = P.E; `type number`	ℓ = `function length` (P); `type number` _n = `function abs`(−ℓ);
`type cover` C = `function cover`(P, [], P, []); `keyword let` cover = C.blue; `keyword let` count = `function len`(cover);
`keyword let` number = count; number = number + count; `keyword let` curve = [point `keyword for` point `keyword in` cover];
`keyword for` point `keyword in` curve { `type point` inner = point; } `type curve` Q = P;
`keyword def` min(a) = `keyword if` a ≤ number `keyword then` number `keyword else` a; `keyword def` sqrt'(a) = a;
`keyword gadget` g() { `keyword def` sum(a) = a; } `keyword def` mysqrt(a) = g().sum(sqrt'(a));
`keyword gadget` h() { `keyword return` mysqrt(`number 1`); }
`keyword find` i `keyword in` `number 1`..`function len`(curve) `keyword where` i≥`number 1``keyword and` i≠count;
`keyword claim` `string "let \" # if α"`: count≠`number 0` `keyword or`(`keyword not` `constant false`);
`keyword print` `string "\\"`, `function pad`(`string "\\\" in"`, `number 9`), `string ""`; `keyword import` `string "contracts.belay"`;
END
# shellcheck disable=SC2016
{
    printf '`type curve`\302\240R = P;\302\240`keyword let`\302\240r = R;\n' >>marked
    sed -E 's/`[a-z]+ ([^`]*)`/\1/g' marked >sample.belay
    grep -oE '`[^`]*`' marked | tr -d '`' >expected
}
expect "the sample is a right file" 0 "proved" belay check sample.belay

# finds KINDS COMMAND...: of these kinds, the command lists what is marked in the sample.
finds() {
    "${@:2}" >found 2>err && diff <(grep -E "^($1) " expected) <(grep -E "^($1) " found) >out
}

# As in TextMate, the rule that matches earliest wins, and of those the first. jq has the same Oniguruma for its patterns.
textmate_tokens() {
    jq -rR --slurpfile grammar "$editors/${file_of[textmate]}" '
        {"keyword.control": "keyword", "storage.type": "type", "support.function": "function", "constant.language": "constant",
         "constant.numeric": "number", "string.quoted.double": "string", "comment.line.number-sign": "comment"} as $kinds
        | $grammar[0].patterns as $rules
        | def tokens:
              . as $text
              | [$rules[] | . as $rule | $text | match($rule.match) | .rule = $rule] | min_by(.offset) // empty
              | (if .rule.name then [.rule.name, .string] else [.rule.captures["1"].name, .captures[0].string] end),
                ($text[.offset + .length:] | tokens);
          tokens | "\($kinds[.[0] | rtrimstr(".belay")]) \(.[1])"' sample.belay
}
holds "the TextMate grammar finds each in its place" finds "$kinds" textmate_tokens

extension_is_whole() (
    cd "$editors/vscode" || exit
    grammar=$(jq -r '.contributes.grammars[0].path' package.json)
    jq -e '.comments.lineComment == "#"' "$(jq -r '.contributes.languages[0].configuration' package.json)" &&
        jq -e --slurpfile grammar "$grammar" '.contributes | .languages[0].extensions == [".belay"] and
            .grammars[0].language == .languages[0].id and .grammars[0].scopeName == $grammar[0].scopeName' package.json
)
expect "the extension names its grammar and its settings" 0 "true" extension_is_whole

cat >tokens.vim <<'END'
let s:found = ['settings ' . &filetype . ' ' . &commentstring]
for s:line in range(1, line('$'))
  let [s:last, s:column] = ['', 1]
  for s:character in split(getline(s:line), '\zs')
    let s:group = synIDattr(synID(s:line, s:column, 1), 'name')
    let s:kind = tolower(substitute(s:group, '^belay', '', ''))
    let s:kind = s:kind ==# 'escape' ? 'string' : s:kind
    if s:kind !=# s:last || s:column == 1
      call add(s:found, s:kind . ' ')
    endif
    let s:found[-1] .= s:character
    let [s:last, s:column] = [s:kind, s:column + len(s:character)]
  endfor
endfor
call writefile(s:found, 'tokens')
END
vim_tokens() {
    vim -es -N -u NONE -i NONE -n --cmd 'set encoding=utf-8' --cmd "let &runtimepath .= ',$editors/vim'" \
        --cmd 'filetype plugin on | syntax on' -S tokens.vim -c 'quit!' sample.belay </dev/null && cat tokens
}
if has vim; then
    holds "Vim finds each in its place" finds "$kinds" vim_tokens
    holds "and knows the file's type and its comments" grep -qxF 'settings belay # %s' found
fi

# typeset_paper LINE...: into paper.pdf and paper.log. Fonts that TeX makes stay in the scratch directory.
typeset_paper() {
    printf '%s\n' '\documentclass{article}\usepackage{belay}\usepackage{xcolor}\begin{document}' "$@" '\end{document}' >paper.tex
    TEXINPUTS=$editors/latex: TEXMFVAR=$scratch/texmf pdflatex -halt-on-error -interaction=nonstopmode paper.tex 2>&1 | tail -n 20
    return "${PIPESTATUS[0]}"
}
# Each class gets a style that writes its words to the log.
listings_tokens() {
    typeset_paper '\makeatletter\def\seen#1{{\let\lst@UM\@empty\wlog{#1 \the\lst@token}}}\makeatother' \
        '\lstinputlisting[style=belay, keywordstyle=\seen{keyword}, keywordstyle={[2]\seen{type}},' \
        'keywordstyle={[3]\seen{function}}, keywordstyle={[4]\seen{constant}}]{sample.belay}' >&2 && cat paper.log
}
has_listings() {
    has pdflatex || return
    kpsewhich listings.sty >/dev/null || has listings.sty
}
if has_listings; then
    holds "listings finds each word in its place" finds 'keyword|type|function|constant' listings_tokens
    holds "and warns of the one character that it cannot print" test "$(grep -a 'Warning\|Missing char' paper.log)" = \
        "Package belay Warning: The character 中 is printed as a box."
    cp "$ROOT/proofs/contracts.belay" gadget.belay
    # shellcheck disable=SC2016
    expect "the manual's LaTeX compiles" 0 "Output written" \
        typeset_paper "$(sed -n '/^```latex/,/^```$/p' "$ROOT/docs/editors.md" | grep -v '^```\|usepackage')"
    holds "with no warning, and within the margins" test "$(grep -ac 'Warning\|Overfull\|Missing char' paper.log)" = 0
fi

all_are_listed() {
    diff <(cd "$ROOT" && find editors -type f ! -name sources.am | sort) <(grep -oE 'editors/[^ ]+' "$editors/sources.am" | sort) >out
}
holds "every file is installed and distributed" all_are_listed
finish
