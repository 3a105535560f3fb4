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

@test "the page is read with mouse, keys and touch, on a laptop and on a phone" {
    need_browser
    timeout 200 python3 "$BATS_TEST_DIRNAME/screen.py"
}

@test "the page holds the printed figure, and users' text only as text" {
    gp-parse "$ROOT"/share/examples/wildlife.{nex,csv} | sed 's/W01/<\/script><!--"W\\\\01/; s/host=fox/host=<\/div>\&amp;/' >study.gp
    options=(--page wide --title '</noscript></title>' --color-by host --italic --highlight lineage=A --support-dots 0.5 --locator)
    gp-svg "${options[@]}" --html study.gp >page.html
    same "$(sed -n '/^<svg/,/^<.svg>/p' page.html)" "$(gp-svg "${options[@]}" study.gp | tail -n +2)"
    python3 - <<'PYTHON'
import json
from html.parser import HTMLParser
texts, tags = [], []
parser = HTMLParser()
parser.handle_data, parser.handle_starttag = texts.append, lambda tag, attributes: tags.append(tag)
parser.feed(page := open("page.html").read())
screen = json.loads(next(text for text in texts if text.startswith('{"side"')))
assert tags.count("script") == 1 and page.count("</noscript>") == 1 and "W01" not in page[page.index("<script>"):]
assert '</script><!--"W\\01' in screen["labels"] and any("</div>&amp;" in sample for sample in screen["samples"])
PYTHON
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
