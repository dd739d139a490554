#!/usr/bin/env bash
# What the scripts install, and that they say so first, on Debian, Fedora and a Mac. The package managers, sudo, id and
# uname are stand-ins, and the PATH has nothing else but a few small tools.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

mkdir project
cp -r "$ROOT/scripts" project

# stand_in NAME BODY
stand_in() {
    printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
    chmod +x "bin/$1"
}

# on_system KERNEL: starts again, with no package manager.
on_system() {
    local tool
    rm -rf bin project/build && mkdir bin
    for tool in dirname mkdir fold sed tail getconf; do
        ln -s "$(command -v $tool)" bin
    done
    ln -s "${OLD_BASH:-$BASH}" bin/bash
    stand_in uname "echo $1"
    stand_in id 'echo 1000'
    stand_in sudo 'echo "ASKED sudo $*" >&2; exit 1' # the user refuses, so nothing is built
}

# script NAME [ARGUMENT...]
script() {
    env -u CONFIGURE_FLAGS PATH="$scratch/bin" "project/scripts/$1" "${@:2}"
}

# refuses SCRIPT [ARGUMENT...]: leaves the packages that the script announced before it first asked for any in
# `announced`, and those that it asked for in `asked`.
refuses() {
    ! script "$@" >out 2>err || return
    sed '/^ASKED/,$d' err | sed -n '/^These packages are missing/,$s/^    //p' | xargs -n 1 | sort >announced
    sed -n 's/^ASKED .* install.* --[^ ]* //p' err | xargs -n 1 | sort >asked
    grep -qx bison asked && cmp announced asked
}

on_system Linux
stand_in dpkg-query 'exit 1'
stand_in apt-get 'exit 99'
holds "scripts/run says what it will install before it uses sudo" refuses run --version
holds "and names apt-get" grep -q 'by sudo apt-get:$' err
mv asked for-build
holds "so does scripts/test" refuses test
holds "which needs only jq besides the build" test "$(comm -13 for-build asked)" = jq
holds "and scripts/test all" refuses test all
holds "which adds the browser, TeX and Ipe" test "$(grep -cxE 'chromium|texlive-latex-base|ipe' asked)" = 3
expect "an unknown suite installs nothing" 2 "Usage: scripts/test" script test everything

on_system Linux
stand_in rpm 'case $* in *" gmp-devel") ;; *) exit 1 ;; esac'
stand_in dnf 'exit 99'
holds "with dnf too it says what it will install" refuses run --version
holds "through sudo" grep -q '^ASKED sudo dnf install ' err
holds "by Fedora's names" test "$(grep -cxE 'gcc-c\+\+|cadical-devel|coin-or-Clp-devel|z3-devel' asked)" = 4
holds "each package of the build has one, and one that is there is left out" \
    test "$(wc -l <asked)" = $(($(wc -l <for-build) - 1)) -a "$(grep -c gmp asked)" = 0
holds "scripts/test all goes on without a name for each" refuses test all
holds "and lists the rest" grep -qw chromium <(sed -n '/yourself/,/^These/p' err)

on_system Darwin
mkdir -p homebrew/opt/gmp
stand_in apt-get 'exit 99' # Fink has one
stand_in brew "[ \$1 = --prefix ] && echo '$scratch/homebrew' && exit; echo \"ASKED brew \$*\" >&2; exit 1"
holds "so it does with Homebrew" refuses run --version
holds "without sudo" test "$(grep -c sudo err)" = 0
holds "for the formulae that are missing" test "$(xargs <asked)" = \
    "autoconf automake bison cadical clp cmocka flex flint jansson libtool mpfr pkgconf xz z3"

# From here on all is installed, and the build tools only say how they were called.
while read -r formula; do mkdir "homebrew/opt/$formula"; done <asked
cat >configure <<'END'
#!/bin/sh
echo "$0 $#" >configured && : >Makefile
END
chmod +x configure
stand_in autoreconf "'$(command -v cp)' '$scratch/configure' . && mkdir -p build-aux && : >build-aux/ltmain.sh && echo >>renewed"
stand_in make 'exit 0'
touch -t 200001010000 project/configure.ac
expect "a checkout is configured" 0 "" script setup
holds "by a relative path, and with no empty argument" test "$(<project/build/configured)" = "../configure 0"
expect "so is another build in it" 0 "" script setup checked
holds "with the same configure" test "$(<project/build/checked/configured)" = "../../configure 2" -a "$(wc -l <project/renewed)" = 1
rm project/build-aux/ltmain.sh
script setup 2>err
holds "one from before Libtool is made anew" test "$(wc -l <project/renewed)" = 2

on_system FreeBSD
stand_in make 'exit 0'
expect "with no package manager, configure is left to say what is missing" 0 "" script setup
finish
