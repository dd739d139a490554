#!/usr/bin/env bash
# The tree is as docs/development.md says: its folders, the direction of its includes, and a claim's way.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

# section TITLE: the rows of its table whose first cell is code, without the marks.
section() {
    sed -n "/^## $1/,/^## /p" "$ROOT/docs/development.md" | grep '^| `' | tr -d '`'
}
section "The map" | awk '{ print $2 }' >map

folders_match() {
    diff <(sort map) <(cd "$1" && find src -name '*.[ch]' | sed -nE 's|^src/(.*)/[^/]*$|\1|p' | sed 's|^check/.*|check|' | sort -u) >out
}

# includes_point_up TREE: leaves each include that does not in the file `out`. Besides belay.h, the commands
# may borrow only what words a claim, writes JSON, names the two chains and sets up FLINT.
includes_point_up() {
    (cd "$1" && grep -rE '^ *# *include "' src grammar --include='*.[chyl]' --include='*.cc') >includes
    awk -F '"' -v public='^(belay|api/claim|api/claim_json|io/json|number/libs|geometry/chain)[.]h$' '
        function folder(path) {
            if (path == "belay.h") return "api"
            sub(/\/[^\/]*$/, "", path)
            return path == "grammar" ? "lang" : path
        }
        function layer(name) {
            if (name ~ /^(lang|api|cli|check)\//) sub(/\/.*/, "", name)
            return name
        }
        FILENAME == "map" { place[$0] = FNR; next }
        {
            file = $1; sub(/:.*/, "", file); sub(/^src\//, "", file)
            own = layer(folder(file)); other = layer(folder($2))
            if (!(own in place) || !(other in place)) cause = "is not on the map"
            else if ((own == "check") != (other == "check")) cause = "is shared with the checker"
            else if (place[other] > place[own]) cause = "is below it"
            else if (own != "lang" && folder($2) ~ /^lang\//) cause = "is inside the language"
            else if (own == "cli" && other != "cli" && other != "base" && $2 !~ public) cause = "is behind belay.h"
            else next
            print file " includes " $2 ", which " cause
        }' map includes >out
    [[ -s includes && ! -s out ]]
}

holds "the map has every folder, and no other" folders_match "$ROOT"
holds "every include points up the map" includes_point_up "$ROOT"

# is_caught FILE INCLUDE CAUSE: in a tree with just that include.
is_caught() {
    rm -rf tree && mkdir -p tree/grammar "tree/src/$(dirname "$1")"
    echo "#include \"$2\"" >"tree/src/$1"
    ! includes_point_up tree && grep -qxF "$1 includes $2, which $3" out
}
holds "belay.h in io would be caught" is_caught io/json.c belay.h "is below it"
holds "or in draw" is_caught draw/report.h belay.h "is below it"
holds "so would the grid in hitting" is_caught hitting/sweep.c station/grid/grid.h "is below it"
holds "the search in its parts" is_caught station/cover.c station/search/solve.h "is below it"
holds "the interpreter in a command" is_caught cli/commands/check.c lang/eval/state.h "is inside the language"
holds "or a search" is_caught cli/commands/stations.c station/search/solve.h "is behind belay.h"
holds "the library in the checker" is_caught check/stations/rows.c base/memory.h "is shared with the checker"
holds "the checker in the library" is_caught verify/oracle.c check/base/base.h "is shared with the checker"
holds "and a new folder" is_caught other/new.c base/memory.h "is not on the map"

steps=0
while read -r _ file _ function _; do
    steps=$((steps + 1))
    holds "$file defines $function" grep -qE "^[A-Za-z].*[ *]$function\(" "$ROOT/$file"
done < <(section "One claim")
holds "the claim's way was read" test "$steps" -ge 10

named_files_exist() {
    local file
    : >out
    while read -r file; do
        [[ -e $ROOT/$file ]] || echo "$file" >>out
    done < <(cat "$ROOT"/README.md "$ROOT"/docs/*.md | tr '`' '\n' | grep -xE '(src|tests|scripts)/[A-Za-z0-9_/.-]+\.[a-z]+')
    [[ ! -s out ]]
}
holds "every file that the manual names is there" named_files_exist
finish
