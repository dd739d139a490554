# shellcheck shell=bash
# Completes belay's commands and options from its own help, and anything else as a file.
_belay() {
    local word=${COMP_WORDS[COMP_CWORD]} choices="" choice
    if ((COMP_CWORD == 1)); then
        choices="--help --version $("$1" --help | sed -n 's/^  \([a-z-]*\) .*/\1/p')"
    elif [[ $word == -* ]]; then
        choices="--help $("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -v '^Example' | grep -oE -- '(--[a-z][a-z-]+| -[ko] )' | sort -u)"
    elif [[ $COMP_CWORD == 2 && ${COMP_WORDS[1]} == distance ]]; then
        choices="hausdorff frechet discrete-frechet weak-frechet rock station cut cover"
    fi
    COMPREPLY=() # a Mac's bash has no mapfile
    for choice in $(compgen -W "$choices" -- "$word"); do
        COMPREPLY+=("$choice")
    done
}
complete -o default -F _belay belay
