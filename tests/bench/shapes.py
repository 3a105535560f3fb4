#!/usr/bin/env python3
"""Writes a random document of a kind that gp-gen's models do not have.

usage: shapes.py SHAPE[-SITES...]-LEAVES [SEED]

SHAPE is one of
  yule         binary, with every split equally likely
  uneven       binary and deep, as outbreak trees are: 2,000 leaves have a height of about 60
  ladder       clades of one to five leaves on a spine
  caterpillar  single leaves on a spine
  bushy        nodes of two to twelve children
  wide         mostly binary, with a few nodes of up to 150 children, as classifications are
  fan          one node of 25 small clades, however many leaves there are
  pandemic     nodes of up to thousands of children, mostly single leaves, and a few large clades
Sites are uniform, one for each leaf, unless SITES says
  walk         they drift along the branches
  places       they are at 200 places of very unequal size, which lineages seldom leave
  zones        likewise, but at 8 places
  gaps         half of the leaves have none
  samplesN     N samples in all, at 30 places: a summarised tree
"""
import random
import sys
from math import exp

Point = tuple[float, float]
WIDTH, HEIGHT = 1000.0, 600.0
PLACES, SUMMARY_PLACES, ZONES, MIGRATION, FAN = 200, 30, 8, 0.15, 25


def child_count(shape: str, leaves: int, is_root: bool, rng: random.Random) -> int:
    if shape == "bushy":
        return rng.randint(2, 12)
    if shape == "wide":
        return min(150, int(1 + rng.paretovariate(1.1)))
    return FAN if shape == "fan" and is_root else 2


def pandemic_split(leaves: int, rng: random.Random) -> list[int]:
    """Sizes with a heavy tail, of which the first can be up to half."""
    sizes = [max(1, int(leaves * rng.random() / 2))]
    left = leaves - sizes[0]
    while left > 0:
        sizes.append(min(left, 1 + leaves // 8, int(rng.paretovariate(0.9))))
        left -= sizes[-1]
    rng.shuffle(sizes)
    return sizes


def split(shape: str, leaves: int, is_root: bool, rng: random.Random) -> list[int]:
    """The sizes of a node's children."""
    if shape == "pandemic":
        return pandemic_split(leaves, rng)
    if shape == "caterpillar":
        cuts = [1]
    elif shape == "ladder":
        cuts = [rng.randint(1, min(5, leaves - 1))]
    elif shape == "uneven":
        cuts = [max(1, int((leaves / 2) ** rng.random() ** 1.05))]
    else:
        children = min(leaves, child_count(shape, leaves, is_root, rng))
        cuts = sorted(rng.sample(range(1, leaves), children - 1))
    sizes = [end - start for start, end in zip([0] + cuts, cuts + [leaves])]
    rng.shuffle(sizes)
    return sizes


def reflect(value: float, limit: float) -> float:
    return min(max(limit - abs(limit - abs(value)), 1.0), limit)


def anywhere(rng: random.Random) -> Point:
    return rng.uniform(0, WIDTH), rng.uniform(1, HEIGHT)


def nearby(point: Point, rng: random.Random) -> Point:
    return reflect(rng.gauss(point[0], WIDTH / 20), WIDTH), reflect(rng.gauss(point[1], HEIGHT / 20), HEIGHT)


def migrate(point: Point, places: list[Point], rng: random.Random) -> Point:
    """One of the places; the early ones and the near ones are likelier."""
    weights = [exp(-abs(complex(x - point[0], y - point[1])) / (WIDTH / 4)) / rank
               for rank, (x, y) in enumerate(places, 1)]
    return rng.choices(places, weights)[0]


def document(name: str, seed: int = 1) -> str:
    shape, *kinds, size_text = name.split("-")
    leaves, rng = int(size_text), random.Random(seed)
    samples = sum(int(kind.removeprefix("samples")) for kind in kinds if kind.startswith("samples"))
    place_count = SUMMARY_PLACES if samples else ZONES if "zones" in kinds else PLACES if "places" in kinds else 0
    places = [anywhere(rng) for _ in range(place_count)]
    lines, homes = [f"gp\t1\tname={name}-{seed}", f"map\t{WIDTH:g}\t{HEIGHT:g}"], list[Point]()
    pending = [("-", leaves, places[0] if places else (WIDTH / 2, HEIGHT / 2))]
    while pending:
        parent, size, point = pending.pop()
        if places:
            point = migrate(point, places, rng) if rng.random() < MIGRATION else point
        else:
            point = nearby(point, rng) if "walk" in kinds else anywhere(rng)
        if size == 1:
            lines.append(f"leaf\tt{len(homes)}\t{parent}")
            homes.append(point)
        else:
            node = f"n{len(lines)}"
            lines.append(f"node\t{node}\t{parent}")
            pending += [(node, part, point) for part in split(shape, size, parent == "-", rng)]

    sites = [(leaf, home) for leaf, home in enumerate(homes) if "gaps" not in kinds or rng.random() < 0.5]
    for leaf, home in rng.choices(sites, k=samples - len(sites)) if samples else ():
        sites.append((leaf, migrate(home, places, rng) if rng.random() < 0.5 else home))
    lines += [f"site\tt{leaf}\t{x:.3f}\t{y:.3f}" for leaf, (x, y) in sites]
    return "\n".join(lines + ["end", ""])


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    sys.stdout.write(document(sys.argv[1], *map(int, sys.argv[2:])))
