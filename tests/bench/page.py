"""The HTML page of a large tree, in Chromium without a graphics card."""
import statistics
import sys
import tempfile
import time
from pathlib import Path

from instances import shaped
from measure import Target, output, print_table, show
from programs import write_files

sys.path.append(str(Path(__file__).resolve().parents[1] / "cli"))
from chromium import Browser

LEAVES, OPENS, TURNS = 20_000, 3, 24
MOST_OPENING_SECONDS, MOST_STEP_MS = 2, 50  # browsers call a longer task a long one
# A canvas does its work only once a pixel is read.
STOPWATCH = """(window.frameTimes = [], (painter => paint = () => {
    const start = performance.now();
    painter();
    document.querySelector('canvas').getContext('2d').getImageData(0, 0, 1, 1);
    frameTimes.push(performance.now() - start);
})(paint))"""


def seconds_to_open(browser: Browser, page: Path) -> float:
    start = time.perf_counter()
    browser.open(str(page))
    browser.value("new Promise(requestAnimationFrame)")
    return time.perf_counter() - start


def zoom_steps(browser: Browser, at: list[float]) -> list[float]:
    """The milliseconds that painting takes after each turn of the wheel, all the way in and out."""
    for turn in [-100] * TURNS + [100] * TURNS:
        browser.wheel(at, turn)
        browser.value("0")
    return browser.value("frameTimes.splice(0)")


def large(_: float) -> list[Target]:
    rows, targets = [], []
    with tempfile.TemporaryDirectory() as folder, Browser() as browser:
        for tree in (f"yule-walk-{LEAVES}", f"uneven-places-{LEAVES}"):
            page = Path(folder, "page.html")
            output(["gp-draw", *write_files(Path(folder), shaped(tree), 60), "-o", page])
            opening = min(seconds_to_open(browser, page) for _ in range(OPENS))
            browser.value(STOPWATCH)
            panes = [zoom_steps(browser, at) for at in ([250, 350], [850, 350])]
            slowest = max(map(max, panes))
            rows.append([tree, page.stat().st_size / 1e6, opening, *(f(steps) for steps in panes for f in (statistics.median, max))])
            targets.append(Target(f"the page of {tree}", f"opens in {MOST_OPENING_SECONDS} s, a frame in {MOST_STEP_MS} ms",
                                  f"{show(opening)} s, {show(slowest)} ms", opening <= MOST_OPENING_SECONDS and slowest <= MOST_STEP_MS))
    print_table("Opening and zooming the HTML page", ["tree", "MB", "opens s", "tree ms", "at most", "map ms", "at most"], rows)
    return targets
