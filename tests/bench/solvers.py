"""The programs compared. Each takes a stream and gives an Outcome."""
import functools
import tempfile
from dataclasses import replace
from pathlib import Path

from measure import Outcome, count, output, records, timed

HEURISTICS = {
    "top-down": ("gp-greedy", "--start", "top-down", "--rounds", "0"),
    "bottom-up": ("gp-greedy", "--start", "bottom-up", "--rounds", "0"),
    "distance": ("gp-solve-dp", "--measure", "distance"),
    "xoffset": ("gp-solve-dp", "--measure", "xoffset"),
    "indexoffset": ("gp-solve-dp", "--measure", "indexoffset"),
}


@functools.cache
def gp(stream: bytes, *command: object) -> Outcome:
    cost, solved = timed(command, stream)
    return Outcome(cost, solved, count(solved))


def gp_capped(stream: bytes, program: str, cap: float) -> Outcome:
    outcome = gp(stream, program, "--time-limit", cap)
    return replace(outcome, capped=not outcome.proven)


@functools.cache
def cbc(stream: bytes, cap: float) -> Outcome:
    """The paper's model of one document. Writing the model is not timed."""
    with tempfile.TemporaryDirectory() as folder:
        model, answer = Path(folder, "model.lp"), Path(folder, "answer.txt")
        model.write_bytes(output(["gp-solve-ilp", "--model", "paper", "--write", "lp"], stream))
        # CBC does not look at its limit during the first relaxation.
        stop = ["sh", "-c", 'timeout "$@" || [ $? = 124 ]', "sh", 1.5 * cap]
        cost, _ = timed([*stop, "cbc", model, "seconds", cap, "solve", "solution", answer])
        verdict = answer.read_text().partition("\n")[0] if answer.exists() else ""
        found = verdict and "no integer solution" not in verdict
        solved = output(["gp-solve-ilp", "--solution", answer], stream) if found else b""
    return Outcome(cost, solved, count(solved), capped=not verdict.startswith("Optimal"))


def with_leaf_order(stream: bytes, order: list[str]) -> bytes:
    """The document with its siblings sorted to give this order of the leaves."""
    tree = records(stream, "node", "leaf")
    place = {leaf: position for position, leaf in enumerate(order)}
    for _, name, parent, *_ in reversed(tree):
        place[parent] = place[name]
    tree.sort(key=lambda fields: place[fields[1]])
    lines = records(stream, "gp", "map", "leader", "site") + tree + [["end"]]
    ordered = "".join("\t".join(fields) + "\n" for fields in lines).encode()
    if [fields[1] for fields in records(ordered, "leaf")] != order:
        raise RuntimeError("the order is not one that the tree allows")
    return ordered


@functools.cache
def min_rotate(stream: bytes) -> Outcome:
    """phytools' order for one generated document. The time is R's own, without its start."""
    with tempfile.TemporaryDirectory() as folder:
        tree, sites = Path(folder, "tree.nwk"), Path(folder, "sites.tsv")
        tree.write_bytes(output(["gp-newick"], stream))
        sites.write_text("".join("\t".join(site[1:4]) + "\n" for site in records(stream, "site")))
        cost, printed = timed(["Rscript", Path(__file__).with_name("min-rotate.R"), tree, sites])
    seconds, *order = printed.decode().split()
    ordered = with_leaf_order(stream, order)
    return Outcome(cost._replace(seconds=float(seconds)), ordered, count(ordered))
