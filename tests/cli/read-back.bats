#!/usr/bin/env bats
# Figures are read back, and held against what went in.
load common

@test "after random chains of filters, every mark is true of the input" {
    local rounds=100
    [ -z "${GP_SANITIZE:-}" ] || rounds=12
    python3 -B "$ROOT/tests/cli/chains.py" $((rounds * ${GP_ROUNDS:-1})) >checked
    [ -n "${GP_SANITIZE:-}" ] || for kind in label support date bar reach distance wedge strip 'named bar' pie \
        metres kilometres "leader's way" outside 'with no site'; do
        grep "^$kind: [0-9][0-9]" checked
    done
}

@test "the support, dates and intervals of real programs' trees are those that DendroPy reads" {
    plain_build_only
    /usr/bin/python3 -c 'import dendropy' 2>/dev/null || skip "no python3-dendropy"
    /usr/bin/python3 -B "$ROOT/tests/cli/programs_agree.py" "$ROOT/tests/programs"
}
