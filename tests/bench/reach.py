"""How far gp-solve's proofs reach, and how close its bound is beyond that."""
from collections import Counter
from typing import Callable, NamedTuple

import instances
from instances import CORPUS, LEADERS, shaped, with_leader
from measure import OUTCOME_COLUMNS, Outcome, Target, output, print_table, read_table, records, show, timed
from solvers import gp

EARLY_SECONDS = 3.5  # "about three"
WIDE_STUDIES = ("glottolog-austronesian", "dplace-world", "hiv-c")
RIBBON_EFFORT = ("--effort", "1.5")  # gp-draw's for a large tree


class Goal(NamedTuple):
    """For generated trees of these names."""

    names: tuple[str, ...]
    wanted: str
    is_met: Callable[[Outcome], bool]
    seeds: int = 1
    options: tuple[str, ...] = ()
    leaders: tuple[str, ...] = LEADERS


def gap_within(outcome: Outcome, percent: float) -> bool:
    return outcome.gap is not None and outcome.gap <= percent


def pursue(title: str, goals: list[Goal]) -> list[Target]:
    rows, targets = [], []
    for goal in goals:
        for name in goal.names:
            for leader in goal.leaders:
                runs = [gp(with_leader(shaped(name, seed), leader), "gp-solve", *goal.options)
                        for seed in range(1, goal.seeds + 1)]
                rows += [[name, seed, leader, *run.cells()] for seed, run in enumerate(runs, 1)]
                worst = max(runs, key=lambda run: (run.gap, run.cost.seconds))
                targets.append(Target(f"{name}, {leader}", goal.wanted, worst.summary(), all(map(goal.is_met, runs))))
    print_table(title, ["tree", "seed", "leader", *OUTCOME_COLUMNS], rows)
    return targets


def deep(_: float) -> list[Target]:
    uneven = Goal(("uneven-2000", "uneven-walk-2000", "uneven-places-2000"), "proven, 300 MB",
                  lambda run: run.proven and run.cost.megabytes <= 300, seeds=2)
    whole_budget = ("--effort", "10")
    caterpillars = Goal(("caterpillar-150", "caterpillar-250"), "proven", lambda run: run.proven, options=whole_budget)
    return pursue("Deep binary trees; caterpillars with the whole default budget", [uneven, caterpillars])


def wide(_: float) -> list[Target]:
    fans = Goal(("fan-100", "fan-walk-300"), "proven", lambda run: run.proven)
    nested = Goal(("bushy-200", "bushy-walk-500", "wide-places-2000", "wide-walk-gaps-2000", "wide-walk-4500"),
                  "proven, or about 3 s", lambda run: run.proven or run.cost.seconds <= EARLY_SECONDS)
    return pursue("Trees with polytomies", [fans, nested])


def summarised(_: float) -> list[Target]:
    return pursue("Summarised trees", [
        Goal(("yule-samples5000-60", "uneven-samples5000-60"), "proven, 50 ms",
             lambda run: run.proven and run.cost.seconds <= 0.05),
        Goal(("yule-samples100000-60",), "proven", lambda run: run.proven)])


def large(_: float) -> list[Target]:
    huge = Goal(("yule-20000", "yule-walk-20000", "uneven-places-20000", "ladder-20000"), "gap 10%, 30 s, 1000 MB",
                lambda run: gap_within(run, 10) and run.cost.seconds <= 30 and run.cost.megabytes <= 1000)
    targets = pursue("Large trees", [Goal(("uneven-walk-6000",), "proven", lambda run: run.proven), huge])
    seconds = timed(["gp-count"], shaped("yule-20000"))[0].seconds
    return targets + [Target("gp-count, yule-20000", "2 s", f"{show(seconds)} s", seconds <= 2)]


def corpus_shapes(_: float) -> list[Target]:
    rows, right = [], []
    for known in read_table((CORPUS / "streams/shapes.tsv").read_text()):
        ours = gp(with_leader((CORPUS / "streams" / known["file"]).read_bytes(), known["leader"]), "gp-solve")
        right.append(ours.proven and known["optimum"] in ("-", str(ours.crossings)))
        rows.append([known["file"].removesuffix(".gp"), known["leader"], *ours.cells()])
    print_table("The corpus's large and deep trees", ["tree", "leader", *OUTCOME_COLUMNS], rows)
    return [Target("the corpus's large and deep trees", "all proven", f"{sum(right)} of {len(right)}", all(right))]


def field(_: float) -> list[Target]:
    rows, targets, others = [], [], []
    for name in instances.STUDIES:
        stream = instances.study(name)
        widest = max(Counter(fields[2] for fields in records(stream, "node", "leaf")).values())
        for leader in LEADERS:
            ours = gp(with_leader(stream, leader), "gp-solve")
            rows.append([name, leader, ours.rows[0]["leaves"], widest, *ours.cells()])
            if name in WIDE_STUDIES:
                targets.append(Target(f"{name}, {leader}", "gap 3%", ours.summary(), gap_within(ours, 3)))
            else:
                others.append(ours.proven)
    print_table("Published studies", ["study", "leader", "leaves", "widest", *OUTCOME_COLUMNS], rows)
    return targets + [Target("the other studies", "all proven", f"{sum(others)} of {len(others)}", all(others))]


def few_points(_: float) -> list[Target]:
    goal = Goal(("pandemic-zones-20000", "yule-zones-20000", "wide-zones-gaps-4000"), "gap 20%, 200 MB",
                lambda run: gap_within(run, 20) and run.cost.megabytes <= 200, seeds=3, options=RIBBON_EFFORT,
                leaders=("s",))
    return pursue("Generated trees at 8 points, with --effort 1.5", [goal])


def pandemic(_: float) -> list[Target]:
    tree = instances.pandemic()
    views = {f"{side}, s": instances.from_side(tree, side) for side in ("top", "left", "bottom")}
    views |= {f"top, {leader}": with_leader(tree, leader) for leader in ("po", "do")}
    runs = {name: gp(stream, "gp-solve", *RIBBON_EFFORT) for name, stream in views.items()}
    print_table("The pandemic tree, with --effort 1.5", ["view", *OUTCOME_COLUMNS],
                ([name, *run.cells()] for name, run in runs.items()))
    ours = runs["top, s"]
    met = (ours.crossings or 0) <= 21_800_000 and gap_within(ours, 20) and ours.cost.megabytes <= 200
    return [Target("the pandemic tree", "21,800,000, gap 20%, 200 MB", f"{ours.crossings:,}, {ours.summary()}", met)]


def zones(_: float) -> list[Target]:
    runs = {name: gp(output(["gp-merge", "--zones", 8], instances.study(name)), "gp-solve", "--effort", 0.45)
            for name in instances.STUDIES}
    print_table("Published studies in 8 zones, with --effort 0.45", ["study", "leaves", *OUTCOME_COLUMNS],
                ([name, run.rows[0]["leaves"], *run.cells()] for name, run in runs.items()))
    return [Target(f"{name} in 8 zones", "gap 0.5%, 0.5 s", run.summary(),
                   gap_within(run, 0.5) and run.cost.seconds <= 0.5) for name, run in runs.items()]


def greedy(_: float) -> list[Target]:
    names = ("caterpillar-walk-2000", "ladder-walk-3000", "pandemic-2000", "wide-3000", "yule-20000")
    runs = {name: gp(shaped(name), "gp-greedy") for name in names}
    print_table("gp-greedy", ["tree", "seconds", "MB", "crossings"],
                ([name, *run.cost, run.crossings] for name, run in runs.items()))
    return []
