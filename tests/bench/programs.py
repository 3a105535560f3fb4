"""The programs round the solver: from files to a figure, and the readers and writers alone."""
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import instances
from instances import generated, shaped
from measure import Cost, Target, output, print_table, records, show, timed, timed_pipeline

FINDINGS = Path(__file__).resolve().parents[1] / "cli" / "findings.py"
ROUTED_LEAVES = 5_000
DRAW_TARGETS = {500: Cost(0.15, 100), 5_000: Cost(0.5, 100), 100_000: Cost(5, 300)}
SMALL_TREE, MOST_OVERHEAD = 100, 1.2
SAMPLED_TREES, SAMPLED_LEAVES = 1000, 200
COUNTRIES = {"Brazil": "-10,-52", "Kenya": "0,38", "India": "22,79", "France": "46,2", "Peru": "-10,-75",
             "Japan": "36,138", "Canada": "58,-100", "Nigeria": "9,8"}


def write_files(folder: Path, stream: bytes, degrees: float) -> list[Path]:
    """A document as a Newick file and a table of coordinates."""
    tree, table = folder / "tree.nwk", folder / "sites.csv"
    tree.write_bytes(output(["gp-newick"], stream))
    table.write_bytes(instances.sites_table(stream, degrees))
    return [tree, table]


def draw(_: float) -> list[Target]:
    rows, targets = [], []
    with tempfile.TemporaryDirectory() as folder:
        for leaves, most in DRAW_TARGETS.items():
            for kind in ("yule-walk", "uneven-places"):
                files = write_files(Path(folder), shaped(f"{kind}-{leaves}"), 60)
                cost = timed_pipeline(["gp-draw", *files, "-o", Path(folder, "figure.svg")])
                rows.append([f"{kind}-{leaves}", *cost])
                targets.append(Target(f"gp-draw, {kind}-{leaves}", f"{most.seconds} s, {most.megabytes} MB",
                                      f"{show(cost.seconds)} s, {show(cost.megabytes)} MB",
                                      cost.seconds <= most.seconds and cost.megabytes <= most.megabytes))
    print_table("Files to SVG by gp-draw, with the memory of the whole pipeline", ["tree", "seconds", "MB"], rows)
    return targets + overhead() + routes()


def routes() -> list[Target]:
    """A continuous analysis in which each ancestor has one or two regions of 41 points."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, FINDINGS, "make", "continuous", "1", str(ROUTED_LEAVES)], cwd=folder, check=True)
        figure = Path(folder, "figure.svg")
        cost = timed_pipeline(["gp-draw", Path(folder, "tree.nex"), "--routes", "--hpd", "-o", figure])
        size = figure.stat().st_size / 1e6
    return [Target(f"gp-draw --routes --hpd, {ROUTED_LEAVES} leaves", "2 s, 300 MB, an SVG of 10 MB",
                   f"{show(cost.seconds)} s, {show(cost.megabytes)} MB, {show(size)} MB",
                   cost.seconds < 2 and cost.megabytes < 300 and size < 10)]


def overhead() -> list[Target]:
    """gp-draw against the plain pipeline, each started by a shell."""
    rows, targets = [], []
    with tempfile.TemporaryDirectory() as folder:
        for kind in ("yule-walk", "uneven-places"):
            files = write_files(Path(folder), shaped(f"{kind}-{SMALL_TREE}"), 60)
            drawn, plain = (timed(["sh", "-c", script, "sh", *files])[0].seconds
                            for script in ('gp-draw "$@"', 'gp-parse "$@" | gp-solve | gp-svg'))
            rows.append([f"{kind}-{SMALL_TREE}", drawn, plain, drawn / plain])
            targets.append(Target(f"gp-draw over the plain pipeline, {kind}-{SMALL_TREE}", show(MOST_OVERHEAD),
                                  show(drawn / plain), drawn / plain <= MOST_OVERHEAD))
    print_table("gp-draw and gp-parse | gp-solve | gp-svg", ["tree", "gp-draw s", "pipeline s", "ratio"], rows)
    return targets


def parse_sample(folder: Path) -> Cost:
    """Different trees on the same leaves, as in a posterior sample."""
    tree, table = write_files(folder, shaped(f"yule-{SAMPLED_LEAVES}"), 20)
    trees = b"".join(shaped(f"yule-{SAMPLED_LEAVES}", seed) for seed in range(SAMPLED_TREES))
    tree.write_bytes(output(["gp-newick"], trees))
    return timed(["gp-parse", "--tree", "all", tree, table])[0]


def parse_countries(folder: Path) -> tuple[Cost, Cost]:
    """One tree with its places by name, and with their coordinates."""
    stream, rng = shaped(f"yule-{SAMPLED_LEAVES}"), random.Random(1)
    tree, table = write_files(folder, stream, 20)
    homes = {leaf: rng.choice(list(COUNTRIES)) for _, leaf, *_ in records(stream, "leaf")}
    table.write_text("id,country\n" + "".join(f"{leaf},{home}\n" for leaf, home in homes.items()))
    by_name = timed(["gp-parse", tree, table])[0]
    table.write_text("id,lat,lon\n" + "".join(f"{leaf},{COUNTRIES[home]}\n" for leaf, home in homes.items()))
    return by_name, timed(["gp-parse", tree, table])[0]


def parse(_: float) -> list[Target]:
    with tempfile.TemporaryDirectory() as folder:
        sample = parse_sample(Path(folder))
        by_name, by_degrees = parse_countries(Path(folder))
    print_table(f"gp-parse on trees of {SAMPLED_LEAVES} leaves", ["input", "seconds", "MB"],
                [[f"{SAMPLED_TREES} trees, --tree all", *sample], ["one tree, countries by name", *by_name],
                 ["one tree, their coordinates", *by_degrees]])
    added = by_name.seconds - by_degrees.seconds
    return [Target("gp-parse --tree all", "1 s", f"{show(sample.seconds)} s", sample.seconds <= 1),
            Target("time that the gazetteer adds", "50 ms", f"{show(1000 * added)} ms", added <= 0.05)]


def others(_: float) -> list[Target]:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for leaves in (10_000, 100_000):
            parsing, parsed = timed(["gp-parse", *write_files(Path(folder), shaped(f"yule-{leaves}"), 60)])
            writing, xml = timed(["gp-phyloxml"], parsed)
            rows += [["gp-parse, Newick and CSV", leaves, *parsing], ["gp-phyloxml", leaves, *writing],
                     ["gp-parse, that PhyloXML", leaves, *timed(["gp-parse", "-"], xml)[0]],
                     ["gp-newick", leaves, *timed(["gp-newick"], parsed)[0]]]
        regional = output(["gp-parse", *write_files(Path(folder), generated("uniform", 100, "s"), 20)])
    rows.append(["gp-svg, a map of Europe", 100, *timed(["gp-svg"], regional)[0]])
    rows.append(["gp-frame --rotate best", 100, *timed(["gp-frame", "--rotate", "best"], regional)[0]])
    rows.append(["gp-signal, 999 replicates", 50, *timed(["gp-signal"], generated("uniform", 50, "s"))[0]])
    rows.append(["gp-solve-dp", 10_000, *timed(["gp-solve-dp"], shaped("yule-10000"))[0]])
    print_table("The other programs", ["program", "leaves", "seconds", "MB"], rows)
    return []
