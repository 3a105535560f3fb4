"""The experiments. Each prints its tables and returns a row for each target that it bears on."""
import os
import tempfile
from collections import Counter
from pathlib import Path
from statistics import mean, median
from typing import Callable, NamedTuple

import instances
from instances import CORPUS, LEADERS, MODELS, generated, shaped, with_leader
from measure import OUTCOME_COLUMNS, Outcome, count, output, print_table, read_table, records, show, timed
from solvers import HEURISTICS, cbc, gp, gp_capped, min_rotate

DOCUMENTS = 10  # for each model and size, as in the paper
COPIES = 50
SHAPE_SECONDS = 30
SHAPE_TARGETS = {  # seconds and megabytes
    "yule-walk-2000": (1, 200),
    "ladder-200": (0.5, None),
    "caterpillar-100": (5, None),
    "ladder-400": (SHAPE_SECONDS, None),
}


class Target(NamedTuple):
    what: str
    wanted: str
    measured: str
    met: bool


def summary(outcome: Outcome) -> str:
    seconds, megabytes = map(show, outcome.cost)
    return f"{seconds} s, {megabytes} MB{'' if outcome.proven else ', unproven'}"


def speed_up(other: Outcome, ours: Outcome) -> float:
    return other.cost.seconds / ours.cost.seconds


def at_least(ratio: float, capped: bool) -> str:
    return (">" if capped else "") + show(ratio)


def side_by_side(cap: float) -> list[Target]:
    for leaves in (20, 50, 100):
        for leader in LEADERS:
            stream = generated("uniform", leaves, leader)
            ours = gp(stream, "gp-solve")
            outcomes = {
                "gp-solve": ours,
                "CBC, the paper's model": cbc(stream, cap),
                "gp-solve-ilp": gp_capped(stream, "gp-solve-ilp", cap / 4),
                "gp-solve-fpt": gp_capped(stream, "gp-solve-fpt", cap / 4),
                "bottom-up, then climbing": gp(stream, "gp-greedy", "--start", "bottom-up"),
                **{name: gp(stream, *command) for name, command in HEURISTICS.items()},
                "phytools minRotate": min_rotate(stream),
            }
            if len({outcome.crossings for outcome in outcomes.values() if outcome.proven}) > 1:
                raise RuntimeError(f"the proven optima differ at {leaves} leaves, {leader}-leaders")
            print_table(
                f"One uniform instance of {leaves} leaves, {leader}-leaders",
                ["method", *OUTCOME_COLUMNS, "time/gp-solve"],
                ([name, *it.cells(), at_least(speed_up(it, ours), it.capped)] for name, it in outcomes.items()),
            )
    return []


def against_cbc(cap: float) -> list[Target]:
    rows, targets = [], []
    for leader in LEADERS:
        for model in MODELS:
            stream = generated(model, 50, leader)
            ours, theirs = gp(stream, "gp-solve"), cbc(stream, cap)
            each = gp(stream * COPIES, "gp-solve").cost.seconds / COPIES
            ratios = {"with our start": speed_up(theirs, ours), "without it": theirs.cost.seconds / each}
            shown = [at_least(ratio, theirs.capped) for ratio in ratios.values()]
            rows.append([model, leader, *theirs.cost, theirs.crossings, theirs.proven, ours.crossings,
                         ours.cost.seconds, shown[0], each, shown[1]])
            targets += [Target(f"against CBC, {model}, {leader}, {how}", "1000 times", f"{text} times",
                               ours.proven and ratio >= 1000) for (how, ratio), text in zip(ratios.items(), shown)]
    print_table(f"CBC on the paper's model at 50 leaves, stopped after {cap:g} s, against gp-solve as a whole process,\n"
                f"and for each of {COPIES} copies in a stream",
                ["model", "leader", "CBC s", "MB", "crossings", "proven", "optimum", "process s", "ratio", "each s",
                 "ratio"], rows)
    return targets


