# shellcheck shell=bash
# The harness of the command-line tests. Each script runs in a scratch directory of its own, with the
# built programs first on the PATH. make sets BUILD and ROOT.
set -u
PATH=$BUILD:$PATH
# A sanitizer's report must not pass for one of our exit codes.
export ASAN_OPTIONS=exitcode=99:malloc_context_size=4 UBSAN_OPTIONS=exitcode=99
scratch=$(mktemp -d)
cd "$scratch" || exit 99
tests=0
trap 'cd /; rm -rf "$scratch"' EXIT

# report NAME STATUS: the result of a test, with the last output if it failed.
report() {
    tests=$((tests + 1))
    if (($2 == 0)); then
        echo "ok $tests - ${1//[#$'\n']/ }"
    else
        echo "not ok $tests - ${1//[#$'\n']/ }"
        head -c 2000 out err 2>/dev/null | sed 's/^/# /'
        echo
    fi
}

# agrees_unfiltered STATUS CERT...: without its floating-point filters, the checker gives that exit code
# too, and what is in the file `out`.
agrees_unfiltered() {
    local status=0
    "$BUILD/tests/belay-check-unfiltered" "${@:2}" >unfiltered 2>/dev/null || status=$?
    ((status == $1)) && cmp -s out unfiltered && return
    echo "without filters, $2 gives exit $status" >>err
    return 1
}

# gives CODE TEXT COMMAND...: the command exits with CODE and prints TEXT. Errors, with code 2, must
# be on standard error, and results on standard output. A rejected certificate counts as an error.
gives() {
    local code=$1 text=$2 status=0 stream=out
    shift 2
    "$@" >out 2>err </dev/null || status=$?
    [[ $code != 2 && $text != *rejected* ]] || stream=err
    if [[ $1 == belay-check && $# == 2 && -f $2 ]] && ((status <= 1)); then
        agrees_unfiltered $status "$2" || return
        cksum <"$2" >>"$scratch/.agreed"
    fi
    ((status == code)) && [[ $(<"$stream") == *"$text"* ]]
}

# expect NAME CODE TEXT COMMAND...
expect() {
    local name=$1
    shift
    gives "$@"
    report "$name" $?
}

# holds NAME COMMAND...: the command succeeds.
holds() {
    local name=$1
    shift
    "$@"
    report "$name" $?
}

# expect_json NAME CODE FILTER COMMAND...: the command prints JSON for which jq's FILTER is true.
expect_json() {
    local name=$1 code=$2 filter=$3
    shift 3
    gives "$code" "" "$@" && [[ $(jq "$filter" out) == true ]]
    report "$name" $?
}

# check_source SOURCE [OPTION...]: belay check on a file with this text.
check_source() {
    printf '%s\n' "$1" >t.belay
    belay check t.belay "${@:2}"
}

# all_verified DIR: it has certificates, and belay-check accepts each, with and without its filters.
# One process takes them all, since under the sanitizers it takes longer to start than to check one.
all_verified() {
    local certificates=("$1"/*.cert)
    belay-check "${certificates[@]}" >out 2>err </dev/null && agrees_unfiltered 0 "${certificates[@]}" || return
    cksum "${certificates[@]}" | cut -d ' ' -f 1,2 >>"$scratch/.agreed"
    (($(grep -c '^verified: ' out) == ${#certificates[@]}))
}

# has PROGRAM...: whether they are installed. If not, a skipped test says so; or a failed one, under
# `scripts/test all`, which has installed them.
has() {
    local program
    for program in "$@"; do
        command -v "$program" >/dev/null && continue
        if [[ -n ${BELAY_TEST_SKIPS_NOTHING:-} ]]; then
            report "$program is installed" 1
        else
            echo "ok $((tests += 1)) # SKIP $program is not installed"
        fi
        return 1
    done
}

# Whether calls of the C library can be made to fail. That takes glibc, and the sanitizers allow no other allocator.
can_inject_faults() {
    grep -q '^check_DATA = .*inject' "$BUILD/Makefile" && ! is_sanitized
}

is_sanitized() {
    grep -q '^SANITIZERS = .*-fsanitize' "$BUILD/Makefile"
}

# needs_linux WHAT: elsewhere, a skipped test says so.
needs_linux() {
    [[ $(uname -s) == Linux ]] && return
    echo "ok $((tests += 1)) # SKIP $1 needs Linux"
    return 1
}

has_assertions() {
    ! grep -q '^CPPFLAGS = .*-DNDEBUG' "$BUILD/Makefile"
}

# The certificates that a script leaves behind, and that `gives` has not seen.
left_certificates_agree() {
    local sum size certificate status
    local -A agreed=()
    [[ ! -f $scratch/.agreed ]] || while read -r sum size; do agreed[$sum.$size]=1; done <"$scratch/.agreed"
    while read -r sum size certificate; do
        [[ -z ${agreed[$sum.$size]:-} ]] || continue
        status=0
        belay-check "$certificate" >out 2>err || status=$?
        ((status > 1)) || agrees_unfiltered $status "$certificate" || return
    done < <(find "$scratch" -type f -name '*.cert' -exec cksum {} +)
}

finish() {
    if [[ -n $(find "$scratch" -type f -name '*.cert') ]]; then
        holds "the checker agrees with its build without filters" left_certificates_agree
    fi
    echo "1..$tests"
}
