# shellcheck shell=bash
# Helpers of the suites about how gp-parse reads.
# shellcheck disable=SC2154

# parse TREE TABLE... [-- OPTION...]: the tree and the tables are given as text, with \n and \t.
parse() {
    local files=(tree.nwk)
    printf '%b\n' "$1" >tree.nwk
    for (( ; $# > 1; )); do
        shift
        [ "$1" != -- ] || break
        files+=("table${#files[@]}")
        printf '%b\n' "$1" >"${files[-1]}"
    done
    gp-parse "${@:2}" "${files[@]}"
}

# sure SITES ARGUMENT...: parse gives these sites without a word.
sure() {
    same "$(parse "${@:2}" 2>errors | places)$(<errors)" "$1"
}

# says MESSAGE SITES ARGUMENT...: parse gives these sites, and the message.
says() {
    same "$(parse "${@:3}" 2>errors | places)" "$2" && contains "$(<errors)" "$1"
}

# guesses MESSAGE SITES TREE TABLE...: as `says`, in one line, and --strict refuses it.
guesses() {
    says "$@" && same "$(wc -l <errors)" 1 && refuses "$1" "${@:3}" -- --strict
}

# refuses MESSAGE ARGUMENT...: parse fails as on bad input.
refuses() {
    local code=0
    parse "${@:2}" >output 2>errors || code=$?
    same "$code$(<output)" 1 && contains "$(<errors)" "$1"
}