def against_phytools(_: float) -> list[Target]:
    rows, whole, alone = [], [], []
    for model in MODELS:
        for seed in (1, 2):
            stream = generated(model, 100, "s", seed=seed)
            ours, theirs = gp(stream, "gp-solve"), min_rotate(stream)
            each = gp(stream * COPIES, "gp-solve").cost.seconds / COPIES
            whole.append(speed_up(theirs, ours))
            alone.append(theirs.cost.seconds / each)
            rows.append([model, seed, *theirs.cost, theirs.crossings, ours.crossings,
                         ours.cost.seconds, whole[-1], each, alone[-1]])
    print_table("phytools' minRotate at 100 leaves, s-leaders, without R's start, against gp-solve as a whole\n"
                f"process, and for each of {COPIES} copies in a stream, which leaves out its start too",
                ["model", "seed", "phytools s", "MB", "crossings", "optimum", "process s", "ratio", "each s", "ratio"],
                rows)
    return [Target(f"against phytools, {what}", "30 times",
                   f"{show(median(ratios))} times (least {show(min(ratios))})", median(ratios) >= 30)
            for what, ratios in (("with our start", whole), ("neither start", alone))]


def excess(streams: list[bytes], optimal: Outcome) -> float:
    """The mean crossings above the optimum, taking the best of the streams for each document."""
    documents = zip(optimal.rows, *map(count, streams))
    return float(mean(min(int(row["crossings"]) for row in rows) - int(best["crossings"])
                      for best, *rows in documents))


def growth(_: float) -> list[Target]:
    rows = []
    for model in MODELS:
        for leaves in (10, 20, 50, 100, 200):
            row: list[object] = [model, leaves]
            totals = []
            for leader in LEADERS:
                stream = generated(model, leaves, leader, DOCUMENTS)
                ours = gp(stream, "gp-solve", "--require-optimal")
                starts = [output(command, stream) for command in HEURISTICS.values()]
                climbed = [output(["gp-greedy"], start) for start in starts]
                totals.append(ours.crossings or 0)
                row += [1000 * ours.cost.seconds / DOCUMENTS, totals[-1] / DOCUMENTS,
                        excess(starts, ours), excess(climbed, ours)]
            rows.append(row + [totals[1] / totals[0] if totals[0] else None])
    columns = [name for leader in LEADERS for name in (f"{leader}: ms", "optimum", "+start", "+climb")]
    print_table(f"Means of {DOCUMENTS} instances: gp-solve's time and crossings, and the excess of the best\n"
                "heuristic before and after climbing", ["model", "leaves", *columns, "po/s"], rows)
    return []


def paper(_: float) -> list[Target]:
    stream = instances.paper_instances()
    streams = {leader: with_leader(stream, leader) for leader in LEADERS}
    streams["both"] = b"".join(streams.values())
    outcomes = {leader: gp(given, "gp-solve") for leader, given in streams.items()}
    print_table("The paper's instances as one stream, on one thread", ["leader", "documents", *OUTCOME_COLUMNS],
                ([leader, len(it.rows), *it.cells()] for leader, it in outcomes.items()))
    both = outcomes["both"]
    known = sum(int(row["optimum"]) for row in read_table((CORPUS / "paper/answers.tsv").read_text()))
    met = both.proven and both.crossings == known and both.cost.seconds <= 0.5
    return [Target("the paper's instances", "0.5 s, proven", summary(both), met)]


def corpus_shapes(_: float) -> list[Target]:
    rows, targets, right = [], [], []
    for known in read_table((CORPUS / "streams/shapes.tsv").read_text()):
        name, leader = known["file"].removesuffix(".gp"), known["leader"]
        stream = with_leader((CORPUS / "streams" / known["file"]).read_bytes(), leader)
        ours = gp_capped(stream, "gp-solve", SHAPE_SECONDS)
        right.append(ours.proven and known["optimum"] in ("-", str(ours.crossings)))
        rows.append([name, leader, *ours.cells()])
        if name in SHAPE_TARGETS:
            seconds, megabytes = SHAPE_TARGETS[name]
            met = right[-1] and ours.cost.seconds <= seconds and not (megabytes and ours.cost.megabytes > megabytes)
            wanted = f"{seconds} s, {f'{megabytes} MB, ' if megabytes else ''}proven"
            targets.append(Target(f"{name}, {leader}", wanted, summary(ours), met))
    print_table(f"The corpus's large and deep trees, with --time-limit {SHAPE_SECONDS}",
                ["tree", "leader", *OUTCOME_COLUMNS], rows)
    return targets + [Target("large and deep trees", "all proven", f"{sum(right)} of {len(right)}", all(right))]


def generated_shapes(_: float) -> list[Target]:
    names = ("yule-500", "yule-walk-1000", "ladder-150", "caterpillar-70", "bushy-200", "bushy-walk-500")
    print_table("Generated trees of other shapes", ["tree", "leader", *OUTCOME_COLUMNS],
                ([name, leader, *gp(with_leader(shaped(name), leader), "gp-solve").cells()]
                 for name in names for leader in LEADERS))
    return []


