#!/usr/bin/env python3
"""Writes the invented outbreaks of this folder: a dated tree as BEAST would give it, and a table.

Lineages split at random, and drift and now and then jump within a box of land.
"""
import datetime
import math
import random
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Study:
    name: str
    seed: int
    samples: int
    start: float
    years: float
    box: tuple[float, float, float, float]  # west, south, east, north
    drift: float  # degrees in a year, for the oldest lineages
    jumps: float  # in a year
    hosts: tuple[str, ...]
    lineages: int
    has_locations: bool = False  # of the ancestors, as in a continuous analysis


@dataclass
class Node:
    year: float
    lon: float
    lat: float
    host: str
    children: list["Node"] = field(default_factory=list)
    name: str = ""
    lineage: str = ""


def descend(study: Study, rng: random.Random, parent: Node, year: float, samples: int) -> Node:
    west, south, east, north = study.box
    time = year - parent.year
    spread = study.drift * time**0.5 * (samples / study.samples) ** 0.4 * (5 if rng.random() < study.jumps * time else 1)
    while True:
        lon, lat = rng.gauss(parent.lon, spread), rng.gauss(parent.lat, spread)
        if west < lon < east and south < lat < north:
            break
    host = rng.choice(study.hosts) if rng.random() < 3 * time / study.years else parent.host
    return Node(year, lon, lat, host)


def grow(study: Study, rng: random.Random, node: Node, samples: int) -> None:
    left = rng.randint(1 + samples // 6, samples - 1 - samples // 6)
    for size in (left, samples - left):
        remaining = study.start + study.years - node.year
        part = rng.uniform(0.35, 1) if size == 1 else rng.uniform(0.1, 0.3)
        child = descend(study, rng, node, node.year + part * remaining, size)
        node.children.append(child)
        if size > 1:
            grow(study, rng, child, size)


def leaves_of(node: Node) -> list[Node]:
    return [leaf for child in node.children for leaf in leaves_of(child)] or [node]


def name_lineages(root: Node, count: int) -> None:
    clades = [root]
    while len(clades) < count:
        largest = max(range(len(clades)), key=lambda i: len(leaves_of(clades[i])))
        clades[largest : largest + 1] = clades[largest].children
    for letter, clade in zip("ABCDEFGH", clades):
        for leaf in leaves_of(clade):
            leaf.lineage = letter


def location(rng: random.Random, node: Node, latest: float) -> str:
    """An ancestor has an uneven oval around it, which is larger the earlier it lived."""
    text = f"location1={node.lat:.3f},location2={node.lon:.3f}"
    if not node.children:
        return text
    size, phases = 0.25 + 0.045 * (latest - node.year), [rng.uniform(0, math.tau) for _ in range(2)]
    angles = [math.tau * step / 24 for step in range(25)]
    radii = [size * (1 + 0.2 * math.sin(2 * a + phases[0]) + 0.07 * math.sin(3 * a + phases[1])) for a in angles]
    lats = ",".join(f"{node.lat + 0.7 * r * math.sin(a):.2f}" for a, r in zip(angles, radii))
    lons = ",".join(f"{node.lon + r * math.cos(a):.2f}" for a, r in zip(angles, radii))
    return f"{text},location1_80%HPD_1={{{lats}}},location2_80%HPD_1={{{lons}}}"


def newick(study: Study, rng: random.Random, node: Node, parent: Node, latest: float) -> str:
    length, height = node.year - parent.year, latest - node.year
    place = location(rng, node, latest) if study.has_locations else ""
    if not node.children:
        return f"{node.name}{place and f'[&{place}]'}:{length:.3f}"
    below = ",".join(newick(study, rng, child, node, latest) for child in node.children)
    doubt = rng.uniform(0.03, 0.08) * height
    posterior = min(1.0, rng.uniform(0.45, 1.4))
    notes = f"height={height:.3f},height_95%_HPD={{{height - doubt:.3f},{height + 1.3 * doubt:.3f}}}"
    return f"({below})[&{notes},posterior={posterior:.2f}{place and ',' + place}]:{length:.3f}"


def date_of(year: float) -> datetime.date:
    return datetime.date(int(year), 1, 1) + datetime.timedelta(days=int(year % 1 * 365))


def write(study: Study) -> None:
    rng = random.Random(study.seed)
    west, south, east, north = study.box
    root = Node(study.start, (west + east) / 2, (south + north) / 2, study.hosts[0])
    grow(study, rng, root, study.samples)
    name_lineages(root, study.lineages)
    leaves = sorted(leaves_of(root), key=lambda leaf: leaf.year)
    rows = ["sample,latitude,longitude,date,host,lineage"]
    for number, leaf in enumerate(leaves, 1):
        leaf.name = f"{study.name[0].upper()}{number:0{len(str(len(leaves)))}}"
        rows.append(f"{leaf.name},{leaf.lat:.2f},{leaf.lon:.2f},{date_of(leaf.year)},{leaf.host},{leaf.lineage}")
    tree = newick(study, rng, root, root, leaves[-1].year)
    folder = Path(__file__).parent
    (folder / f"{study.name}.nex").write_text(f"#NEXUS\nbegin trees;\ntree {study.name} = [&R] {tree};\nend;\n")
    (folder / f"{study.name}.csv").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    write(Study("wildlife", 4, 36, 1995, 25, (9, 46, 29, 53), 1.5, 0.01, ("fox", "badger", "marten"), 4))
    write(Study("outbreak", 2, 1200, 2018, 5, (-11, 6.8, 12, 14.5), 7, 0.04, ("human", "goat", "cattle"), 6))
    write(Study("spread", 5, 90, 2000, 20, (14, 45.5, 34, 54), 2.2, 0.02, ("fox",), 3, has_locations=True))
