"""Reads gp's HTML pages in Chromium. It judges by what is painted: texts as the canvas gets them, and pixels."""
import csv
import os
import subprocess

from chromium import Browser

EXAMPLES = os.environ["ROOT"] + "/share/examples"
# Notes each text on each canvas since that was last emptied: its letters, size, and ends in the window.
SPY = """
const fillText = CanvasRenderingContext2D.prototype.fillText, scale = CanvasRenderingContext2D.prototype.scale;
window.painted = new Map();
CanvasRenderingContext2D.prototype.scale = function (x, y) { painted.set(this, []); scale.call(this, x, y); };
CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    const ends = [x, x + this.measureText(text).width].map(at => this.getTransform().transformPoint({x: at, y: y - 4}));
    const top = document.querySelector('main').offsetTop;
    painted.get(this).push({text, size: +/([\\d.]+)px/.exec(this.font)[1],
        ends: ends.map(p => [p.x / devicePixelRatio, p.y / devicePixelRatio + top])});
    fillText.call(this, text, x, y);
};
// The middle of the map's pixels that have this colour.
window.spot = (red, green, blue) => {
    const canvas = document.querySelector('canvas'), pane = document.getElementById('map'), ratio = devicePixelRatio;
    const box = [pane.offsetLeft, pane.offsetTop, pane.offsetWidth, pane.offsetHeight].map(value => value * ratio);
    const {data, width} = canvas.getContext('2d').getImageData(...box), sum = [0, 0, 0];
    for (let i = 0; i < data.length; i += 4)
        if (data[i] == red && data[i + 1] == green && data[i + 2] == blue && data[i + 3] == 255)
            [i / 4 % width, Math.floor(i / 4 / width), 1].forEach((value, k) => sum[k] += value);
    return sum[2] ? [0, 1].map(k => (box[k] + sum[k] / sum[2]) / ratio + k * canvas.parentNode.offsetTop) : null;
};
"""


def draw(*arguments):
    subprocess.run(["gp-draw", *arguments, "-o", "page.html"], check=True, capture_output=True)


def texts():
    return {text["text"]: text for text in browser.value("[...painted.values()].flat()")}


def labels(start):
    return {name: text for name, text in texts().items() if name.startswith(start) and name[1:].isdigit()}


def middle(selector):
    return browser.value(f"(b => [b.left + b.width / 2, b.top + b.height / 2])(document.querySelector('{selector}').getBoundingClientRect())")


def on(label):
    return [sum(end[i] for end in label["ends"]) / 2 for i in (0, 1)]


def details():
    """The heading, and the row or else the list."""
    return browser.value("""(d => [d.querySelector('h2')?.textContent, d.querySelector('table') ?
        Object.fromEntries([...d.querySelectorAll('tr')].map(r => [...r.cells].map(c => c.textContent))) :
        [...d.querySelectorAll('li button')].map(b => b.textContent).sort()])(document.getElementById('details'))""")


def search(text):
    browser.value("document.getElementById('search').select()")
    browser.send("Input.insertText", text=text)


def near(a, b, slack=3):
    return max(abs(a[0] - b[0]), abs(a[1] - b[1])) <= slack


def check_window(width):
    assert browser.value("[document.documentElement.scrollWidth, innerWidth]") == [width, width]
    assert min(text["size"] for text in texts().values()) >= 11
    assert [event["params"]["request"]["url"][:5] for event in browser.events if event["method"] == "Network.requestWillBeSent"] == ["file:"]


def large_tree_by_mouse_and_keys():
    rows = {row["sample"]: row for row in csv.DictReader(open(f"{EXAMPLES}/outbreak.csv"))}
    draw(f"{EXAMPLES}/outbreak.nex", f"{EXAMPLES}/outbreak.csv", "--place-names")
    browser.open("page.html")
    check_window(1366)
    whole, tree = texts(), middle("#tree")
    assert not labels("O")
    for _ in range(8):
        browser.wheel(tree, -300)
    name, label = sorted(labels("O").items(), key=lambda item: item[1]["ends"][0][1])[5]
    assert all(texts()[text] == place for text, place in whole.items() if place["ends"][0][0] > 2 * tree[0]), "the map stays"
    browser.click(on(label))
    title, row = details()
    assert title == name and all(row[key] == rows[name][key] for key in ("host", "date", "lineage"))
    browser.press("Escape")
    browser.drag(tree, [tree[0], tree[1] + 50])
    assert near(on(labels("O")[name]), [on(label)[0], on(label)[1] + 50]) and details()[0] is None

    browser.press("0", *"+" * 7, *["PageUp"] * 15)
    seen = set()
    while seen != (seen := seen | set(labels("O"))):
        browser.press("PageDown")
    assert seen == set(rows), "every leaf is reached"

    search("CATTLE")
    assert details()[0] == f"{sum(row['host'] == 'cattle' for row in rows.values())} samples"
    browser.value("document.getElementById('column').value = 'name'")
    search("cattle")
    assert details()[0] == "No sample has that."
    search("o0777")
    browser.press("Enter")
    assert details()[0] == "O0777" and "O0777" in labels("O")


