#!/usr/bin/env bats
# What dates a tree, and what does not.
load common
load edit

# dated NEWICK [COLUMN VALUE...]: the tree, whose leaves A to D have sites and these values.
dated() {
    local names=(A B C D) values=("${@:3}")
    echo "id,lat,lon,${2:-note}" >sites.csv
    for i in 0 1 2 3; do echo "${names[i]},4$i,$i,${values[i]:-}"; done >>sites.csv
    gp-parse - sites.csv <<<"$1"
}

# axis OPTION...: the texts of the time axis of the stream on standard input.
axis() {
    gp-svg --basemap none --time-axis "$@" | python3 "$ROOT/tests/cli/figure.py" texts tree | xargs
}

# named NAME NAME NAME NAME: a tree whose leaves are of 2016, 2014, 2015 and 2013.
named() {
    printf "(('%s':4,'%s':2):2,('%s':4,'%s':2):1);\n" "$@" | gp-parse --unlocated keep - 2>/dev/null
}

LEVEL='((A:2,B:2):10,(C:9,D:9):3);'

@test "level tips do not take their unit from the days or years of their collection" {
    for dates in '2018-06-02 2018-06-02 2018-06-03 2018-06-04' '2018 2018 2019 2019' '1990 2001 2011 2018' \
        '2018-06-02 2018-06-02 2018-06-02 2018-06-02'; do
        # shellcheck disable=SC2086
        dated "$LEVEL" eventDate $dates >in.gp
        fails 0 "do not tell the unit of the branch lengths, so the time axis is in tree units; give --time-unit" axis <in.gp
        contains "$output" "Time before present (tree units)"
    done
    same "$(axis --time-unit years <in.gp 2>&1)" "2008 2010 2012 2014 2016 2018 Year"
    contains "$(axis --time-unit myr <in.gp 2>&1)" "2 0 Million years before present"
}

@test "a key is a height only if it follows the lengths" {
    plain_build_only
    draws_axis() { gp-draw - sites.csv --basemap none --dry-run <<<"$1" 2>/dev/null | grep -c time-axis; }
    dated "$LEVEL" >/dev/null
    for key in height age; do
        same "$(draws_axis "((A[&$key=0]:2,B[&$key=1]:1)[&$key=2]:1,(C:1,D:1):1)[&$key=3];")" 1
        same "$(draws_axis "((A[&$key=12]:2,B[&$key=15]:1)[&$key=13]:1,(C:1,D:1):1)[&$key=8];")" 0
        same "$(draws_axis "((A[&$key=3]:2,B[&$key=3]:1)[&$key=3]:1,(C:1,D:1):1)[&$key=3];")" 0
        same "$(draws_axis "((A[&$key=0]:2,B[&$key=10]:1)[&$key=20]:1,(C:1,D:1):1)[&$key=30];")" 0
    done
}

@test "dates count anywhere in a name, where they agree with the lengths" {
    for form in 's1_YEAR-01-01_fox' 'YEAR.0|s1' 'A/Ely/1203/YEAR' 's1_YEAR_01_01_1999' 'x-01-Jan-YEAR-y' \
        'fox 01/01/YEAR s1' 's1|YEAR0101|Ely'; do
        named "${form/YEAR/2016}" "${form/YEAR/2014}" "${form/YEAR/2015}" "${form/YEAR/2013}" >in.gp
        contains "$form $(axis <in.gp 2>&1)" "2013 2014 2015 2016 Year"
    done
    named s_2013_a s_2016_b s_2011_c s_2019_d >in.gp
    fails 1 "nothing says that the tree is dated" gp-svg --time-axis in.gp
}

@test "of several columns the closest dates count, and --explain says so" {
    typed 'node r -' 'leaf a r length=1.9 year=2011 date=2011-11-25 submitted_date=2020-01-01' \
        'leaf b r length=4.9 year=2014 date=2014-11-25 submitted_date=2019-01-01' >in.gp
    fails 0 "those of 2 leaves in 'submitted_date' contradict" gp-svg --time-axis --explain in.gp
    # shellcheck disable=SC2154
    contains "$stderr" "time axis: the calendar, from 'date', with the lengths in years"
}

@test "tips that were dated more finely than a column of years are drawn within those years" {
    dated '((A:4.1,B:2.9):2,(C:4.5,D:2.7):1);' year 2016 2014 2015 2013 >in.gp
    gp-svg --time-axis in.gp >out.svg
    same "$(PYTHONPATH=$ROOT/tests/cli python3 -B -c 'from drawing import Drawing
figure = Drawing(open("out.svg").read(), "top")
print(*(int(figure.time_at(leaf.depth)) for leaf in figure.leaves))')" "2016 2014 2015 2013"
}

@test "collapsing moves no axis, though the latest sample has no site or no date" {
    printf '%s\n' id,lat,lon,date A,40,1,2004.0 B,,,2012.0 C,50,9,2003.0 D,51,9,2005.0 >sites.csv
    for last in 2012.0 ''; do
        sed "s/2012.0/$last/" sites.csv | gp-parse --unlocated keep <(echo '((A:2,B:10):2,(C:2,D:4):1);') - >in.gp
        same "$(gp-collapse --to 2 in.gp | axis 2>&1)" "2000 2002 2004 2006 2008 2010 2012 Year"
        same "$(gp-collapse --to 3 in.gp | gp-collapse --to 1 | axis 2>&1)" "$(axis <in.gp)"
    done
}

