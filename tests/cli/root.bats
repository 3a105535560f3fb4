#!/usr/bin/env bats
# gp-root and gp-contract.
load common
load edit

# edited NEWICK COMMAND...: the tree after the command.
edited() {
    gp-parse --unlocated keep - <<<"$1" | "${@:2}" | gp-newick
}

UNROOTED='(A:1,B:2,((C:1,D:1)70:2,E:9)80/95:4);'

@test "support stays with its split, and the outgroup comes first" {
    same "$(edited "$UNROOTED" gp-root --outgroup C)" '(C:0.5,(((A:1,B:2)80/95:4,E:9)70:2,D:1):0.5);'
    same "$(edited "$UNROOTED" gp-root --outgroup A --outgroup B)" '((A:1,B:2)80/95:2,((C:1,D:1)70:2,E:9)80/95:2);'
    same "$(edited "$UNROOTED" gp-root --midpoint)" '(E:7.5,((A:1,B:2)80/95:4,(C:1,D:1)70:2):1.5);'
    same "$(edited '((A,B),(C,D)9);' gp-root --outgroup C)" '(C,((A,B)9,D));'
    same "$(edited '((A:1,B:1):1,C:7);' gp-root --outgroup C)" '((A:1,B:1):1,C:7);'
}

@test "a new root drops the dates, names and constraints that it outdates, and says so" {
    typed 'node r - num_date=2000 label=All' 'leaf a r num_date=2010 height=9' \
        'node x r num_date=2002 label=Inner posterior=0.8 place=Ely' 'leaf b x' 'leaf c x' 'leaf d r' \
        'fix x' 'pin b 1 1' 'pin a 1 1' 'result p crossings 0' >in.gp
    fails 0 "dates and heights" gp-root --outgroup b in.gp
    # shellcheck disable=SC2154
    for words in "breaks up the clade 'Inner'" "the fix on 'x'" "the pin on 'a'"; do contains "$stderr" "$words"; done
    same "$(grep -E '^(node|pin|fix|result|leaf.a)' <<<"$output" | xargs)" \
        "node root - label=All node x root place=Ely node r x posterior=0.8 leaf a r num_date=2010 height=9 pin b 1 1"
}

@test "a collapsed clade counts with its depth" {
    gp-parse --unlocated keep - <<<'(A:1,B:1,(C:1,D:2)x:5);' | gp-collapse --clade x >in.gp
    same "$(gp-root --midpoint in.gp | gp-newick)" '(x:2,(A:1,B:1):3);'
    fails 0 "within the collapsed clade 'x'" gp-root --midpoint <(sed 's/farthest=2/farthest=20/' in.gp)
}

@test "support may be a fraction, a percentage, a pair or an annotation" {
    for pair in '0.69 0.7' '69 70' '99/69 1/70' '/69 /70' '[&posterior=0.69] [&posterior=0.7]' \
        "'[q1=0.9;pp1=0.69]' '[q1=0.5;pp1=0.7]'"; do
        for limit in 0.7 70; do
            gp-parse --unlocated keep - <<<"((A,B)${pair% *},(C,D)${pair#* },(E,F));" |
                gp-contract --support-below $limit >out.gp
            same "$pair $(grep ^leaf out.gp | cut -f 3 | head -3 | grep -cx n1) $(grep -c ^node out.gp)" "$pair 2 3"
        done
    done
    same "$(edited '((A,B)79/99,(C,D)90/94,(E,F)80/95);' gp-contract --support-below 80/95)" '(A,B,C,D,(E,F)80/95);'
    same "$(edited '((A:1,B:1):0,(C:1,D:1):0.5);' gp-contract --length-below 0)" '(A:1,B:1,(C:1,D:1):0.5);'
    same "$(edited '((A:1,B:1):0,(C:1,D:1):0.5);' gp-contract --length-below 1)" '(A:1,B:1,C:1.5,D:1.5);'
}

@test "a dissolved node hands down its pins" {
    typed 'node r -' 'node x r length=0' 'leaf a x' 'leaf b x' 'leaf c r' 'pin x 2 3' 'fix x' >in.gp
    fails 0 "its fix dropped" gp-contract --length-below 0 in.gp
    same "$(grep -E '^(pin|fix)' <<<"$output" | xargs)" "pin a 2 3 pin b 2 3"
}

