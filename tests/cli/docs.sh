#!/usr/bin/env bash
# Runs the examples in the manual, and follows its links.
#
# A `belay` block must be proved, and a `certificate` block verified. In a `console` block, the lines
# after each "$ command" must be what it prints, where a line "..." stands for any lines. The command
# must exit with 0, unless the next one is "$ echo $?": then it must exit with the code shown there.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

# split_examples PAGE: writes each example to a file LINE.KIND. A command also gets LINE.expected for
# its output, and LINE.code if the page shows its exit code.
split_examples() {
    awk 'function start(name) { close(file); file = name; printf "" >file }
         /^```/ {
             kind = substr($0, 4); command = ""
             if (kind == "belay" || kind == "certificate") start(sprintf("%04d.%s", NR, kind))
             next
         }
         kind == "console" && $0 == "$ echo $?" && command != "" { start(command ".code"); command = ""; next }
         kind == "console" && /^\$ / {
             command = sprintf("%04d", NR)
             start(command ".command"); print substr($0, 3) >file
             start(command ".expected"); next
         }
         kind == "belay" || kind == "console" || kind == "certificate" { print >file }' "$1"
}

# runs_as_shown LINE: the command of that line has the output and the exit code that the page shows.
runs_as_shown() {
    local command pattern code=0 status=0
    command=$(sed 's|scripts/run|belay|' "$1.command")
    pattern=$(sed -e 's/[][\\*?()]/\\&/g' -e 's/^ *\.\.\.$/*/' "$1.expected")
    [[ ! -f $1.code ]] || code=$(<"$1.code")
    bash -o pipefail -c "$command" >out 2>&1 </dev/null || status=$?
    echo "it exits with $status, and the page says $code" >err
    # shellcheck disable=SC2053
    [[ $status == "$code" && $(<out) == $pattern ]]
}

# test_examples PAGE: runs them in order, in a directory of the page's own.
test_examples() {
    local name example line where
    name=$(basename "$1")
    mkdir "$scratch/$name" && cd "$scratch/$name" || exit 99
    cp -r "$ROOT/examples" "$ROOT/proofs" . && chmod -R u+w .
    split_examples "$1"
    for example in [0-9]*; do
        line=${example%%[!0-9]*}
        where=$name:$((10#0$line))
        case $example in
        *.belay) expect "$where" 0 "" belay check "$example" ;;
        *.certificate) expect "$where" 0 "verified" belay-check "$example" ;;
        *.command) holds "$where" runs_as_shown "$line" ;;
        esac
    done
}

# prose PAGE: the page without its fenced blocks.
prose() {
    awk '/^```/ { fenced = !fenced; next } !fenced' "$1"
}

# anchors PAGE: the name that GitHub gives each heading. One that repeats gets -1, -2 and so on.
anchors() {
    prose "$1" | sed -nE 's/^#+ +//p' |
        LC_ALL=C awk '{ name = tolower($0); gsub(/[!-,.\/:-@[-^`{-~]/, "", name); gsub(/ /, "-", name)
                        if (seen[name]++) name = name "-" (seen[name] - 1)
                        print name }'
}

# links PAGE: the targets of its links and pictures, except those on the web.
links() {
    # shellcheck disable=SC2016
    prose "$1" | tr '\n' ' ' | sed 's/`[^`]*`//g' | grep -oE '\]\([^)]*\)' | sed -E 's/^..(.*).$/\1/' |
        grep -vE '^[a-z]+:'
}

# links_lead_somewhere PAGE: lists those that do not in the file `out`.
links_lead_somewhere() {
    local link target
    : >err
    links "$1" | while IFS= read -r link; do
        target=$(dirname "$1")/${link%%#*}
        [[ $link != '#'* ]] || target=$1
        if [[ ! -e $target ]]; then
            echo "no such file: $link"
        elif [[ $link == *'#'* ]] && ! anchors "$target" | grep -qxF -- "${link#*#}"; then
            echo "no such heading: $link"
        fi
    done >out
    [[ ! -s out ]]
}

test_page() {
    test_examples "$1"
    holds "the links of $(basename "$1") lead somewhere" links_lead_somewhere "$1"
}

for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
    test_page "$page"
done

# These pictures do not depend on the choices of a search, so they must be just what their pages' commands draw.
cd "$scratch" || exit 99
for picture in getting-started.md/first.svg reduction.md/paper.svg drawings.md/{clause,negation,spur}.svg; do
    holds "the picture of ${picture%/*} is current" cmp "$picture" "$ROOT/docs/${picture#*/}"
done

# The rest shows that the tests above can fail.
mkdir pages

# has_failures COUNT LINE...: that many tests fail on a page of these lines.
has_failures() {
    local page=$scratch/pages/$tests.md
    printf '%s\n' "${@:2}" >"$page"
    (test_page "$page") >out
    (($(grep -c '^not ok' out) == $1))
}

# session_has_failures COUNT LINE...: the same for one console block.
session_has_failures() {
    has_failures "$1" '```console' "${@:2}" '```'
}

refuted='$ belay stations examples/wire.belay --eps 1 -k 5'
answer='no: every cover has at least 6 pitches'
holds "the right exit code passes" session_has_failures 0 "$refuted" "$answer" '$ echo $?' 1
holds "a wrong exit code fails" session_has_failures 1 "$refuted" "$answer" '$ echo $?' 3
holds "a missing exit code fails" session_has_failures 1 "$refuted" "$answer"
holds "a code that is shown for a success fails" session_has_failures 1 '$ true' '$ echo $?' 1
holds "a pipe does not hide an exit code" session_has_failures 1 "$refuted | cat" "$answer"
holds "wrong output fails" session_has_failures 1 "$refuted" "${answer/6/7}" '$ echo $?' 1
holds "a link to a heading passes" has_failures 0 '## The end, at last' '[a](#the-end-at-last)'
holds "a link to a missing heading fails" has_failures 1 '## The end' '[a](#the-start)'
holds "a link to a missing file fails" has_failures 1 '[a](missing.md)'
finish
