#!/usr/bin/env python3
"""Reads facts back out of a figure. usage: figure.py crossings|fill|overlaps|legend|misnamed TABLE|texts GROUP < SVG"""
import csv
import itertools
import math
import re
import sys
import xml.etree.ElementTree as ET
from fractions import Fraction

SVG = "{http://www.w3.org/2000/svg}"


def turn(a, b, c):
    area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    return (area > 0) - (area < 0)


def touch(one, other):
    if any(min(max(p[k] for p in s) for s in (one, other)) < max(min(p[k] for p in s) for s in (one, other)) for k in (0, 1)):
        return False
    return all(turn(*s, t[0]) * turn(*s, t[1]) <= 0 for s, t in ((one, other), (other, one)))


def crossings(root):
    lines = [
        [tuple(int(Fraction(n) * 10**20) for n in pair.split(",")) for pair in element.get("points").split()]
        for element in root.iter()
        if element.get("class") == "leader"
    ]
    return sum(
        p[0] != q[0] and p[-1] != q[-1] and any(touch(s, t) for s in zip(p, p[1:]) for t in zip(q, q[1:]))
        for p, q in itertools.combinations(lines, 2)
    )


def group(root, name):
    return root.find(f".//*[@id='{name}']")


def overlaps(tags):
    """Pairs of tags whose digits, 0.556 em wide and 0.7 em high, run into each other."""
    size = float(tags.get("font-size"))
    boxes = [(float(t.get("x")), float(t.get("y")), 0.278 * size * len(t.text)) for t in tags.iter(SVG + "text")]
    return sum(abs(a[0] - b[0]) < a[2] + b[2] and abs(a[1] - b[1]) < 0.7 * size for a, b in itertools.combinations(boxes, 2))


def fill(root):
    """How much of the map the box around its sites takes, in percent."""
    frame = root.find(".//*[@class='frame']")
    spans = ([float(site.get(key)) for site in root.findall(".//*[@class='site']")] for key in ("cx", "cy"))
    width, height = (max(span) - min(span) for span in spans)
    return round(100 * width * height / float(frame.get("width")) / float(frame.get("height")))


def globe(root):
    """Where on the map the locator lies: corner, rim or none."""
    disc = root.find(".//*[@class='globe']")
    if disc is None:
        return "none"
    x, y, r = (float(disc.get(key)) for key in ("cx", "cy", "r"))
    left, top, width, height = (float(root.find(".//*[@class='frame']").get(key)) for key in ("x", "y", "width", "height"))
    in_corner = max(min(x - left, left + width - x), min(y - top, top + height - y)) < r + 15
    return "corner" if in_corner else "rim"


def misnamed(root, table):
    """The names of sampled places that have no pointer, and are not clearly nearest to their own markers."""
    with open(table, encoding="utf-8") as rows:
        towns = {row["id"]: row["town"] for row in csv.DictReader(rows)}
    parts = list(group(root, "place-names"))
    em = float(group(root, "place-names").get("font-size"))
    for before, text in zip([None] + parts, parts):
        if text.get("class") != "sampled-place" or (before is not None and before.get("class") == "pointer"):
            continue
        x, y, half = float(text.get("x")), float(text.get("y")) - 0.35 * em, 0.28 * em * len(text.text)
        gaps = sorted(
            (
                math.hypot(max(0, abs(float(site.get("cx")) - x) - half), max(0, abs(float(site.get("cy")) - y) - em / 2))
                - float(site.get("r")),
                towns[re.search(r"s\d+", "".join(site.itertext()))[0]],
            )
            for site in root.findall(".//*[@class='site']")
        )
        if gaps[0][1] != text.text.split()[0] or gaps[1][0] < gaps[0][0] + 0.2 * em:
            print(text.text)


def legend(root):
    """Each text of the legend, after the colour and the number of corners of the symbol before it."""
    parts = list(group(root, "legend"))
    for before, text in zip([None] + parts, parts):
        if text.tag == SVG + "text" and text.get("class") != "caption":
            has_symbol = before is not None and before.tag != SVG + "text" and not text.get("font-weight")
            print(*([before.get("fill"), len(before.get("points", "").split())] if has_symbol else []), text.text)


def main():
    root = ET.parse(sys.stdin.buffer).getroot()
    if sys.argv[1] == "crossings":
        print(crossings(root))
    elif sys.argv[1] == "fill":
        print(fill(root))
    elif sys.argv[1] == "globe":
        print(globe(root))
    elif sys.argv[1] == "legend":
        legend(root)
    elif sys.argv[1] == "misnamed":
        misnamed(root, sys.argv[2])
    elif sys.argv[1] == "overlaps":
        print(overlaps(group(root, "tags")))
    else:
        print("\n".join("".join(text.itertext()) for text in group(root, sys.argv[2]).iter(SVG + "text")))


main()