def write_study():
    open("tree.nwk", "w").write("(((a1,a2),(a3,a10)),(b1,(b2,b3)));")
    open("sites.csv", "w").write("id,lat,lon,note,note__colour\na1,50,10,Köln <b>,#ff0001\na2,62,8,y,#00aa01\na3,62.1,8,y,\n"
                                 "a10,62,8.1,y,\nb1,45,25,z,#0000f1\nb2,45,25,z,\nb3,,,,\n")


def own_site_in_a_wedge():
    draw("tree.nwk", "sites.csv", "--clade", "a1,a10", "--clade", "b1,b3", "--pies", "2", "--bbox", "0,42,30,66", "--overlay", "home.json", "--labeling", "internal")
    browser.open("page.html")
    home = browser.value("spot(255, 0, 254)")
    search("a1")
    assert details()[0] == "a1" and details()[1]["note"] == "Köln <b>"
    assert browser.value(f"[7, 5, 0, -5].map((dx, i) => document.querySelector('canvas').getContext('2d').getImageData("
                         f"{home[0] + 0.5} + dx, {home[1] + 0.5} + [0, 5, 7, 5][i] - document.querySelector('main').offsetTop, 1, 1).data[0]).every(red => red < 140)"), "a ring is round Germany"
    search("koln")
    assert details()[0] == "a1"
    browser.press("Escape")
    browser.click(on(next(text for name, text in texts().items() if name.endswith("(3)"))))
    assert details() == ["3 samples", ["b1", "b2", "b3"]]
    browser.send("Page.printToPDF")
    assert browser.value("document.querySelectorAll('#print svg .wedge').length") == 2


def map_on_each_side():
    for side in "top", "right", "bottom":
        draw("tree.nwk", "sites.csv", "--side", side, "--color-by", "note", "--labeling", "color")
        browser.open("page.html")
        before, site = labels("a"), browser.value("spot(0, 0, 241)")
        browser.click(on(before["a2"]))
        assert details()[0] == "a2", side
        browser.click(site)
        assert details() == ["2 samples", ["b1", "b2"]], side
        browser.press("Escape")
        red = browser.value("spot(255, 0, 1)")
        browser.wheel(site, -60)
        assert near(browser.value("spot(0, 0, 241)"), site) and not near(browser.value("spot(255, 0, 1)"), red, 10), side
        assert labels("a") == before, "the tree stays"


def phone_by_touch():
    draw("tree.nwk", "sites.csv", "--color-by", "note", "--labeling", "color")
    browser.open("page.html", 390, 750, is_phone=True)
    check_window(390)
    red, blue = browser.value("spot(255, 0, 1)"), browser.value("spot(0, 0, 241)")
    browser.touch(*([[red[0], red[1] - apart], [red[0], red[1] + apart]] for apart in (20, 22, 24, 26)))
    wanted = [red[i] + 1.3 * (blue[i] - red[i]) for i in (0, 1)]
    assert near(browser.value("spot(255, 0, 1)"), red) and near(browser.value("spot(0, 0, 241)") or wanted, wanted)
    assert not near(browser.value("spot(0, 0, 241)") or wanted, blue) and details()[0] is None
    browser.touch([[red[0] + 8, red[1]]])
    assert details()[0] == "a1"
    draw(f"{EXAMPLES}/outbreak.nex", f"{EXAMPLES}/outbreak.csv")
    browser.open("page.html", 390, 750, is_phone=True)
    x, y = middle("#tree")
    browser.touch(*([[x, y - apart], [x, y + apart]] for apart in (5, 30, 100, 200)))
    assert len(labels("O")) > 20 and browser.value("visualViewport.scale") == 1
    browser.click(middle("#tree-buttons button"))
    assert not labels("O")


with Browser() as browser:
    browser.send("Page.addScriptToEvaluateOnNewDocument", source=SPY)
    open("home.json", "w").write('{"type":"Feature","properties":{"marker-color":"#ff00fe"},"geometry":{"type":"Point","coordinates":[10,50]}}')
    write_study()
    large_tree_by_mouse_and_keys()
    own_site_in_a_wedge()
    map_on_each_side()
    phone_by_touch()
