# shellcheck shell=bash
# For tests of what is read from a curve file. Unless a test says otherwise, it is the segment below.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
segment='curve P = (0, 3) -- (4, 3);'

# exports CURVES FILE [OPTION...]: belay export prints just these.
exports() {
    gives 0 "" belay export "${@:2}" && [[ $(<out) == "$1" ]]
}

# reads NAME CONTENTS [OPTION...]: it gives $expected, or else the segment; and $note, if that is set.
reads() {
    printf %b "$2" >f
    exports "${expected:-$segment}" f "${@:3}" && [[ $(<err) == *"${note:-}"* ]]
    report "$1" $?
}

# refuses NAME MESSAGE CONTENTS [OPTION...]
refuses() {
    printf %b "$3" >f
    expect "$1" 2 "$2" belay export f "${@:4}"
}

# asks NAME ANSWER CONTENTS: the message has the options ANSWER, and with them it is read.
asks() {
    printf %b "$3" >f
    # shellcheck disable=SC2086 # they are several words
    gives 2 "$2" belay export f && exports "${expected:-$segment}" f $2
    report "$1" $?
}
