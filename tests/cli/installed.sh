#!/usr/bin/env bash
# An installation, away from the build: programs, gadgets, library, man pages and completion.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

expect "it installs" 0 "" env -u MAKEFLAGS make -C "$BUILD" install-am prefix="$scratch/p"
PATH=$scratch/p/bin:$PATH
examples=p/share/doc/belay/examples
expect "it finds its gadgets" 0 "k = " belay reduce $examples/paper.cnf -o paper.belay
expect "and its checker" 0 "lists 1 fixtures" belay fixtures -o suite --count 1

read -r -a flags < <(PKG_CONFIG_PATH=p/lib/pkgconfig pkg-config --define-variable=prefix="$scratch/p" --cflags --libs belay)
expect "the example program builds" 0 "" cc -std=c11 -Wall -Wextra -Werror $examples/library.c "${flags[@]}" -o library
printf '0 0\n1 0\n' >p.txt
echo 'LINESTRING (1 1, 0 1)' >q.wkt
expect "it gets an exact value, and a verdict" 0 $'sqrt(2), about 1.41421\nproved: hausdorff' ./library p.txt q.wkt
expect "and an error" 2 "none.txt: " ./library p.txt none.txt

# symbols KNOWN NM_ARGUMENT...: lists them in the file `symbols`. A list that is missing would pass any test
# for what must not be in it, so nm has to succeed, and to name a function that we know.
symbols() {
    local known=$1
    shift
    nm "$@" >symbols 2>err && grep -qw "$known" symbols
}

only_header_is_global() {
    symbols belay_new -g --defined-only p/lib/libbelay.a || return
    diff <(awk 'NF == 3 { print $3 }' symbols | sort) <(grep -oE '\bbelay_[a-z_]+\(' p/include/belay.h | tr -d '(' | sort -u) >out
}

has_no_writable_data() {
    symbols belay_new -f sysv p/lib/libbelay.a || return
    ! grep -E 'OBJECT.*\|\.(data|bss)' symbols | grep -v 'rel\.ro\|DW\.ref' >out
}

# calls_none NAMES: this leaves out Flex's own scanner, which names some of them for a failed allocation
# that our allocator never returns.
calls_none() {
    symbols flint_malloc -A -u "$BUILD/.libs/libcore.a" || return
    ! grep -v 'scanner\.o' symbols | grep -E " _?($1)\$" >out
}

holds "only the header's names are global" only_header_is_global
holds "its own code neither prints nor exits" calls_none 'stdout|stderr|abort|printf|puts|exit|_Exit'
if has_assertions; then
    holds "a test build checks its assertions" symbols __assert_fail -u "$BUILD/.libs/libcore.a"
else
    holds "a release has no writable data" has_no_writable_data
    holds "and no assertion that could abort" calls_none __assert_fail
fi

fails_without_nm() (
    # shellcheck disable=SC2317
    nm() { return "$status"; }
    for status in 0 1; do
        ! only_header_is_global && ! has_no_writable_data && ! calls_none abort || return
    done
)
holds "these tests fail if nm does, or lists nothing" fails_without_nm

if has man; then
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

if has script; then
    on_terminal() {
        env TERM=xterm "$@" script -qec "belay check $examples/wire.belay" /dev/null
    }
    expect "a terminal gets colour" 0 $'\e[32mproved\e[0m' on_terminal NO_COLOR=
    expect "unless NO_COLOR is set" 0 ": proved: " on_terminal NO_COLOR=1
fi
finish
