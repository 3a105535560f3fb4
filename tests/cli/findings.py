#!/usr/bin/env python3
"""Invented analyses, and a reading of their figures that shares no code with gp.

usage: findings.py make continuous|pacific|discrete|admixture SEED [LEAVES]
           writes the input files and truth.json
       findings.py check routes|arrows|pies|shares SVG STREAM
"""
import json
import math
import random
import re
import sys
import xml.etree.ElementTree as ET
from collections import Counter, defaultdict

TOWNS = {"Lisbon": (38.7, -9.1), "Oslo": (59.9, 10.8), "Athens": (38.0, 23.7), "Kyiv": (50.5, 30.5), "Dublin": (53.3, -6.3)}
UNSAMPLED = {"Vienna": (48.2, 16.4)}


def grow(rng, leaves, root, move):
    """Nodes in preorder, each with its parent, time and state."""
    nodes = []

    def add(parent, size, time, state):
        index = len(nodes)
        nodes.append({"parent": parent, "time": time, "state": state, "name": f"t{index}" if size == 1 else None})
        left = rng.randint(max(1, size // 4), max(1, 3 * size // 4))
        for part in (left, size - left) if size > 1 else ():
            add(index, part, time + rng.uniform(0.3, 1.5), move(state, part == 1))

    add(-1, leaves, 0, root)
    return nodes


def write_tree(nodes, note):
    children = defaultdict(list)
    for index, node in enumerate(nodes):
        children[node["parent"]].append(index)

    def text(v):
        node = nodes[v]
        length = f":{node['time'] - nodes[node['parent']]['time']:.6f}" if v else ""
        return (node["name"] or "(" + ",".join(map(text, children[v])) + ")") + f"[&{note(node)}]" + length

    open("tree.nex", "w").write(f"#NEXUS\nbegin trees;\ntree T = [&R] {text(0)};\nend;\n")


def wrapped(lon):
    return (lon + 180) % 360 - 180


def make_continuous(rng, leaves, home, step):
    nodes = grow(rng, leaves, home, lambda at, _: (max(-70, min(70, at[0] + rng.gauss(0, step))), wrapped(at[1] + rng.gauss(0, 1.5 * step))))

    def note(node):
        lat, lon = node["state"]
        text = f"location1={lat:.5f},location2={lon:.5f}"
        node["rings"] = []
        for mode in range(0 if node["name"] else rng.choice([1, 1, 2])):
            size = step * rng.uniform(0.15, 0.3)
            ring = [(lat + size * (2.5 * mode + math.sin(k * math.tau / 40)), lon + size * math.cos(k * math.tau / 40)) for k in range(41)]
            node["rings"].append(ring)
            for axis in (0, 1):
                text += f",location{axis + 1}_80%HPD_{mode + 1}={{{','.join(f'{p[axis]:.4f}' for p in ring)}}}"
        return text

    write_tree(nodes, note)
    return nodes


def make_discrete(rng, leaves):
    def move(town, is_leaf):
        return town if rng.random() < 0.55 and not (is_leaf and town in UNSAMPLED) else rng.choice(list(TOWNS))

    def note(node):
        if node["name"]:
            return f'town="{node["state"]}"'
        other, odds = rng.choice([town for town in TOWNS if town != node["state"]]), round(rng.uniform(0.55, 0.95), 3)
        node["odds"] = {node["state"]: odds, other: 1 - odds}
        return f'town="{node["state"]}",town.set={{"{other}","{node["state"]}"}},town.set.prob={{{1 - odds:.3f},{odds}}}'

    nodes = grow(rng, leaves, "Vienna", move)
    write_tree(nodes, note)
    open("towns.csv", "w").write("place,lat,lon\n" + "".join(f"{name},{lat},{lon}\n" for name, (lat, lon) in {**TOWNS, **UNSAMPLED}.items()))
    return nodes


def make_admixture(rng, leaves):
    nodes = grow(rng, leaves, "Oslo", lambda *_: rng.choice(list(TOWNS)))
    write_tree(nodes, lambda node: "rate=1")
    rows = []
    for node in (node for node in nodes if node["name"]):
        parts = [rng.uniform(0.1, 1) for _ in range(3)]
        node["shares"], node["count"] = [part / sum(parts) for part in parts], rng.randint(1, 9)
        rows.append(",".join(map(str, [node["name"], *TOWNS[node["state"]], node["count"], *(f"{s:.4f}" for s in node["shares"])])))
    open("sites.csv", "w").write("id,lat,lon,birds,north,south,east\n" + "\n".join(rows) + "\n")
    return nodes


def project(view, lat, lon):
    """Snyder's formulas, and those of Savric, Patterson and Jenny; y grows downwards."""
    phi, lam, phi0 = (math.radians(a) for a in (lat, wrapped(lon - float(view["lon0"])), float(view.get("lat0", 0))))
    if view["projection"] == "laea":
        k = math.sqrt(2 / (1 + math.sin(phi0) * math.sin(phi) + math.cos(phi0) * math.cos(phi) * math.cos(lam)))
        return k * complex(math.cos(phi) * math.sin(lam), math.sin(phi0) * math.cos(phi) * math.cos(lam) - math.cos(phi0) * math.sin(phi))
    if view["projection"] == "equal-earth":
        t, a = math.asin(math.sqrt(3) / 2 * math.sin(phi)), (1.340264, -0.081106, 0.000893, 0.003796)
        slope = a[0] + 3 * a[1] * t**2 + 7 * a[2] * t**6 + 9 * a[3] * t**8
        return complex(2 * lam * math.cos(t) / math.sqrt(3) / slope, -(a[0] * t + a[1] * t**3 + a[2] * t**7 + a[3] * t**9))
    if view["projection"] == "mercator":
        return complex(lam, -math.asinh(math.tan(phi)))
    return complex(lam * math.cos(phi0), -phi)


def parts_of(element):
    """The points of a path or polygon, as a list for each of its lines."""
    parts, at = [], 0
    for command, text in re.findall(r"([MmLlHhVv])([^A-Za-z]*)", element.get("d") or "M" + element.get("points")):
        numbers = [float(n) for n in re.findall(r"-?(?:\d+\.?\d*|\.\d+)", text)]
        if command in "Mm":
            parts.append([])
        steps = {"h": [complex(n, 0) for n in numbers], "v": [complex(0, n) for n in numbers],
                 "H": [complex(n, at.imag) for n in numbers], "V": [complex(at.real, n) for n in numbers]}
        for step in steps.get(command) or map(complex, numbers[::2], numbers[1::2]):
            at = at + step if command.islower() else step
            parts[-1].append(at)
    return parts


def centre(circle):
    return complex(float(circle.get("cx")), float(circle.get("cy")))


def area(ring):
    return abs(sum((a.conjugate() * b).imag for a, b in zip(ring, ring[1:] + ring[:1]))) / 2


class Figure:
    def __init__(self, svg, stream):
        self.named = defaultdict(list)
        for element in ET.parse(svg).getroot().iter():
            self.named[element.get("class") or element.get("id")].append(element)
        self.rows = [line.rstrip("\n").split("\t") for line in open(stream)]
        self.view = next(dict(f.split("=", 1) for f in row if "=" in f) for row in self.rows if row[0] == "map")
        legend = list(self.named["legend"][0])
        self.names = {a.get("fill"): b.text for a, b in zip(legend, legend[1:]) if a.get("fill") and b.tag.endswith("text")}

    def fit(self, sites):
        """Two markers fix the map's place, size and turn on the page."""
        known = sorted(((project(self.view, *sites[m[0].text.split(",")[0]]), centre(m)) for m in self.named["site"]), key=lambda pair: pair[0].real)
        (a, on_a), (b, on_b) = known[0], known[-1]
        return lambda lat, lon: on_a + (project(self.view, lat, lon) - a) * (on_b - on_a) / (b - a)

    def slices(self, elements):
        sizes = {self.names[e.get("fill")]: area(parts_of(e)[0]) for e in elements}
        return {name: size / sum(sizes.values()) for name, size in sizes.items()}


def assert_close(found, wanted, slack=0.015):
    assert found.keys() == wanted.keys() and all(abs(found[k] - wanted[k]) < slack for k in wanted), (found, wanted)


def lightness(color):
    return sum(weight * int(color[i : i + 2], 16) for weight, i in ((0.21, 1), (0.72, 3), (0.07, 5)))


def check_routes(figure, nodes):
    page = figure.fit({node["name"]: node["state"] for node in nodes})
    routes = [(parts_of(route), route.get("stroke")) for route in figure.named["route"]]
    assert len(routes) == len(nodes) - 1
    colors, cut = [], 0
    for node in nodes[1:]:
        start, end = page(*nodes[node["parent"]]["state"]), page(*node["state"])
        parts, color = min(routes, key=lambda r: abs(r[0][0][0] - start) + abs(r[0][-1][-1] - end))
        assert abs(parts[0][0] - start) + abs(parts[-1][-1] - end) < 0.6, (node, parts)
        colors.append((node["time"], lightness(color)))
        lons = [wrapped(n["state"][1] - float(figure.view["lon0"])) for n in (node, nodes[node["parent"]])]
        cut += abs(lons[0] - lons[1]) > 180
        assert (len(parts) == 2) == (abs(lons[0] - lons[1]) > 180), "a route takes the long way"
    colors.sort()
    assert all(a[1] <= b[1] + 1 for a, b in zip(colors, colors[1:])) and colors[-1][1] - colors[0][1] > 80
    assert {color for _, color in routes} <= {branch.get("stroke") for branch in figure.named["branch"]}
    star = parts_of(figure.named["root"][0])[0]
    assert abs(sum(star) / len(star) - page(*nodes[0]["state"])) < 0.3
    assert not figure.named["leader"] and not figure.named["ribbon"]
    drawn = [parts_of(region)[0] for region in figure.named["hpd"]]
    rings = [[page(*p) for p in ring] for node in nodes for ring in node["rings"]] if drawn else []
    assert len(drawn) == len(rings)
    for ring in rings:
        near = min(drawn, key=lambda d: max(min(abs(p - q) for q in ring) for p in d[:3]))
        assert all(min(abs(p - q) for q in ring) < 0.4 for p in near) and abs(area(near) / area(ring) - 1) < 0.15
    print(len(routes), "routes,", cut, "over the edge,", len(rings), "regions")


def check_arrows(figure, nodes):
    places = {**TOWNS, **UNSAMPLED}
    page = figure.fit({node["name"]: places[node["state"]] for node in nodes})
    moves = Counter((nodes[n["parent"]]["state"], n["state"]) for n in nodes[1:] if nodes[n["parent"]]["state"] != n["state"])

    def nearest(point):
        return min(places, key=lambda name: abs(page(*places[name]) - point))

    widths = {}
    for route, head in zip(figure.named["route"], figure.named["route-head"], strict=True):
        (line,) = parts_of(route)
        assert abs(line[0] - page(*places[nearest(line[0])])) < 0.3 and figure.names[route.get("stroke")] == nearest(line[0])
        assert nearest(parts_of(head)[0][0]) == nearest(line[-1])
        widths[nearest(line[0]), nearest(line[-1])] = float(route.get("stroke-width"))
    key = float(figure.named["route-key"][0].get("height"))
    assert_close({pair: width / key for pair, width in widths.items()}, dict(moves), 0.1)
    assert [nearest(centre(place)) for place in figure.named["unsampled-place"]] == ["Vienna"]
    assert nearest(parts_of(figure.named["root"][0])[0][0]) == "Vienna"
    assert Counter(figure.names[b.get("stroke")] for b in figure.named["branch"]) == Counter(node["state"] for node in nodes)
    print(len(moves), "arrows")


def check_pies(figure, nodes):
    """A pie lies at the end of its node's stem, and the branches are drawn from the last node back."""
    below = defaultdict(frozenset)
    for index in reversed(range(len(nodes))):
        below[index] |= {nodes[index]["name"]} - {None}
        below[nodes[index]["parent"]] |= below[index]
    by_leaves = {below[index]: node for index, node in enumerate(nodes)}
    rows = [row for row in figure.rows if row[0] in ("node", "leaf")]
    leaves = defaultdict(frozenset)
    for row in reversed(rows):
        leaves[row[1]] |= {row[1]} if row[0] == "leaf" else set()
        leaves[row[2]] |= leaves[row[1]]
    ends = {leaves[row[1]]: parts_of(b)[0][-1] for row, b in zip(reversed(rows), figure.named["branch"], strict=True) if row[0] == "node"}
    shown = {}
    for *slices, rim in figure.named["node-pie"]:
        clade = min(ends, key=lambda c: abs(ends[c] - centre(rim)))
        assert abs(ends[clade] - centre(rim)) < 0.1
        assert_close(figure.slices(slices), by_leaves[clade]["odds"])
        assert all(abs(ends[clade] - ends[other]) >= 2 * float(rim.get("r")) for other in shown)
        shown[clade] = float(rim.get("r"))
    for clade in ends.keys() - shown.keys():
        assert any(len(other) >= len(clade) and abs(ends[clade] - ends[other]) < 2.3 * r for other, r in shown.items())
    print(len(shown), "pies of", len(ends))


def check_shares(figure, nodes):
    by_name = {node["name"]: node for node in nodes}
    columns = ("north", "south", "east")
    for row, bar in zip((row for row in figure.rows if row[0] == "leaf"), figure.named["share-bar"], strict=True):
        sizes = {figure.names[cell.get("fill")]: float(cell.get("width")) * float(cell.get("height")) for cell in bar}
        assert_close({k: size / sum(sizes.values()) for k, size in sizes.items()}, dict(zip(columns, by_name[row[1]]["shares"])))
    slices, areas = [], []
    for element in figure.named["sites"][0]:
        if element.get("class") != "site":
            slices.append(element)
            continue
        members = [by_name[name] for name in element[0].text.split(", ")]
        count = sum(m["count"] for m in members)
        assert_close(figure.slices(slices), {k: sum(m["count"] * m["shares"][i] for m in members) / count for i, k in enumerate(columns)})
        areas.append(float(element.get("r")) ** 2 / count)
        slices = []
    assert max(areas) / min(areas) < 1.02
    print(len(figure.named["share-bar"]), "bars,", len(areas), "pies")


if sys.argv[1] == "make":
    rng, size = random.Random(sys.argv[3]), int(sys.argv[4]) if len(sys.argv) > 4 else 24
    makers = {"continuous": lambda: make_continuous(rng, size, (45, 10), 3), "pacific": lambda: make_continuous(rng, size, (-10, 179), 7),
              "discrete": lambda: make_discrete(rng, size), "admixture": lambda: make_admixture(rng, size)}
    json.dump(makers[sys.argv[2]](), open("truth.json", "w"))
else:
    globals()["check_" + sys.argv[2]](Figure(sys.argv[3], sys.argv[4]), json.load(open("truth.json")))
