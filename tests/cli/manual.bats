#!/usr/bin/env bats
load common

programs() {
    basename -s .c "$ROOT"/cmd/*.c
}

help_options() {
    "$1" --help | awk '/^  --/ { print $1 }' | sort
}

# The options with an entry of their own. Every program has --help and --version, as gp(7) says.
man_options() {
    {
        awk '$1 == ".It" { for (i = 2; i < NF; i++) if ($i == "Fl") print "-" $(i + 1) }' "$ROOT/man/$1.1"
        printf '%s\n' --help --version
    } | sort -u
}

# A line for each option with a choice: its name, then the fixed words that it takes.
help_choices() {
    "$1" --help | awk '/^  --[^ ]+ [^ ]*\|/ { gsub(/[^|]*[A-Z][^|]*/, "", $2); gsub(/\|/, " ", $2); print $1, $2 }'
}

# What the tab key offers at the end of a command line of these words.
offered() {
    # shellcheck disable=SC2016
    bash -c 'source "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        word=${*: -1} before=${*: -2:1}
        [ "$word" != = ] || word=
        _gp "$1" "$word" "$before"
        printf "%s\n" "${COMPREPLY[@]}"' "$ROOT/share/completions/gp.bash" "$@" | sort
}

@test "each program's man page has an entry for each option of --help, and no other" {
    for program in $(programs); do
        diff -u --label "$program --help" --label "man $program" \
            <(help_options "$program") <(man_options "$program")
    done
}

@test "completion is set up for every program, and offers the options of --help" {
    plain_build_only
    # shellcheck disable=SC2016
    same "$(bash -c 'source "$0"; complete -p' "$ROOT/share/completions/gp.bash" | awk '{ print $NF }' | sort)" \
        "$(programs | sort)"
    for program in $(programs); do
        same "$(offered "$program" -)" "$(help_options "$program")"
    done
}

@test "each choice of --help is in the man page and is offered" {
    plain_build_only
    for program in $(programs); do
        page=$(<"$ROOT/man/$program.1")
        while read -r option words; do
            offers=$(offered "$program" "$option" "")
            for word in $words; do
                [[ $page =~ [^a-z]"$word"[^a-z] ]] || same "" "$word in $program.1"
                contains $'\n'"$offers"$'\n' $'\n'"$word"$'\n'
            done
        done < <(help_choices "$program")
    done
}

@test "completion offers values after an option, and files where one fits" {
    mkdir folder && cd folder
    touch 'north island.geojson' tree.gp
    same "$(offered gp-solve --req)" --require-optimal
    same "$(offered gp-solve --leader '')" $'do\npo\ns'
    same "$(offered gp-solve --leader =)" $'do\npo\ns'
    same "$(offered gp-solve --leader = p)" po
    same "$(offered gp-solve --threads '')" ''
    same "$(offered gp-solve --require-optimal t)" tree.gp
    same "$(offered gp-frame --rotate '')" best
    same "$(offered gp-svg --basemap no)" $'none\nnorth island.geojson'
}

@test "long help is in groups, the everyday options first, and no option is left over" {
    same "$(gp-draw --help | sed -n '/^Everyday options:/{n;p}' | awk '{ print $1 }')" --output
    for program in gp-draw gp-svg gp-parse; do
        same "$("$program" --help | sed -n '/^Other options:/,$p' | awk '/^  --/ { print $1 }' | xargs)" "--help --version"
        same "$("$program" --help | awk 'length > 100')" ""
    done
}
