#!/usr/bin/env bats
# The figure and the HTML page in headless Chromium.
load common

browse() {
    local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
        --disable-component-update --disable-sync --hide-scrollbars "--user-data-dir=$PWD/profile")
    [ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
    timeout 120 chromium "${flags[@]}" "$@" 2>/dev/null
}

need_browser() {
    plain_build_only
    chromium --version >/dev/null 2>&1 || skip "no chromium"
}

# probe SCRIPT: runs the script in page.html, and prints what it passes to say().
probe() {
    {
        cat page.html
        echo '<pre id="out"></pre><script>'
        printf '%s\n' 'const say = text => document.getElementById("out").textContent += "> " + text + "\n";'
        echo "$1</script>"
    } >probe.html
    browse --dump-dom "file://$PWD/probe.html" | sed 's/<pre id="out">/\n/' | sed -n 's/^&gt; //p'
}

@test "pointing and searching light up leaves, and the view zooms and resets" {
    need_browser
    reversed_quartet | sed 's/\tD\t/\t<\/script>Dé_x\t/' | gp-svg --html >page.html
    # shellcheck disable=SC2016
    run probe '
        const all = selector => [...document.querySelectorAll(selector)];
        const lit = () => ["#labels .lit", ".leader.lit", ".site.lit"].map(s => all(s).length).join(" ");
        const send = (element, type) => element.dispatchEvent(new MouseEvent(type, {bubbles: true}));
        const clade = document.querySelector(".branch[data-leaves=\"0-1\"]"), svg = all("svg")[0];
        say(lit());
        send(clade, "mouseover"); say(lit() + " " + all("#labels .lit").map(e => e.textContent));
        say(getComputedStyle(all(".leader:not(.lit)")[0]).opacity);
        send(clade, "mouseout"); say(lit());
        send(all(".site")[0], "mouseover"); say(lit());
        const search = document.getElementById("search");
        search.value = "de x"; search.dispatchEvent(new Event("input"));
        say(lit() + " " + (all("#labels .lit")[0].textContent == "<" + "/script>Dé_x"));
        const width = svg.viewBox.baseVal.width;
        svg.dispatchEvent(new WheelEvent("wheel", {deltaY: -100, cancelable: true})); say(svg.viewBox.baseVal.width < width);
        document.getElementById("reset").click(); say(svg.viewBox.baseVal.width == width);'
    same "$(paste -sd '|' <<<"$output")" "0 0 0|2 2 2 A,B|0.15|0 0 0|1 1 1|1 1 1 true|true|true"
}