@test "a stored summary is dated by its clades' latest samples, with a warning if some are lost" {
    typed 'summary origin=s' 'node r -' 'leaf x r length=1 members=2' 'leaf y r length=2 members=2' \
        'collapsed x nearest=1 farthest=3' 'collapsed y nearest=1 farthest=8' 'site x 9 9 s=a date=2002.0' \
        'site x 9 9 s=b date=2004.0' 'site y 50 9 s=c date=2010.0' 'site y 50 9 s=d date=2003.0' >stored.gp
    same "$(axis <stored.gp 2>&1)" "2000 2002 2004 2006 2008 2010 Year"
    fails 0 "have lost the dates of some members" gp-svg --time-axis <(grep -v s=d stored.gp)
}

@test "years with an era serve --latest, an axis and a ramp alike" {
    dated '((A:1000,B:2000):500,(C:3000,D:500):200);' date '2500 BP' '1.5 ka' 'AD 1150' '1350 BCE' >in.gp
    contains "$(axis <in.gp 2>&1)" "1000 BCE 500 BCE 0 500 1000 Year"
    contains "$(gp-svg --color-by date in.gp | python3 "$ROOT/tests/cli/figure.py" texts legend | xargs)" "1350 BCE AD 1150"
    same "$(sed 's/\tdate=.*//' in.gp | axis --latest '500 BCE')" "$(sed 's/\tdate=.*//' in.gp | axis --latest -500)"
}

@test "an interval that misses its node, runs away or has another unit is not drawn" {
    bars() { dated "((A:10,B:10)[&$1]:10,(C:5,D:5)[&$2]:15)[&$3];" | gp-svg --node-bars --time-unit myr; }
    count() { grep -c 'class="node-bar"' <<<"$output"; }
    fails 0 "'CI_height' reaches far beyond the tree at 1 node" bars 'CI_height={8,13}' 'CI_height={4,6}' 'CI_height={17,3e8}'
    same "$(count)" 2
    fails 0 "does not hold the node itself at 1 node" bars '95%HPD={11,13}' '95%HPD={4,6}' '95%HPD={17,22}'
    same "$(count)" 2
    fails 0 "may be in another unit" bars 'height_95%HPD={0.1,0.2}' 'height_95%HPD={0,0.1}' 'height_95%HPD={0.3,0.4}'
    [[ $output != *interval* ]]
    contains "$(bars 'height_80%_HPD={8,13}' a=1 a=1)" ">80% interval<"
}

@test "the bars are those of the heights at which the nodes stand" {
    tree() { echo "((A:10,B:10)[&$1=10,$2=8,$1_95%_HPD={7,12},$2_95%_HPD={6,11}]:10,(C:5,D:5):15)[&$1=20,$2=20];"; }
    for keys in 'height CAheight' 'CAheight height'; do
        # shellcheck disable=SC2086
        fails 0 "taken from '${keys% *}_95%_HPD'" gp-svg --node-bars --explain <(dated "$(tree $keys)")
    done
}

@test "lengths that are no times get no axis, and no advice that leads back" {
    dates=(2016-01-01 2014-01-01 2015-01-01 2013-01-01)
    tree='((A:0.001,B:0.004):0.002,(C:0.001,D:0.003):0.001);'
    dated "$tree" 'the date' "${dates[@]}" >in.gp
    for options in '1 --time-axis' '1 --time-unit=years' '0 --latest=2016' '0 --latest=2016 --time-unit=years --node-bars'; do
        # shellcheck disable=SC2086
        fails "${options%% *}" "do not look like times" gp-svg ${options#* } in.gp
        contains "$stderr" "--strips 'the date' shows the dates"
        [[ $stderr != *--time-unit* && $output != *'class="time-axis"'* ]]
    done
    fails 0 "the time axis is left out" gp-draw <(echo "$tree") sites.csv --latest 2016 -o out.svg
    [[ $stderr != *"against time"* ]]
    dated '((A:0.002,B:0.002):0.01,(C:0.009,D:0.009):0.003);' date "${dates[@]}" >level.gp
    fails 0 "the time axis is left out" gp-svg --latest 2016 level.gp
    named "${dates[1]}_a" "${dates[0]}_b" "${dates[3]}_c" "${dates[2]}_d" >names.gp
    fails 0 "the dates in the names contradict" gp-svg --latest 2016 names.gp
}

@test "a user who gives the unit and the latest date overrules a column of other dates" {
    dated '((A:1,B:40):2,(C:10,D:30):1);' date 2016-01-01 2014-01-01 2015-01-01 2013-01-01 >in.gp
    fails 1 "do not look like times" gp-svg --time-unit years in.gp
    fails 0 "if the tree is dated after all, add its --time-unit" gp-svg --latest 2016 in.gp
    [[ $output != *'class="time-axis"'* ]]
    fails 0 "the axis does not use them" gp-svg --latest 2016 --time-unit years in.gp
    contains "$output" 'class="time-axis"'
}

@test "a unit is advised only if the dates agree with it" {
    dated '((A:48,B:24):24,(C:48,D:24):12);' date 2016-01-01 2014-01-01 2015-01-01 2013-01-01 >in.gp
    fails 1 "they agree with --time-unit months" gp-svg --time-unit years in.gp
    contains "$(axis --time-unit months <in.gp 2>&1)" "2015 2016 Year"
}

@test "with no dates to go by, --latest doubts a tree of less than a year" {
    dated '((A:0.01,B:0.04):0.02,(C:0.01,D:0.03):0.01);' >in.gp
    fails 0 "the whole tree spans 0.06 of a year" gp-svg --latest 2016 in.gp
    same "$(gp-svg --latest 2016 --time-unit years in.gp 2>&1 >/dev/null)" ""
}
