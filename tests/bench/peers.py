"""gp-solve beside its peers, and the paper's experiments."""
import os
from statistics import mean, median

import instances
from instances import PAPER_LEADERS, MODELS, generated, shaped, with_leader
from measure import OUTCOME_COLUMNS, Outcome, Target, count, output, print_table, show
from solvers import HEURISTICS, cbc, gp, gp_capped, min_rotate

DOCUMENTS = 10  # for each model and size, as in the paper
COPIES = 50
PAPER_CROSSINGS = 271289  # the optima of both leader types, summed; from a separate branch and bound


def speed_up(other: Outcome, ours: Outcome) -> float:
    return other.cost.seconds / ours.cost.seconds


def at_least(ratio: float, capped: bool) -> str:
    return (">" if capped else "") + show(ratio)


def side_by_side(cap: float) -> list[Target]:
    for leaves in (20, 50, 100):
        for leader in PAPER_LEADERS:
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
    for leader in PAPER_LEADERS:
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
            for leader in PAPER_LEADERS:
                stream = generated(model, leaves, leader, DOCUMENTS)
                ours = gp(stream, "gp-solve", "--require-optimal")
                starts = [output(command, stream) for command in HEURISTICS.values()]
                climbed = [output(["gp-greedy"], start) for start in starts]
                totals.append(ours.crossings or 0)
                row += [1000 * ours.cost.seconds / DOCUMENTS, totals[-1] / DOCUMENTS,
                        excess(starts, ours), excess(climbed, ours)]
            rows.append(row + [totals[1] / totals[0] if totals[0] else None])
    columns = [name for leader in PAPER_LEADERS for name in (f"{leader}: ms", "optimum", "+start", "+climb")]
    print_table(f"Means of {DOCUMENTS} instances: gp-solve's time and crossings, and the excess of the best\n"
                "heuristic before and after climbing", ["model", "leaves", *columns, "po/s"], rows)
    return []


def paper(_: float) -> list[Target]:
    stream = instances.paper_instances()
    streams = {leader: with_leader(stream, leader) for leader in PAPER_LEADERS}
    streams["both"] = b"".join(streams.values())
    outcomes = {leader: gp(given, "gp-solve") for leader, given in streams.items()}
    print_table("The paper's instances as one stream, on one thread", ["leader", "documents", *OUTCOME_COLUMNS],
                ([leader, len(it.rows), *it.cells()] for leader, it in outcomes.items()))
    both = outcomes["both"]
    met = both.proven and both.crossings == PAPER_CROSSINGS and both.cost.seconds <= 0.5
    return [Target("the paper's instances", "0.5 s, proven", both.summary(), met)]


def threads(_: float) -> list[Target]:
    cores = len(os.sched_getaffinity(0))
    streams = {"200 trees of 100 leaves": generated("uniform", 100, "s", 200),
               "yule-walk-2000": shaped("yule-walk-2000"), "yule-6000": shaped("yule-6000")}
    rows = []
    for name, stream in streams.items():
        one, many = gp(stream, "gp-solve"), gp(stream, "gp-solve", "--threads", cores)
        rows.append([name, one.cost.seconds, many.cost.seconds, speed_up(one, many), one.stream == many.stream])
    print_table("Threads", ["stream", "s on 1", f"s on {cores}", "ratio", "same output"], rows)
    return []