@test "the page has every part, and a wedge, a pie or a leader lists its members" {
    need_browser
    gp-parse "$ROOT"/share/examples/wildlife.{nex,csv} | sed '/^site\tW01/d' | gp-collapse --to 4 --members members.tsv | gp-merge --to 3 >summary.gp
    parts=(--page wide --title Foxes --node-bars --support-dots 0.5 --strips host --clade-labels lineage --place-names --locator)
    gp-svg "${parts[@]}" --html summary.gp >page.html
    same "$(sed -n 's/ data-[a-z]*="[^"]*"//g; /^<svg/,/^<.svg>/p' page.html)" "$(gp-svg "${parts[@]}" summary.gp | tail -n +2)"
    # shellcheck disable=SC2016
    run probe '
        const all = selector => [...document.querySelectorAll(selector)], panel = document.getElementById("panel");
        const listed = element => {
            element.dispatchEvent(new MouseEvent("mouseover", {bubbles: true}));
            return panel.hidden ? [] : panel.textContent.split("\n").slice(1);
        };
        all(".wedge").forEach(wedge => say(listed(wedge).sort().join(" ")));
        say(all(".site").map(site => listed(site).length).reduce((a, b) => a + b));
        say(listed(all(".frame")[0]).length);
        const search = document.getElementById("search");
        search.value = "w01"; search.dispatchEvent(new Event("input"));
        say(listed(all(".wedge.lit")[0]).includes("W01"));'
    expected=$(tail -n +2 members.tsv | sort | awk -F '\t' '{ list[$2] = list[$2] (list[$2] ? " " : "") $1 } END { for (c in list) print list[c] }' | sort)
    same "$(head -4 <<<"$output" | sort)" "$expected"
    same "$(tail -3 <<<"$output" | xargs)" "35 0 true"
}

@test "on a page the browser finds no text under 5 pt, over another or beyond the edge" {
    need_browser
    cd "$ROOT/share/examples"
    {
        gp-draw wildlife.{nex,csv} --page column --support --strips host,date --clade-labels lineage --graticule --title 'Wildlife'
        gp-draw wildlife.{nex,csv} --page wide --side right --node-bars --place-names --labeling internal
        gp-draw outbreak.{nex,csv} --page column --color-by host
    } | grep -v '^<?xml' >"$BATS_TEST_TMPDIR/page.html"
    cd "$BATS_TEST_TMPDIR"
    run probe '
        for (const svg of document.querySelectorAll("svg")) {
            const mm = svg.getBoundingClientRect().width * 25.4 / 96, texts = [...svg.querySelectorAll("text")];
            const points = Math.min(...texts.map(t => parseFloat(getComputedStyle(t).fontSize) * Math.hypot(t.getScreenCTM().a, t.getScreenCTM().b))) * .75;
            svg.style.cssText = "width: 4000px; height: auto";
            const page = svg.getBoundingClientRect(), boxes = texts.map(t => {
                const b = t.getBoundingClientRect(), [x, y] = t.hasAttribute("transform") ? [b.width / 5, 0] : [0, b.height / 5];
                return {left: b.left + x, right: b.right - x, top: b.top + y, bottom: b.bottom - y};
            });
            const touch = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
            say([Math.ceil(mm), points >= 5, boxes.filter((b, i) => boxes.slice(0, i).some(a => touch(a, b))).length,
                boxes.filter(b => b.left < page.left || b.right > page.right || b.top < page.top || b.bottom > page.bottom).length].join(" "));
        }'
    same "$(paste -sd '|' <<<"$output")" "89 true 0 0|183 true 0 0|89 true 0 0"
}

@test "no text is clipped and no labels overlap, on any side" {
    need_browser
    example indo-european | sed 's/Welsh/WWWWWWWWWWWW_MMMMMMMMMMMM_hCoV-19\/Wales\/2020-03-21/' >long.gp
    for side in top left right bottom; do
        gp-frame --side $side long.gp | gp-svg --color-by branch --labeling internal | tail -n +2
    done >page.html
    run probe '
        const apart = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) < 1 || Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) < 1;
        for (const svg of document.querySelectorAll("svg")) {
            const page = svg.getBoundingClientRect(), boxes = [...svg.querySelectorAll("text")].map(t => t.getBoundingClientRect());
            say(boxes.filter(b => b.left < page.left || b.right > page.right || b.top < page.top || b.bottom > page.bottom).length + " " +
                boxes.filter((b, i) => boxes.slice(0, i).some(a => !apart(a, b))).length);
        }'
    same "$(paste -sd '|' <<<"$output")" "0 0|0 0|0 0|0 0"
}

@test "Chromium and rsvg-convert draw the same figure" {
    need_browser
    /usr/bin/python3 -c 'import PIL' 2>/dev/null || skip "no python3-pil"
    example indo-european | gp-solve | gp-svg --color-by branch >figure.svg
    rsvg-convert figure.svg -o rsvg.png
    browse --screenshot=chromium.png --window-size=1200,1400 "file://$PWD/figure.svg" >/dev/null
    /usr/bin/python3 - <<'EOF'
from PIL import Image, ImageChops
one = Image.open("rsvg.png").convert("L")
other = Image.open("chromium.png").convert("L").crop((0, 0) + one.size)
worst = ImageChops.difference(one.reduce(8), other.reduce(8)).getextrema()[1]
assert worst < 45, worst
EOF
}
