"""Holds the figures of the trees in tests/programs against DendroPy's reading of the same files.
usage: programs_agree.py FOLDER"""
import csv
import subprocess
import sys

import dendropy

from drawing import Drawing

FOLDER = sys.argv[1]
with open(f"{FOLDER}/sites.csv") as table:
    DATES = {row["name"]: float(row["date"]) for row in csv.DictReader(table)}
LATEST = max(DATES.values())

# Each file's support, as a part of its labels or as an annotation, and its interval of node ages.
FILES = {
    "iqtree-alrt.nwk": (1, None),
    "iqtree-abayes.nwk": (2, None),
    "iqtree-asr.nwk": (1, None),
    "iqtree-concordance.nwk": (0, None),
    "iqtree-alrt-concordance.nwk": (1, None),
    "raxml.nwk": (0, None),
    "raxml-branch-labels.nwk": (None, None),
    "mrbayes.nex": ("prob", "age_95%HPD"),
    "beast-median.nex": ("posterior", "height_95%_HPD"),
    "beast-ca.nex": ("posterior", "height_95%_HPD"),
    "beast2-ca.nex": ("posterior", "CAheight_95%_HPD"),
    "treetime.nex": (1, None),
    "treetime-divergence.nex": (1, None),
}


def run(stream, *command):
    done = subprocess.run(command, input=stream, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout, done.stderr


def draw(stream, *options):
    svg, messages = run(stream, "gp-svg", "--basemap", "none", *options)
    assert not messages, messages
    return Drawing(svg, "top")


def names_under(node):
    return frozenset(leaf.label for leaf in node.leaves())


def read(name):
    tree = dendropy.Tree.get(path=f"{FOLDER}/{name}", schema="nexus" if name.endswith(".nex") else "newick",
                             preserve_underscores=True, extract_comment_metadata=True)
    tree.calc_node_root_distances()
    return {frozenset(leaf.taxon.label for leaf in node.leaf_iter()): node for node in tree}


def support_of(node, where):
    if where is None:
        text = "".join(node.comments + node.edge.comments)
    elif isinstance(where, str):
        text = node.annotations.get_value(where)
    else:
        text = "".join((node.label or "").split("/")[where:where + 1])
    return float(text) if text and text[0].isdigit() else None


def check_support(stream, clades, where):
    """At each value that occurs, the dots are on just the splits that reach it."""
    everything = frozenset(DATES)
    splits = {}
    for names, node in clades.items():
        if 1 < len(names) < len(everything) - 1 and support_of(node, where) is not None:
            splits.setdefault(frozenset((names, everything - names)), set()).add(support_of(node, where))
    values = sorted({value for found in splits.values() for value in found})
    assert len(values) >= 3, values
    for outgroup, threshold in zip((None, "t11", "t05", "t03"), (values[1], values[-2], values[1], values[-1])):
        rooted = run(stream, "gp-root", "--outgroup", outgroup)[0] if outgroup else stream
        figure = draw(rooted, "--cladogram", "--support-dots", str(threshold))
        dotted = {frozenset((names_under(node), everything - names_under(node)))
                  for dot in figure.marks("support-dot") for node in figure.nodes_at(*figure.place(dot)[0])}
        # A rooted tree may give the two clades at its root different values.
        assert {s for s, found in splits.items() if min(found) >= threshold} <= dotted, (outgroup, threshold)
        assert not any(max(splits[s]) < threshold for s in dotted & set(splits)), (outgroup, threshold)
        assert all(s in splits or min(map(len, s)) == 1 for s in dotted), (outgroup, threshold)


def check_dates(stream, clades, interval):
    figure = draw(stream, "--node-bars" if interval else "--time-axis")
    deepest = max(node.root_distance for node in clades.values())
    bars = figure.bars()
    for drawn in figure.tree.walk():
        node = clades[names_under(drawn)]
        # DendroPy takes the end of TreeTime's list of mutations for a part of the next key.
        dates = [float(note.value) for note in node.annotations if note.name.endswith("date")]
        year = dates[0] if dates else LATEST - deepest + node.root_distance
        assert abs(figure.time_at(drawn.depth) - year) < 0.03, (names_under(drawn), year)
        ends = node.annotations.get_value(interval) if interval and drawn.children else None
        if ends:
            years = sorted(LATEST - float(end) for end in ends)
            assert any(abs(bar[0] - years[0]) + abs(bar[1] - years[1]) < 0.03 for bar in bars[drawn]), years
    assert not interval or len(figure.marks("node-bar")) == len(DATES) - 1
    rooted, messages = run(stream, "gp-root", "--outgroup", "t11")
    assert "dates and heights" in messages and "HPD={" not in rooted.replace("length_95%_HPD={", "").replace("length_95%HPD={", "")


for file, (support, interval) in FILES.items():
    print(file)
    parsed, said = run("", "gp-parse", "--strict", f"{FOLDER}/{file}", f"{FOLDER}/sites.csv")
    assert not said, said
    check_support(parsed, read(file), support)
    if file.endswith(".nex"):
        check_dates(parsed, read(file), interval)