@test "bad requests are refused with their cause" {
    gp-parse --unlocated keep - <<<"$UNROOTED" >in.gp
    reversed_quartet >bare.gp
    fails 1 "has 1 other leaf, 'D'" gp-root --outgroup C,E in.gp
    fails 1 "every leaf" gp-root --outgroup A,B,C,D,E in.gp
    fails 1 "no leaf or node is called 'Q'" gp-root --outgroup Q in.gp
    fails 1 "no branch lengths" gp-root --midpoint bare.gp
    fails 2 "either" gp-root --midpoint --outgroup A in.gp
    fails 2 "either" gp-root in.gp
    fails 1 "no inner branch has a support" gp-contract --support-below 70 bare.gp
    fails 1 "no inner branch has a length" gp-contract --length-below 1 bare.gp
    fails 2 "write it like 0.7" gp-contract --support-below high in.gp
    fails 2 "give --support-below" gp-contract in.gp
}

@test "the crossings in gp-contract(1) are true" {
    example indo-european >whole.gp
    gp-contract --length-below 0.65 whole.gp >short.gp
    read -r after before < <(cat short.gp whole.gp | gp-solve --require-optimal | gp-count --only crossings | xargs)
    contains "$(<"$ROOT/man/gp-contract.1")" \
        "removes $(($(grep -c ^node whole.gp) - $(grep -c ^node short.gp))) short inner branches, and the figure then has $after crossings instead of $before."
    need_corpus field/rabies-raccoon
    gp-parse --west-positive "$GP_CORPUS/field/rabies-raccoon/RacRABV.tree" >rabies.gp
    same "$(gp-contract --support-below 0.7 rabies.gp | cat rabies.gp - | gp-solve | gp-count --only crossings | xargs)" "131 103"
}

@test "corpus: DendroPy agrees on the trees of other readers' tests" {
    need_corpus formats/SOURCES.tsv
    plain_build_only
    /usr/bin/python3 -c 'import dendropy' 2>/dev/null || skip "no python3-dendropy"
    while IFS=$'\t' read -r file _ _ _ _ trees _; do
        [[ $trees != [0-9]* ]] || gp-parse --tree all --unlocated keep "$GP_CORPUS/formats/$file" 2>/dev/null
    done <"$GP_CORPUS/formats/SOURCES.tsv" >trees.gp
    /usr/bin/python3 "$ROOT/tests/cli/dendropy_agrees.py" trees.gp >checked
    for kind in outgroup midpoint contract; do [ "$(grep -c $kind checked)" -ge 10 ]; done
}

@test "a name may be given as the figure prints it, and an unknown one gets an example" {
    printf '%s\n' id,lat,lon,voucher A_b,1,1,V1 c_d,2,2,V2 C_d,3,3,V3 e,4,4,V4 >sites.csv
    gp-parse - sites.csv <<<'(e:1,c_d:1,(C_d:1,A_b:1):1);' >in.gp
    same "$(gp-root --outgroup 'A b' in.gp)" "$(gp-root --outgroup A_b in.gp)"
    fails 1 "did you mean 'c_d'?" gp-root --outgroup 'c d' in.gp
    fails 1 "as it is in the tree, such as 'e'" gp-root --outgroup Q in.gp
    fails 1 "such as 'C_d', or 'voucher=V3' for all" gp-root --outgroup V3 in.gp
}

@test "a column and a value name an outgroup, and gp-draw tells when it has dropped one" {
    printf '%s\n' id,lat,lon,genus a,1,1,In b,2,2,In c,3,3,In d,,,Out e,4,4,Out >sites.csv
    echo '(a:1,b:1,(c:1,(d:1,e:1):1):1);' >tree.nwk
    gp-parse --unlocated keep tree.nwk sites.csv >in.gp
    same "$(gp-root --outgroup genus=Out in.gp)" "$(gp-root --outgroup d,e in.gp)"
    fails 1 "no leaf or node is called 'genus=Ou'" gp-root --outgroup genus=Ou in.gp
    fails 1 "that --unlocated drop leaves" gp-draw tree.nwk sites.csv --outgroup d,e --unlocated drop
    gp-draw tree.nwk sites.csv --outgroup e --unlocated drop >figure.svg
}
