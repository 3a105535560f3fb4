#!/usr/bin/env python3
"""Writes a random document with a tree of a given shape, which gp-gen's models do not have.

usage: shapes.py yule|ladder|caterpillar|bushy LEAVES SEED [walk]

A ladder has clades of one to five leaves on its spine, and a bushy tree has nodes of two to
twelve children. Sites are uniform, or with `walk` they drift along the branches.
"""
import random
import sys

WIDTH, HEIGHT = 1000.0, 600.0


def split(shape: str, leaves: int, rng: random.Random) -> list[int]:
    """The sizes of a node's children."""
    if shape == "caterpillar":
        cuts = [1]
    elif shape == "ladder":
        cuts = [rng.randint(1, min(5, leaves - 1))]
    else:
        children = min(leaves, rng.randint(2, 12)) if shape == "bushy" else 2
        cuts = sorted(rng.sample(range(1, leaves), children - 1))
    sizes = [end - start for start, end in zip([0] + cuts, cuts + [leaves])]
    rng.shuffle(sizes)
    return sizes


def reflect(value: float, limit: float) -> float:
    return min(max(limit - abs(limit - abs(value)), 1.0), limit)


def document(shape: str, leaves: int, seed: int, walk: bool) -> str:
    rng = random.Random(seed)
    name = f"{shape}{'-walk' if walk else ''}-{leaves}-{seed}"
    tree, sites = [f"gp\t1\tname={name}", f"map\t{WIDTH:g}\t{HEIGHT:g}"], []
    pending = [("-", leaves, WIDTH / 2, HEIGHT / 2)]
    while pending:
        parent, size, x, y = pending.pop()
        if walk:
            x, y = reflect(rng.gauss(x, WIDTH / 20), WIDTH), reflect(rng.gauss(y, HEIGHT / 20), HEIGHT)
        else:
            x, y = rng.uniform(0, WIDTH), rng.uniform(1, HEIGHT)
        if size == 1:
            tree.append(f"leaf\tt{len(sites)}\t{parent}")
            sites.append(f"site\tt{len(sites)}\t{x:.3f}\t{y:.3f}")
        else:
            node = f"n{len(tree)}"
            tree.append(f"node\t{node}\t{parent}")
            pending += [(node, part, x, y) for part in split(shape, size, rng)]
    return "\n".join(tree + sites + ["end", ""])


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    sys.stdout.write(document(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4:] == ["walk"]))
