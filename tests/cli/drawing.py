"""Reads an SVG figure as its reader would: by its shapes, its texts and its legend."""
import re
import xml.etree.ElementTree as ET
from dataclasses import dataclass, field

SVG = "{http://www.w3.org/2000/svg}"
NEAR = 0.03  # pixels; coordinates have two decimals


def numbers(text):
    return [float(n) for n in re.findall(r"-?\d+\.?\d*(?:e-?\d+)?", text)]


def points(element):
    if element.tag == SVG + "rect":
        x, y, width, height = (float(element.get(name)) for name in ("x", "y", "width", "height"))
        return [(x, y), (x + width, y + height)]
    if element.tag == SVG + "circle":
        return [(float(element.get("cx")), float(element.get("cy")))]
    values = numbers(element.get("points") or element.get("d") or f"{element.get('x')} {element.get('y')}")
    return list(zip(values[::2], values[1::2]))


def area(corners):
    return abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(corners, corners[1:] + corners[:1]))) / 2


def title(element):
    return element.find(SVG + "title").text


@dataclass(eq=False)
class Node:
    along: float
    depth: float
    colour: str
    children: list = field(default_factory=list)
    label: str = ""

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()

    def leaves(self):
        return [node for node in self.walk() if not node.children]


class Drawing:
    """`along` runs with the row of leaves, and `depth` from the tree's side of the page to the other."""

    def __init__(self, svg, side):
        self.root, self.side = ET.fromstring(svg), side
        self.tree = self.read_node(reversed(self.marks("branch")))
        self.leaves = self.tree.leaves()
        for leaf, text in zip(self.leaves, sorted(self.texts("labels"), key=lambda t: self.place(t)[0][0]), strict=True):
            leaf.label = text.text

    def marks(self, name):
        return [element for element in self.root.iter() if element.get("class") == name]

    def group(self, name):
        return next((g for g in self.root.iter(SVG + "g") if name in (g.get("id"), g.get("class"))), ET.Element("none"))

    def texts(self, name):
        return list(self.group(name).iter(SVG + "text"))

    def place(self, element):
        sign = 1 if self.side in ("top", "left") else -1
        return [(y, sign * x) if self.side in ("left", "right") else (x, sign * y) for x, y in points(element)]

    def box(self, element):
        """The ranges of along and of depth."""
        return [(min(values), max(values)) for values in zip(*self.place(element))]

    def read_node(self, branches):
        branch = next(branches)
        _, end, *bar = self.place(branch)
        node = Node(*end, branch.get("stroke"))
        while bar and not (node.children and node.children[-1].along > bar[1][0] - NEAR):
            node.children.append(self.read_node(branches))
        return node

    def nodes_at(self, along, depth):
        return [n for n in self.tree.walk() if abs(n.along - along) < NEAR and abs(n.depth - depth) < NEAR]

    def time_at(self, depth):
        """By the outer ticks and their texts."""
        ticks = [depth for _, depth in self.place(self.marks("ticks")[0])[2::2]]
        values = [float(text.text) for text in self.texts("time-axis")[: len(ticks)]]
        return values[0] + (values[-1] - values[0]) * (depth - ticks[0]) / (ticks[-1] - ticks[0])

    def length_per_pixel(self):
        elements = list(self.group("tree"))
        bar = self.marks("tree-scale")[0]
        first, last = self.box(bar)[1]
        return float(elements[elements.index(bar) + 1].text) / (last - first)

    def km_per_pixel(self):
        """None if the map has no scale bar."""
        elements = list(self.group("guides"))
        for bar in self.marks("map-scale"):
            number, unit = elements[elements.index(bar) + 1].text.split()
            xs = [x for x, _ in points(bar)]
            return float(number.replace(",", "")) * {"km": 1, "m": 0.001}[unit] / (max(xs) - min(xs))
        return None

    def bars(self):
        """Each node's bar as two times."""
        found = {}
        for bar in self.marks("node-bar"):
            (left, right), (first, last) = self.box(bar)
            for node in self.tree.walk():
                if abs(node.along - (left + right) / 2) < NEAR and first - NEAR < node.depth < last + NEAR:
                    found.setdefault(node, []).append(sorted((self.time_at(first), self.time_at(last))))
        return found

    def legends(self):
        """For each title, the colour of each entry."""
        found, entries, colour = {}, {}, None
        for element in self.group("legend"):
            if element.get("font-weight") == "bold":
                entries = found[element.text] = {}
            elif element.tag != SVG + "text":
                colour = element.get("fill")
            elif element.get("class") != "caption" and not element.text.startswith(("support", "95%", "confidence")):
                entries[element.text] = colour
        return found

    def pies(self):
        """Each marker's point on the page and its radius, its samples' names, and the share of each colour."""
        slices = []
        for element in self.group("sites"):
            if element.get("class") != "site":
                slices.append((element.get("fill"), area(points(element))))
                continue
            total = sum(size for _, size in slices)
            shares = {colour: size / total for colour, size in slices} or {element.get("fill"): 1}
            yield (*points(element)[0], float(element.get("r"))), title(element).split(", "), shares
            slices = []
