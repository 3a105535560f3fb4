"""Builds studies with known values, runs random chains of the filters, and holds each mark of the
figure against the input alone. usage: chains.py ROUNDS [FIRST_SEED]"""
import collections
import csv
import itertools
import json
import math
import random
import re
import subprocess
import sys
from dataclasses import dataclass, field

from drawing import NEAR, Drawing, area, points, title

INK = "#2b2b2b"
checked = collections.Counter()


@dataclass(eq=False)
class Clade:
    year: float
    names: frozenset
    children: list = field(default_factory=list)
    support: int = 0
    div: float = 0
    interval: tuple = ()

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()


class Study:
    def __init__(self, rng):
        self.rng = rng
        self.names = [f"s{i}" for i in range(rng.randint(5, 18))]
        self.supports = rng.sample(range(40, 101), len(self.names))
        self.tree = self.grow(self.names, 1980.0, 0)
        if all(child.children for child in self.tree.children):  # they are one split
            self.tree.children[1].support = self.tree.children[0].support
        self.format = rng.choice(("beast", "iqtree", "ancestors", "auspice"))
        self.leaves = {min(clade.names): clade for clade in self.tree.walk() if not clade.children}
        self.span = rng.choice((0.004, 0.02, 6))  # degrees: a field, a town, or some countries
        self.places = [(round(45 + rng.random() * self.span, 6), round(10 + rng.random() * self.span, 6)) for _ in range(6)]
        self.rows = [row for i, name in enumerate(self.names) for row in self.rows_of(i, name)]

    def grow(self, names, year, div):
        rng = self.rng
        clade = Clade(year, frozenset(names), div=div)
        if len(names) > 1:
            cut = rng.randint(1, len(names) - 1)
            clade.support = self.supports.pop()
            clade.interval = (round(year - rng.uniform(0.5, 3), 2), round(year + rng.uniform(0.5, 1), 2))
            for part in (names[:cut], names[cut:]):
                later = round(year + rng.uniform(1, 3 if len(part) > 1 else 12), 2)
                clade.children.append(self.grow(part, later, round(div + rng.uniform(0.01, 0.05), 4)))
        return clade

    def rows_of(self, index, name):
        rng = self.rng
        if index > 1 and self.format != "auspice" and rng.random() < 0.08:
            return
        for place in rng.sample(range(6), rng.choice((1, 1, 1, 2))):
            is_located = index < 2 or rng.random() < 0.8
            yield {"id": name, "point": self.places[place] if is_located else None, "date": self.leaves[name].year,
                   "country": ("Peru", "Chile", "Laos")[min(2, 3 * index // len(self.names) + (rng.random() < 0.2))],
                   "host": rng.choice(("bat", "bat", "bat", "cat", "hen", "")),
                   "vector": rng.choice(("tick", "cat", "flea")), "note": f"row{place}"}

    def newick(self, clade, above):
        latest = max(leaf.year for leaf in self.leaves.values())
        text = "(" + ",".join(self.newick(c, clade) for c in clade.children) + ")" if clade.children else min(clade.names)
        if self.format == "beast":
            text += f"[&height={latest - clade.year:.2f}"
            if clade.children:
                ends = ",".join(f"{latest - year:.2f}" for year in reversed(clade.interval))
                text += f",posterior={clade.support / 100},height_95%_HPD={{{ends}}}"
            text += "]"
        elif clade.children and above:
            text += f"{clade.support}/{139.5 - clade.support}/33.5" if self.format == "iqtree" else f"Node{len(text)}/{clade.support}"
        return text + (f":{clade.year - above.year:.2f}" if above else ";")

    def auspice(self, clade):
        date = {"value": clade.year, **({"confidence": clade.interval} if clade.children else {})}
        node = {"name": f"NODE_{clade.support}_{len(clade.names)}" if clade.children else min(clade.names),
                "node_attrs": {"div": clade.div, "num_date": date}}
        return {**node, "children": [self.auspice(c) for c in clade.children]} if clade.children else node

    def save(self):
        with open("tree", "w") as file:
            if self.format == "auspice":
                json.dump({"version": "v2", "meta": {}, "tree": self.auspice(self.tree)}, file)
            else:
                file.write(self.newick(self.tree, None))
        with open("sites.csv", "w") as file:
            columns = ["id", "country", "host", "vector", "note", "date"]
            csv.writer(file).writerows([columns + ["lat", "lon"]] + [
                [row[c] for c in columns] + list(row["point"] or ("", "")) for row in self.rows])

    def ancestors(self, names):
        """From the smallest clade that holds them up to the root."""
        return [clade for clade in self.tree.walk() if names <= clade.names][::-1]

    def distance(self, a, b):
        measure = (lambda clade: clade.div) if self.format == "auspice" else (lambda clade: clade.year)
        return measure(self.leaves[a]) + measure(self.leaves[b]) - 2 * measure(self.ancestors({a, b})[0])

    def values(self, names, column):
        """Of each row, and None for an empty cell or a leaf with no row."""
        return [value or None for name in names
                for value in [row[column] for row in self.rows if row["id"] == name] or [None]]


class Run:
    """A random chain of filters, and the figure at its end."""

    def __init__(self, study, rng):
        self.study, self.rng, self.commands, self.stream = study, rng, [], ""
        self.box = self.members = None

    def draw(self):
        study, rng = self.study, self.rng
        self.apply("gp-parse", "--unlocated", "keep", "tree", "sites.csv")
        for step in rng.choices((self.reroot, self.contract, self.crop, self.collapse, self.collapse, self.collapse,
                                 self.merge, self.export), k=rng.randint(0, 4)):
            step()
        self.side = rng.choice(("top", "left", "right", "bottom"))
        self.apply("gp-frame", "--side", self.side)
        self.apply("gp-solve", "--effort", "0.01")
        self.is_timed = not self.did("gp-root") and rng.random() < 0.7
        self.threshold = rng.randint(40, 90)
        options = ["--basemap", "none", "--color-by", "host", "--strips", "vector,country", "--clade-labels", "country"]
        if self.is_timed:
            options += ["--time-axis"] + ["--node-bars"] * (study.format in ("beast", "auspice"))
        if study.format != "auspice" and "\tsupport=" in self.stream:
            options += ["--support", "--support-dots", str(self.threshold)]
        self.figure = Drawing(self.pipe("gp-svg", *options), self.side)

    def pipe(self, *command):
        self.commands.append(command)
        done = subprocess.run(command, input=self.stream, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def apply(self, *command):
        self.stream = self.pipe(*command)

    def did(self, word):
        return any(word in command for command in self.commands)

    def reroot(self):
        self.apply("gp-root", *self.rng.choice((["--midpoint"], ["--outgroup", self.rng.choice(re.findall(r"^leaf\t(\S+)", self.stream, re.M))])))

    def contract(self):
        if re.search(r"^node\t\S+\t[^-].*\tsupport=", self.stream, re.M):
            self.apply("gp-contract", "--support-below", str(self.rng.randint(45, 80)))

    def crop(self):
        if self.did("gp-merge"):
            return
        lat, lon = self.study.rows[0]["point"]
        reach = self.study.span * self.rng.uniform(0.3, 0.9)
        self.box = [round(edge, 7) for edge in (lon - reach, lat - reach, lon + reach, lat + reach)]
        self.apply("gp-frame", "--bbox", ",".join(map(str, self.box)))

    def collapse(self):
        to = ["--to", str(self.rng.randint(3, 8))]
        if not self.did("gp-contract") and self.rng.random() < 0.3:
            self.apply("gp-collapse", *to, "--members", "members.tsv")
        else:
            self.apply("gp-collapse", *self.rng.choice((to + ["--group"], ["--by", "country"])), "--members", "members.tsv")
        self.members = collections.defaultdict(set)
        with open("members.tsv") as file:
            for row in csv.DictReader(file, delimiter="\t"):
                self.members[row["label"]].add(row["leaf"])

    def merge(self):
        self.apply("gp-merge", "--to", str(self.rng.randint(2, 4)))

    def export(self):
        self.apply("gp-phyloxml")
        self.apply("gp-parse", "--unlocated", "keep", "-")

    def names_under(self, node):
        labels = [re.sub(r" \(\d+\)$", "", leaf.label) for leaf in node.leaves()]
        return frozenset(name for label in labels for name in (self.members[label] if self.members else [label]))

    def is_on_map(self, row):
        west, south, east, north = self.box or (-180, -90, 180, 90)
        return row["point"] and south <= row["point"][0] <= north and west <= row["point"][1] <= east


def agree(kind, got, expected, slack=0.0):
    checked[kind] += 1
    assert got == expected or (slack and abs(got - expected) <= slack), f"{kind}: {got} is not {expected}"


def agree_in_shares(kind, shares, values, colours):
    """`colours` gives each value's; one that it lacks is not drawn."""
    expected = collections.Counter(colours.get(value) for value in values)
    for colour in (set(shares) | set(expected)) - {None}:
        agree(kind, shares.get(colour, 0), expected[colour] / len(values), 0.02)


def check_labels(run):
    assert sorted(name for leaf in run.figure.leaves for name in run.names_under(leaf)) == sorted(run.study.names)
    for leaf in run.figure.leaves:
        names = run.names_under(leaf)
        if len(names) == 1 and leaf.label in names:
            continue
        mostly, name, others, count = re.fullmatch(r"(mostly )?(\w+)( etc\.)?(?: #\d+)? \((\d+)\)", leaf.label).groups()
        agree("count", int(count), len(names))
        holders = sum(member == name or set(run.study.values([member], "country")) == {name} for member in names)
        agree("label", ("mostly " if 2 * holders > len(names) > holders else None, " etc." if 0 < 2 * holders <= len(names) else None,
                        holders > 0), (mostly, others, True))


def check_support(run):
    figure, study = run.figure, run.study
    scale = 100 if study.format == "beast" else 1
    known = {clade.names: clade.support for clade in study.tree.walk() if clade.children}
    splits = {**known, **{study.tree.names - names: support for names, support in known.items()}}
    dotted = set()
    for dot in figure.marks("support-dot"):
        value = round(float(title(dot).split("/")[0]) * scale)
        nodes = [node for node in figure.nodes_at(*figure.place(dot)[0]) if splits.get(run.names_under(node)) == value]
        agree("support", bool(nodes) and value >= run.threshold, True)
        dotted.update(nodes)
    if run.did("--support") and not run.did("gp-root") and not run.did("--group"):
        for node in list(figure.tree.walk())[1:]:
            agree("dot", node in dotted, known.get(run.names_under(node), 0) >= run.threshold)
    for text in figure.texts("support"):
        if not text.text.startswith("Node"):
            agree("printed support", round(float(text.text.split("/")[0]) * scale) in
                  {splits.get(run.names_under(node)) for node in figure.tree.walk()}, True)


def check_times(run):
    figure, study = run.figure, run.study
    agree("calendar", figure.texts("time-axis")[-1].text, "Year")
    bars = figure.bars()
    for node in figure.tree.walk():
        year, ancestors = figure.time_at(node.depth), study.ancestors(run.names_under(node))
        # Siblings that were grouped under a dissolved branch hang from the node above it.
        clade = min(ancestors if run.did("gp-contract") else ancestors[:1], key=lambda clade: abs(clade.year - year))
        agree("date", year, clade.year, 0.03)
        if run.did("--node-bars") and clade.children:
            agree("bar", min(max(abs(a - b) for a, b in zip(bar, clade.interval)) for bar in bars[node]), 0, 0.03)
    for wedge in figure.marks("wedge"):
        (left, right), (_, tip) = figure.box(wedge)
        leaf = min(figure.leaves, key=lambda leaf: abs(leaf.along - (left + right) / 2))
        if tip - leaf.depth > 5 + NEAR:  # the least that a wedge is drawn
            agree("reach", figure.time_at(tip), max(study.leaves[name].year for name in run.names_under(leaf)), 0.03)


def check_lengths(run):
    figure = run.figure
    unit = figure.length_per_pixel()
    for fork in figure.tree.walk() if not run.did("gp-contract") else ():  # which keeps depths, and not distances
        for one, other in itertools.combinations(fork.children, 2):
            for a, b in itertools.product(one.leaves(), other.leaves()):
                if a.label in run.study.leaves and b.label in run.study.leaves:
                    expected = run.study.distance(a.label, b.label)
                    agree("distance", (a.depth + b.depth - 2 * fork.depth) * unit, expected, 0.01 * expected)


def colours_of(figure, column):
    return {None if value == "no value" else value: colour for value, colour in figure.legends()[column].items()}


def check_colours(run):
    figure, study = run.figure, run.study
    meanings = {(value, colour) for column in ("host", "vector", "country") for value, colour in colours_of(figure, column).items()}
    agree("one colour a value", len({value for value, _ in meanings}), len(meanings))
    agree("one value a colour", len({colour for _, colour in meanings}), len(meanings))
    for column in ("vector", "country"):
        agree("legend", list(colours_of(figure, column)), sorted(set(study.values(study.names, column)) - {None}))
    hosts = colours_of(figure, "host")
    for node in figure.tree.walk():
        values = set(study.values(run.names_under(node), "host"))
        agree("branch", node.colour, hosts[min(values)] if len(values) == 1 else INK)
    slices = []
    for element in figure.group("tree"):
        if element.get("class") == "wedge-share":
            slices.append((element.get("fill"), area(points(element))))
        elif element.get("class") == "wedge":
            shares = {colour: size / area(points(element)) for colour, size in slices} or {element.get("fill"): 1}
            agree_in_shares("wedge", shares, study.values(run.members[title(element)], "host"), hosts)
            slices = []


def check_strips(run):
    figure = run.figure
    cells = [(cell.get("fill"), *figure.box(cell)) for cell in figure.marks("cell")]
    start = min(first for _, _, (first, _) in cells)
    second = min(first for colour, _, (first, _) in cells if colour in colours_of(figure, "country").values())
    breadth = (second - start) / 1.2  # a fifth of a strip lies between the two
    for leaf in figure.leaves:
        names = run.names_under(leaf)
        own = [(colour, depths) for colour, (left, right), depths in cells if left < leaf.along < right]
        for column, is_first in (("vector", True), ("country", False)):
            shares = {colour: (last - first) / breadth for colour, (first, last) in own if (last < second) == is_first}
            agree_in_shares("strip", shares, run.study.values(names, column), colours_of(figure, column))
        for bar in figure.marks("clade"):
            left, right = figure.box(bar)[0]
            if left < leaf.along < right:
                agree("named bar", set(run.study.values(names, "country")), {title(bar)})


def kilometres(a, b):
    return 111.2 * math.hypot(a[0] - b[0], (a[1] - b[1]) * math.cos(math.radians((a[0] + b[0]) / 2)))


def check_map(run):
    figure, rows = run.figure, [row for row in run.study.rows if run.is_on_map(row)]
    pies, hosts, known = list(figure.pies()), colours_of(run.figure, "host"), []
    agree("samples", sorted(name for _, names, _ in pies for name in names), sorted(row["id"] for row in rows))
    for point, names, shares in pies:
        own = [row for row in rows if row["id"] in names]
        if len(own) == len(names):
            agree_in_shares("pie", shares, [row["host"] or None for row in own], hosts)
            known += [(point[:2], own[0]["point"])] * (len({row["point"] for row in own}) == 1 and not run.did("gp-merge"))
    for (p, a), (q, b) in itertools.combinations(known, 2):
        north, east = a[0] - b[0], (a[1] - b[1]) * math.cos(math.radians(a[0]))
        if math.dist(p, q) > 20:
            turn = math.atan2(q[1] - p[1], p[0] - q[0]) - math.atan2(north, east)
            agree("bearing", math.remainder(turn, math.tau), 0, 0.2)
            if figure.km_per_pixel():
                agree("metres" if run.study.span < 1 else "kilometres",
                      math.dist(p, q) * figure.km_per_pixel() / kilometres(a, b), 1, 0.1)
    (frame_start, frame_end), tips = figure.box(figure.marks("frame")[0])[1], max(leaf.depth for leaf in figure.leaves)
    for leader in figure.marks("leader"):
        (_, start), *_, (_, end) = figure.place(leader)
        agree("leader's way", figure.tree.depth <= tips < start <= frame_start + NEAR < end < frame_end, True)
        members = run.members[title(leader)] if run.members else {title(leader)}
        # Close places share a marker, and their leaders end within it.
        there = [names for (x, y, radius), names, _ in pies if math.dist((x, y), points(leader)[-1]) < radius and members & set(names)]
        agree("leader's end", bool(there), True)
        hosts_there = {row["host"] or None for row in rows if row["id"] in members and any(row["id"] in names for names in there)}
        agree("leader's colour", leader.get("stroke") in [hosts[host] for host in hosts_there] + [INK] * (len(hosts_there) > 1), True)
        own = [row for row in rows if row["id"] in members and row["id"] in there[0]]
        if len(there) == 1 and len({row["point"] for row in own}) == 1 and len(hosts_there) > 1:
            agree("mixed leader", leader.get("stroke"), INK)


def check_caption(run):
    caption = " ".join(text.text for text in run.figure.marks("caption"))
    rows = run.study.rows
    without = sum(not row["point"] for row in rows) + len(set(run.study.names) - {row["id"] for row in rows})
    outside = sum(bool(row["point"]) and not run.is_on_map(row) for row in rows)
    for words, count in (("with no site", without), ("outside", outside)) if caption else ():
        agree(words, int(next(iter(re.findall(rf"(\d+) {words}", caption)), 0)), count)


def main():
    rounds, first = int(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 0
    for seed in range(first, first + rounds):
        rng = random.Random(seed)
        study = Study(rng)
        study.save()
        run = Run(study, rng)
        try:
            run.draw()
            for check in (check_labels, check_support, check_times if run.is_timed else check_lengths,
                          check_colours, check_strips, check_map, check_caption):
                check(run)
        except Exception:
            print(f"seed {seed}:", " | ".join(" ".join(command) for command in run.commands), file=sys.stderr)
            raise
    print("\n".join(f"{kind}: {count}" for kind, count in sorted(checked.items())))


main()
