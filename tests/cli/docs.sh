#!/usr/bin/env bash
# Runs the examples in the manual. A `belay` block must be proved. In a `console` block, the lines
# after each "$ command" must be what it prints, where a line "..." stands for any lines.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

prints() {
    local expected actual
    expected=$(sed -e 's/[][\\*?()]/\\&/g' -e 's/^ *\.\.\.$/*/' "$2")
    bash -c "$1" >out 2>&1 </dev/null
    actual=$(<out)
    # shellcheck disable=SC2053
    [[ $actual == $expected ]]
}

for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
    name=$(basename "$page")
    mkdir "$scratch/$name" && cd "$scratch/$name" || exit 99
    cp -r "$ROOT/examples" "$ROOT/proofs" . && chmod -R u+w .
    awk '/^```/ { close(file); kind = substr($0, 4); file = sprintf("%04d.%s", NR, kind); next }
         kind == "console" && /^\$ / {
             close(file); file = sprintf("%04d.command", NR); print substr($0, 3) >file; close(file)
             file = sprintf("%04d.expected", NR); printf "" >file; next }
         kind == "belay" || kind == "console" || kind == "certificate" { print >file }' "$page"
    for example in [0-9]*; do
        where="$name:$((10#0${example%%[!0-9]*}))"
        case $example in
        *.belay) expect "$where" 0 "" belay check "$example" ;;
        *.certificate) expect "$where" 0 "verified" belay-check "$example" ;;
        *.command) holds "$where" prints "$(sed 's|scripts/run|belay|; s|build/belay|belay|' "$example")" \
            "${example%.command}.expected" ;;
        esac
    done
done
finish
