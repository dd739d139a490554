#!/usr/bin/env bash
# An installation, away from the build: programs, gadgets, library, man pages and completion.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

expect "it installs" 0 "" env -u MAKEFLAGS make -C "$BUILD" install-am prefix="$scratch/p"
PATH=$scratch/p/bin:$PATH
examples=p/share/doc/belay/examples
expect "it finds its gadgets" 0 "k = " belay reduce $examples/paper.cnf -o paper.belay
expect "and its checker" 0 "lists 1 fixtures" belay fixtures -o suite --count 1

# flags_for OPTION...: what pkg-config says, in the array `flags`.
flags_for() {
    read -r -a flags < <(PKG_CONFIG_PATH=p/lib/pkgconfig pkg-config --define-variable=prefix="$scratch/p" "$@" belay)
}

# configured NAME: a variable of the Makefile.
configured() {
    sed -n "s/^$1 = //p" "$BUILD/Makefile"
}

# A Mac's library has the configured prefix written into it.
export DYLD_FALLBACK_LIBRARY_PATH=$scratch/p/lib
flags_for --cflags --libs
expect "the example program builds" 0 "" cc -std=c11 -Wall -Wextra -Werror $examples/library.c "${flags[@]}" -o library
printf '0 0\n1 0\n' >p.txt
echo 'LINESTRING (1 1, 0 1)' >q.wkt
expect "it gets an exact value, and a verdict" 0 $'sqrt(2), about 1.41421\nproved: hausdorff' ./library p.txt q.wkt
expect "and an error" 2 "none.txt: " ./library p.txt none.txt
expect "the other example builds" 0 "" cc -std=c11 -Wall -Wextra -Werror $examples/stations.c "${flags[@]}" -o stations
expect "it draws a cover" 0 "</svg>" ./stations
holds "which belay-check has verified" grep -q "^verified: at eps = 1, " err

# links_statically ARCHIVE: beside a function of the user's that has the name of an inner one, unless that is left open.
links_statically() {
    echo 'int text_put(void) { return 0; }' >clash.c
    [[ $(configured SEAL) != none ]] || echo 'int unused;' >clash.c
    flags_for --static --cflags --libs
    cc $examples/library.c clash.c "${flags[@]/#-lbelay/$1}" -o static 2>err && gives 0 "sqrt(2)" ./static p.txt q.wkt
}
holds "it links with the static library too" links_statically p/lib/libbelay.a

ln -s p/bin/belay linked
mkdir links && ln -s ../linked links/other-name
expect "through links, it still finds its gadgets and its checker" 0 "lists 1 fixtures" \
    env PATH="$scratch/none::$scratch/links" other-name fixtures -o linked-suite --count 1

# symbols KNOWN NM_ARGUMENT...: lists them in the file `symbols`. A list that is missing would pass any test
# for what must not be in it, so nm has to succeed, and to name a function that we know.
symbols() {
    local known=$1
    shift
    nm "$@" >symbols 2>err && grep -qw "$known" symbols
}

# only_header_is_global NM_ARGUMENT...
only_header_is_global() {
    symbols belay_new --defined-only "$@" || return
    diff <(awk 'NF == 3 { print $3 }' symbols | sort) <(grep -oE '\bbelay_[a-z0-9_]+\(' p/include/belay.h | tr -d '(' | sort -u) >out
}

# seals_with LINKER
seals_with() {
    CC=cc LDFLAGS=-fuse-ld=$1 OBJCOPY=objcopy AR=ar RANLIB=ranlib \
        "$ROOT/scripts/seal" objcopy "$1.a" "$BUILD/belay.names" "$BUILD/.libs/libcore.a" 2>err &&
        only_header_is_global -g "$1.a" && links_statically "$1.a"
}

# Besides the allocators that base/allocators.c stands in front of, which are written once.
has_no_writable_data() {
    symbols belay_new -f sysv p/lib/libbelay.a || return
    ! grep -E 'OBJECT.*\|\.(data|bss)' symbols | grep -v 'rel\.ro\|DW\.ref\|^former  *|' >out
}

# calls_none NAMES: this leaves out Flex's own scanner, which names some of them for a failed allocation
# that our allocator never returns.
calls_none() {
    symbols flint_malloc -A -u "$BUILD/.libs/libcore.a" || return
    ! grep -v 'scanner\.o' symbols | grep -E " _?($1)\$" >out
}

if needs_linux "reading the libraries' symbols"; then
    holds "only the header's names are global in the static library" only_header_is_global -g p/lib/libbelay.a
    if grep -q '^lib_LTLIBRARIES' "$BUILD/Makefile"; then
        holds "and in the shared one" only_header_is_global -D p/lib/libbelay.so
        holds "which a program asks for with its version" grep -q 'NEEDED.*libbelay\.so\.0\]' <(readelf -d library)
    fi
    # Not every system has gold any more, so it is tried only where it is.
    for linker in gold lld; do
        is_sanitized || ! command -v ld.$linker >/dev/null || holds "$linker hides them too" seals_with $linker
    done
    holds "its own code neither prints nor exits" calls_none 'stdout|stderr|abort|printf|puts|exit|_Exit'
    if has_assertions; then
        holds "a test build checks its assertions" symbols __assert_fail -u "$BUILD/.libs/libcore.a"
    else
        holds "a release has no other writable data" has_no_writable_data
        holds "and no assertion that could abort" calls_none __assert_fail
    fi
fi

fails_without_nm() (
    # shellcheck disable=SC2317
    nm() { return "$status"; }
    for status in 0 1; do
        ! only_header_is_global -g p/lib/libbelay.a && ! has_no_writable_data && ! calls_none abort || return
    done
)
holds "these tests fail if nm does, or lists nothing" fails_without_nm

if needs_linux "man -l" && has man; then
    expect "the man page has each command" 0 "belay draw CURVES" man --warnings -l p/share/man/man1/belay.1
    holds "and no warnings" test ! -s err
    expect "the checker has one" 0 "belay-check [--source] CERT..." man -l p/share/man/man1/belay-check.1
fi

completes() {
    # shellcheck source=scripts/completion.bash
    source p/share/bash-completion/completions/belay
    COMP_WORDS=(belay "$@") COMP_CWORD=$#
    _belay belay
    echo "${COMPREPLY[*]}."
}
expect "commands complete" 0 "distance draw decode." completes d
expect "options complete" 0 "--diagram --disks." completes draw --di
expect "measures complete" 0 "frechet." completes distance f

if needs_linux "the options of script" && has script; then
    on_terminal() {
        env TERM=xterm "$@" script -qec "belay check $examples/wire.belay" /dev/null
    }
    expect "a terminal gets colour" 0 $'\e[32mproved\e[0m' on_terminal NO_COLOR=
    expect "unless NO_COLOR is set" 0 ": proved: " on_terminal NO_COLOR=1
fi
finish
