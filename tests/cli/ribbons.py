#!/usr/bin/env python3
"""Invented studies for ribbons, and a reading of their figures that shares no code with gp.

usage: ribbons.py make KIND SEED      writes tree.nwk and sites.csv
       ribbons.py check FRAMED ZONED SVG
"""
import math
import random
import re
import sys
import xml.etree.ElementTree as ET
from collections import Counter, defaultdict

SVG = "{http://www.w3.org/2000/svg}"
# The homes of the clades, as latitude and longitude, and how far a sample strays from its home.
STUDIES = {
    "world": ([(-10, -52), (0, 38), (22, 79), (47, 2), (38, -98), (-25, 134), (9, 8), (35, 104), (60, 90), (-9, -75)], 1.5),
    "country": ([(48.8, 2.5), (45.7, 4.5), (43.9, 1.4), (48, -1.6), (45, 0), (48.5, 6), (44, 5)], 0.25),
    "valley": ([(46.8 + i / 200, 10.8 + i / 150) for i in range(9)], 0.001),
    "pacific": ([(-17.8, 178), (-16.6, 179.4), (-21.2, -175.2), (-13.7, -172.3), (-17.7, 168.3)], 0.05),
    "planar": ([(1000 * (i % 4), 700 * (i // 4)) for i in range(11)], 90),
    "few": ([(52, 13), (48, 2), (40, -4)], 0),
}


def make(kind, rng):
    homes, stray = STUDIES[kind]
    rows = []

    def clade(leaves, home):
        home = rng.choice(homes) if leaves > 40 or rng.random() < 0.06 else home
        if leaves > 1:
            left = rng.randint(1, leaves - 1)
            return f"({clade(left, home)},{clade(leaves - left, home)}):{rng.random():.3f}"
        name = f"t{rng.getrandbits(40):x}"
        for _ in range(rng.choices([0, 1, 3], [1, 12, 1])[0]):
            lat, lon = home if rng.random() < 0.93 else rng.choice(homes)
            rows.append(f"{name},{lat + rng.gauss(0, stray):.5f},{lon + rng.gauss(0, stray):.5f}\n")
        return f"{name}:{rng.random():.3f}"

    open("tree.nwk", "w").write(clade(rng.randint(140, 220), homes[0]) + ";\n")
    open("sites.csv", "w").write(("id,y,x\n" if kind == "planar" else "id,lat,lon\n") + "".join(rows))


def records(path, kind):
    rows = (line.rstrip("\n").split("\t") for line in open(path))
    return [(row, dict(field.split("=", 1) for field in row if "=" in field)) for row in rows if row[0] == kind]


def check(framed, zoned, svg):
    root = ET.parse(svg).getroot()
    named = defaultdict(list)
    for element in root.iter():
        named[element.get("class") or element.get("id")].append(element)
    (map_row, view), = records(zoned, "map")
    side, gap = view["side"], float(view.get("gap", 0))
    along = 1 if side in ("left", "right") else 0
    leaves = [row[1] for row, _ in records(zoned, "leaf")]
    zones, rows = defaultdict(list), Counter()
    for row, keys in records(zoned, "site"):
        zones[row[1]].append(keys["zone"])
        rows[row[1], keys["zone"]] += int(keys.get("rows", 1))
    assert len({tuple(row[2:4]) for row, _ in records(zoned, "site")}) <= 8

    # Every sample lies under a marker that names it, and no marker covers the centre of another.
    x, y, width, height = (float(named["frame"][0].get(key)) for key in ("x", "y", "width", "height"))
    zoom = (width, height)[along] / float(map_row[1])
    markers = [(float(m.get("cx")), float(m.get("cy")), float(m.get("r")), m[0].text) for m in named["site"]]
    lies = []
    for row, _ in records(framed, "site"):
        a, depth = float(row[2]) * zoom, (float(row[3]) - gap) * zoom
        point = {"top": (x + a, y + depth), "bottom": (x + a, y + height - depth),
                 "left": (x + depth, y + a), "right": (x + width - depth, y + a)}[side]
        lies.append((point, row[1]))
        assert any(math.dist(point, m[:2]) <= 1.6 * m[2] and (row[1] in m[3] or " more" in m[3]) for m in markers), row
    assert all(math.dist(a[:2], b[:2]) >= max(a[2], b[2]) / 2 for i, a in enumerate(markers) for b in markers[:i])

    legend = list(named["legend"][0])
    colours = {text.text: swatch.get("fill") for swatch, text in zip(legend, legend[1:]) if swatch.tag == SVG + "rect"}
    assert len(set(colours.values())) == len(colours)
    edges = [float(cell.get("xy"[along])) + end * float(cell.get(("width", "height")[along]))
             for cell in named["cell"] for end in (0, 1)]
    pitch = (max(edges) - min(edges)) / len(leaves)
    covered, tied = set(), 0
    for ribbon in named["ribbon"]:
        zone = ribbon[0].text
        corners = [tuple(map(float, pair.split(","))) for pair in ribbon.get("points").split()]
        first, end = ((corner[along] - min(edges)) / pitch for corner in corners[:2])
        assert abs(first - round(first)) < 0.02 and abs(end - round(end)) < 0.02
        under = leaves[round(first):round(end)]
        assert under and not covered & set(under)
        covered |= set(under)
        located = [leaf for leaf in under if zones[leaf]]
        assert sum(zones[leaf].count(zone) / len(zones[leaf]) for leaf in located) > 0.6 * len(located), zone
        assert ribbon.get("fill") == colours[zone]
        tip = [sum(pair) / 2 for pair in zip(*corners[len(corners) // 2:][:2])]
        assert any(math.dist(tip, m[:2]) < 0.05 for m in markers)
        assert any(math.dist(tip, point) < 8 and zone in zones[leaf] for point, leaf in lies), zone
        tied += sum(rows[leaf, zone] for leaf in under)
    caption = " ".join(text.text for text in named["caption"])
    without = sum(not zones[leaf] for leaf in leaves)
    assert f"{len(leaves)} leaves, {without} with no site; {rows.total()} samples" in caption, caption
    assert re.search(r"(\d+)% of the samples", caption)[1] == str(100 * tied // rows.total()), caption
    assert tied > 0.6 * len(lies)
    print("|".join(sorted(Counter(zone for own in zones.values() for zone in own))))


if sys.argv[1] == "make":
    make(sys.argv[2], random.Random(sys.argv[3]))
else:
    check(*sys.argv[2:])
