# shellcheck shell=bash
# Bash completion for the gp programs. It reads the options and their values from --help.
# bash-completion loads it on demand; without that, source this file.

# Prints each option of a program as "--name" or "--name VALUE", without an optional "[X]".
_gp_options() {
    "${1/#\~\//$HOME/}" --help 2>/dev/null | sed -nE 's/^  (--[a-z0-9-]+( [^ []+)?).*/\1/p'
}

# Prints the value of option $2 of program $1 as --help shows it; nothing for a flag.
_gp_value() {
    local name value
    while read -r name value; do
        [[ $name != "$2" ]] || echo "$value"
    done < <(_gp_options "$1")
}

_gp_add_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$1")
}

# In a value such as FILE|none, a word in capitals stands for what the user supplies.
_gp_add_values() {
    local choices choice
    IFS='|' read -ra choices <<<"$1"
    for choice in "${choices[@]}"; do
        if [[ $choice == FILE ]]; then
            _gp_add_files "$2"
        elif [[ $choice != *[[:upper:]]* && $choice == "$2"* ]]; then
            COMPREPLY+=("$choice")
        fi
    done
}

_gp() {
    local program=$1 word=$2 option=$3 value
    COMPREPLY=()
    # Bash splits --name=value into three words.
    [[ $option != = ]] || option=${COMP_WORDS[COMP_CWORD - 2]}
    value=$(_gp_value "$program" "$option")
    if [[ $value ]]; then
        _gp_add_values "$value" "$word"
    elif [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$(_gp_options "$program" | cut -d ' ' -f 1)" -- "$word")
    else
        _gp_add_files "$word"
    fi
}

complete -F _gp gp-clade gp-collapse gp-contract gp-count gp-draw gp-frame gp-gen gp-greedy gp-merge \
    gp-newick gp-parse gp-phyloxml gp-pin gp-root gp-select gp-signal gp-solve gp-solve-dp \
    gp-solve-fpt gp-solve-ilp gp-svg gp-undecided
