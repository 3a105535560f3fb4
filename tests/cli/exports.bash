# shellcheck shell=bash
# A document for trying the exports on other programs.

export AWKWARD_NAMES="2|1|O'Brien (b), 3|a=b|{x}|c\\d|A/Perth/16-2009|snake_case|Māori"

# Those leaves, with a total length of 10.5, and values that are empty or hold punctuation.
awkward_names() {
    tr '|' '\n' <<<"$AWKWARD_NAMES" | sed 's/\\/&&/' | awk -v OFS='\t' '
        BEGIN {
            split("bat|a, b|5\047 end|say \"x\"|#N/A|k=v|{1,2}||semi;colon", hosts, "|")
            print "gp", 1, "name=my tree"
            print "map", 600, 1
            print "node", "root", "-", "mutations="
            print "node", "pair", "root", "length=1.5", "support=95/100", "height_95%_HPD={0.5,1.5}"
        }
        {
            print "leaf", $0, NR <= 2 ? "pair" : "root", "length=1"
            print "site", $0, 1, 1, "lat=" 39.5 + NR, "lon=" NR, "host=" hosts[NR], "two words=x"
        }
        END { print "site", $0, 1, 1, "lat=50", "lon=0", "host=cage 4, #12b", "colour=#E41A1CFF"; print "end" }' | gp-frame
}
