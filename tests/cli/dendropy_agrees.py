"""Holds gp-root and gp-contract against DendroPy, on each tree of the streams given."""
import contextlib
import math
import subprocess
import sys

import dendropy

Splits = dict[frozenset[str], float]


def documents(stream: str) -> list[str]:
    return [text + "\nend\n" for text in stream.split("\nend\n")[:-1]]


def tree_of(document: str) -> dendropy.Tree:
    tree = dendropy.Tree(is_rooted=True)
    nodes = {}
    for kind, *fields in (line.split("\t") for line in document.split("\n")):
        if kind not in ("node", "leaf"):
            continue
        keys = dict(field.split("=", 1) for field in fields[2:])
        node = nodes[fields[0]] = nodes[fields[1]].new_child() if nodes else tree.seed_node
        node.edge.length = float(keys["length"]) if "length" in keys else None
        node.edge.label = keys.get("support")
        if kind == "leaf":
            node.taxon = tree.taxon_namespace.new_taxon(fields[0].replace("\\\\", "\\"))
    return tree


def leaves_of(node: dendropy.Node) -> frozenset[str]:
    return frozenset(leaf.taxon.label for leaf in node.leaf_iter())


def clades(tree: dendropy.Tree) -> Splits:
    """The length above each clade but the whole."""
    found: Splits = {}
    for node in tree:
        found[leaves_of(node)] = found.get(leaves_of(node), 0) + (node.edge.length or 0)
    del found[leaves_of(tree.seed_node)]
    return found


def supports(tree: dendropy.Tree) -> set[tuple[frozenset[frozenset[str]], str]]:
    whole = leaves_of(tree.seed_node)
    return {
        (frozenset((leaves_of(node), whole - leaves_of(node))), node.edge.label)
        for node in tree
        if node.edge.label and 1 < len(leaves_of(node)) < len(whole) - 1
    }


def result_of(document: str, command: list[str]) -> dendropy.Tree:
    run = subprocess.run(command, input=document, capture_output=True, encoding="utf-8", check=True)
    return tree_of(run.stdout)


def agree(document: str, command: list[str], expected: dendropy.Tree) -> dendropy.Tree:
    result = result_of(document, command)
    got, wanted = clades(result), clades(expected)
    slack = 1e-6 * sum(map(abs, wanted.values()))
    for clade in got.keys() | wanted.keys():
        # With no lengths the clades must be the same; a root at a node may leave a branch of none.
        both = clade in got and clade in wanted
        assert both or slack > 0, (command, document)
        assert abs(got.get(clade, 0) - wanted.get(clade, 0)) <= slack, (command, clade, document)
    return result


def check_outgroup(document: str) -> None:
    tree = tree_of(document)
    node = max(tree.leaf_nodes(), key=dendropy.Node.level)
    node = node.parent_node if node.level() > 2 else node
    if node.level() < 2 or any(len(n.child_nodes()) == 1 for n in node.ancestor_iter()):
        return
    before = supports(tree)
    outgroup = ",".join(sorted(leaves_of(node)))
    half = node.edge.length and node.edge.length / 2
    tree.reroot_at_edge(node.edge, length1=half, length2=half)
    after = supports(agree(document, ["gp-root", "--outgroup", outgroup], tree))
    assert after <= before and {split for split, _ in after} == {split for split, _ in before}
    print("outgroup")


def depth_of(tree: dendropy.Tree) -> float:
    tree.seed_node.edge.length = None
    return max(tree.calc_node_root_distances())


def check_midpoint(document: str) -> None:
    tree = tree_of(document)
    half = max(tree.phylogenetic_distance_matrix().distances()) / 2
    command = ["gp-root", "--midpoint"]
    assert math.isclose(depth_of(result_of(document, command)), half, rel_tol=1e-5), document
    # Where the midpoint is at a node, DendroPy 4.5 roots one node too low, or fails.
    with contextlib.suppress(AssertionError):
        tree.reroot_at_midpoint()
    if math.isclose(depth_of(tree), half):
        agree(document, command, tree)
        print("midpoint")


def check_lengths(document: str) -> None:
    tree = tree_of(document)
    lengths = [node.edge.length for node in tree if node.parent_node]
    inner = sorted(node.edge.length or 0 for node in tree.internal_nodes(exclude_seed_node=True))
    if None in lengths or not inner or max(inner) <= 0:
        return
    if min(lengths) >= 0:
        check_midpoint(document)
    tree, limit = tree_of(document), max(inner[len(inner) // 2], 1e-9)
    for node in [n for n in tree.internal_nodes(exclude_seed_node=True) if n.edge.length < limit]:
        node.edge.collapse(adjust_collapsed_head_children_edge_lengths=True)
    agree(document, ["gp-contract", "--length-below", repr(limit)], tree)
    print("contract")


for path in sys.argv[1:]:
    with open(path, encoding="utf-8", newline="\n") as file:
        for text in documents(file.read()):
            check_outgroup(text)
            check_lengths(text)
