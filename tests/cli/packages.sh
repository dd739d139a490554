#!/usr/bin/env bash
# What the scripts install, and that they say so first. sudo, apt-get, dpkg-query and id are stand-ins.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

mkdir bin project
cp -r "$ROOT/scripts" project
# stand_in NAME BODY
stand_in() {
    printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
    chmod +x "bin/$1"
}
stand_in id 'echo 1000'
stand_in dpkg-query 'exit 1'
stand_in apt-get 'exit 99'
stand_in sudo 'echo "SUDO $*" >&2; exit 1' # the user refuses, so nothing is built

# refuses SCRIPT [ARGUMENT...]: leaves the packages that the script announced before its first sudo in
# `announced`, and those that it asked apt-get for in `asked`.
refuses() {
    ! PATH=$scratch/bin:$PATH "project/scripts/$1" "${@:2}" >out 2>err || return
    sed '/^SUDO/,$d' err | sed -n '/by sudo apt-get:$/,$s/^    //p' | xargs -n 1 | sort >announced
    sed -n 's/^SUDO .* --no-install-recommends //p' err | xargs -n 1 | sort >asked
    grep -qx gcc asked && cmp announced asked
}

holds "scripts/run says what it will install before it uses sudo" refuses run --version
mv asked for-build
holds "so does scripts/test" refuses test
holds "which needs only jq besides the build" test "$(comm -13 for-build asked)" = jq
holds "and scripts/test all" refuses test all
holds "which adds the browser, TeX and Ipe" test "$(grep -cxE 'chromium|texlive-latex-base|ipe' asked)" = 3
expect "an unknown suite installs nothing" 2 "Usage: scripts/test" env PATH="$scratch/bin:$PATH" project/scripts/test everything
finish
