"""Random studies with a cluster and a far region in insets, read back from the SVG."""
import random
import re
import subprocess
import xml.etree.ElementTree as ET
from pathlib import Path

FIGURE = Path(__file__).with_name("figure.py")


def run(*command, text=None):
    return subprocess.run(command, input=text, text=True, capture_output=True, check=True)


def study(rng, boxes):
    places = {f"m{i}": (rng.uniform(35, 55), rng.uniform(0, 30)) for i in range(rng.randint(3, 12))}
    for number, (west, south, east, north) in enumerate(boxes):
        for i in range(rng.randint(1, 8)):
            places[f"in{number}x{i}"] = rng.uniform(south, north), (rng.uniform(west, west + (east - west) % 360) + 180) % 360 - 180
    parts = list(places)
    while len(parts) > 1:
        parts.append(f"({parts.pop(rng.randrange(len(parts)))},{parts.pop(rng.randrange(len(parts)))})")
    Path("tree.nwk").write_text(parts[0] + ";")
    Path("sites.csv").write_text("id,lat,lon\n" + "".join(f"{name},{lat},{lon}\n" for name, (lat, lon) in places.items()))
    return places


def check_leaders(svg, places, boxes):
    root = ET.fromstring(svg)
    main, *insets = [[float(frame.get(key)) for key in ("x", "y", "width", "height")] for frame in root.findall(".//*[@class='frame']")]
    leaders = root.findall(".//*[@class='leader']")
    assert len(insets) == len(boxes) and len(leaders) == len(places)
    for leader in leaders:
        lat, lon = places[leader[0].text]
        x, y = map(float, leader.get("points").split()[-1].split(","))
        for (west, south, east, north), (left, top, width, height) in zip(boxes, insets):
            across, down = (lon - west) % 360 / ((east - west) % 360), (north - lat) / (north - south)
            if across <= 1 and 0 <= down <= 1:
                assert abs(x - left - across * width) < 0.05 and abs(y - top - down * height) < 0.05
            else:
                assert not (left <= x <= left + width and top <= y <= top + height)
            assert main[0] <= left and left + width <= main[0] + main[2] and main[1] <= top and top + height <= main[1] + main[3]


for seed in range(12):
    rng = random.Random(seed)
    boxes = [[(10, 45, 11, 46)], [(178, -19, -178, -16)], [(10, 45, 12, 46), (55, -22, 56, -20)]][seed % 3]
    places = study(rng, boxes)
    options = [f"--inset={','.join(map(str, box))}" for box in boxes]
    side, leader = ["top", "left", "right", "bottom"][seed % 4], rng.choice(["s", "po", "do"])
    drawn = run("gp-draw", "tree.nwk", "sites.csv", "--side", side, "--leader", leader, "--rotate", rng.choice(["0", "25"]), *options)
    solved = run("gp-solve", text=run("gp-parse", "--leader", leader, "tree.nwk", "sites.csv").stdout).stdout
    for result in drawn, run("gp-svg", *options, text=solved):
        check_leaders(result.stdout, places, boxes)
        assert re.search(r"(\d+) crossing", result.stderr)[1] == run("python3", FIGURE, "crossings", text=result.stdout).stdout.strip(), seed
