"""Holds gp-select against DendroPy's pruning, on random trees with polytomies."""
import math
import random
import subprocess

import dendropy

TREES = 150


def random_tree(rng):
    parts = [f"t{i}" for i in range(rng.randint(2, 40))]
    while len(parts) > 1:
        children = [parts.pop(rng.randrange(len(parts))) for _ in range(min(len(parts), rng.choice([2, 2, 2, 3, 5])))]
        parts.append("(" + ",".join(f"{child}:{rng.choice([0, rng.random()]):.6f}" for child in children) + ")")
    return read(parts[0] + ";")


def read(newick):
    return dendropy.Tree.get(data=newick, schema="newick", rooting="force-rooted")


def document(tree, kept):
    lines = ["gp\t1", "map\t100\t100"]
    for node in tree:
        parent = f"n{id(node.parent_node)}\tlength={node.edge.length}" if node.parent_node else "-"
        if node.taxon:
            name = node.taxon.label
            lines += [f"leaf\t{name}\t{parent}", f"site\t{name}\t5\t5\tkeep={'yes' if name in kept else 'no'}"]
        else:
            lines.append(f"node\tn{id(node)}\t{parent}")
    return "\n".join(lines) + "\nend\n"


def clades(tree):
    """In preorder, each clade's leaves in their order, and the length above it."""
    return [([leaf.taxon.label for leaf in node.leaf_iter()], node.edge.length if node.parent_node else 0) for node in tree]


rng = random.Random(1)
trees = [random_tree(rng) for _ in range(TREES)]
choices = [rng.sample(names := tree.taxon_namespace.labels(), rng.randint(1, len(names))) for tree in trees]
stream = "".join(map(document, trees, choices))
answers = subprocess.run("gp-select --where keep=yes | gp-newick", shell=True, check=True, input=stream, text=True, stdout=subprocess.PIPE)
for tree, kept, answer in zip(trees, choices, answers.stdout.splitlines(), strict=True):
    tree.retain_taxa_with_labels(kept)
    for (ours, length), (theirs, expected) in zip(clades(read(answer)), clades(tree), strict=True):
        assert ours == theirs and math.isclose(length, expected, abs_tol=1e-9), (answer, tree.as_string("newick"))