def field(_: float) -> list[Target]:
    rows, narrow = [], []
    for name in instances.STUDIES:
        stream = instances.study(name)
        widest = max(Counter(fields[2] for fields in records(stream, "node", "leaf")).values())
        for leader in LEADERS:
            ours = gp(with_leader(stream, leader), "gp-solve")
            rows.append([name, leader, ours.rows[0]["leaves"], widest, *ours.cells()])
            if widest <= 12:
                narrow.append(ours.proven)
    print_table("Published studies, at the default limit",
                ["study", "leader", "leaves", "widest", *OUTCOME_COLUMNS], rows)
    return [Target("studies, nodes of up to 12", "all proven", f"{sum(narrow)} of {len(narrow)}", all(narrow))]


def large(_: float) -> list[Target]:
    rows, targets = [], []
    for name, leader in (("yule-20000", "s"), ("yule-walk-20000", "po"), ("ladder-20000", "s")):
        ours = gp(with_leader(shaped(name), leader), "gp-solve")
        counting = timed(["gp-count"], ours.stream)[0].seconds
        rows.append([name, leader, *ours.cells(), counting])
        fits = ours.cost.seconds <= 30 and ours.cost.megabytes <= 1000
        targets += [Target(f"gp-solve, {name}, {leader}", "30 s, 1000 MB", summary(ours), fits),
                    Target(f"gp-count, {name}, {leader}", "2 s", f"{show(counting)} s", counting <= 2)]
    print_table("20,000 leaves, at the default limit", ["tree", "leader", *OUTCOME_COLUMNS, "gp-count s"], rows)
    return targets


def threads(_: float) -> list[Target]:
    cores = len(os.sched_getaffinity(0))
    streams = {"200 trees of 100 leaves": generated("uniform", 100, "s", 200),
               "yule-walk-2000": shaped("yule-walk-2000")}
    rows = []
    for name, stream in streams.items():
        one, many = gp(stream, "gp-solve"), gp(stream, "gp-solve", "--threads", cores)
        rows.append([name, one.cost.seconds, many.cost.seconds, speed_up(one, many), one.stream == many.stream])
    print_table("Threads", ["stream", "s on 1", f"s on {cores}", "ratio", "same output"], rows)
    return []


def other_programs(_: float) -> list[Target]:
    rows = []
    with tempfile.NamedTemporaryFile() as table:
        for leaves in (10_000, 100_000):
            stream = shaped(f"yule-{leaves}")
            Path(table.name).write_bytes(instances.sites_table(stream, 60))
            parsing, parsed = timed(["gp-parse", "-", table.name], output(["gp-newick"], stream))
            writing, xml = timed(["gp-phyloxml"], parsed)
            rows += [["gp-parse, Newick and CSV", leaves, *parsing], ["gp-phyloxml", leaves, *writing],
                     ["gp-parse, that PhyloXML", leaves, *timed(["gp-parse", "-"], xml)[0]],
                     ["gp-newick", leaves, *timed(["gp-newick"], parsed)[0]]]
        stream = generated("uniform", 100, "s")
        Path(table.name).write_bytes(instances.sites_table(stream, 20))
        regional = output(["gp-parse", "-", table.name], output(["gp-newick"], stream))
    rows.append(["gp-svg, a map of Europe", 100, *timed(["gp-svg"], regional)[0]])
    rows.append(["gp-frame --rotate best", 100, *timed(["gp-frame", "--rotate", "best"], regional)[0]])
    rows.append(["gp-signal, 999 replicates", 50, *timed(["gp-signal"], generated("uniform", 50, "s"))[0]])
    rows.append(["gp-solve-dp", 10_000, *timed(["gp-solve-dp"], shaped("yule-10000"))[0]])
    print_table("The other programs", ["program", "leaves", "seconds", "MB"], rows)
    return []


Section = Callable[[float], list[Target]]  # takes CBC's time cap
GENERATED: dict[str, Section] = {"solvers": side_by_side, "cbc": against_cbc, "phytools": against_phytools,
                                 "growth": growth, "shapes": generated_shapes, "large": large, "threads": threads,
                                 "others": other_programs}
FROM_CORPUS: dict[str, Section] = {"paper": paper, "deep": corpus_shapes, "field": field}
