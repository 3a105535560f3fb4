#!/usr/bin/env python3
"""Measures gp's solvers and their peers side by side. Run it on an idle machine."""
import argparse
import platform
import re
import sys
from pathlib import Path
from typing import Callable

import page
import peers
import programs
import reach
from instances import CORPUS
from measure import Target, output, print_table, show, timed

# Takes CBC's time cap, prints its tables, and returns a row for each target that it bears on.
Section = Callable[[float], list[Target]]
GENERATED: dict[str, Section] = {
    "solvers": peers.side_by_side, "cbc": peers.against_cbc, "phytools": peers.against_phytools,
    "growth": peers.growth, "threads": peers.threads, "deep": reach.deep, "wide": reach.wide,
    "summarised": reach.summarised, "large": reach.large, "few": reach.few_points, "greedy": reach.greedy,
    "draw": programs.draw, "parse": programs.parse,
    "page": page.large, "others": programs.others}
FROM_CORPUS: dict[str, Section] = {
    "paper": peers.paper, "shapes": reach.corpus_shapes, "field": reach.field, "zones": reach.zones,
    "pandemic": reach.pandemic}
FOLDERS = {"shapes": "streams", "pandemic": "streams", "zones": "studies"}  # where it differs from the name
SECTIONS = GENERATED | FROM_CORPUS


def print_machine(sections: list[str]) -> None:
    cpu = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpu.read_text()) if cpu.exists() else None
    facts = [output(["gp-solve", "--version"]).decode().strip()]
    if {"solvers", "cbc"} & set(sections):
        cbc = re.search(r"Version: *(\S+)", output(["cbc", "quit"]).decode())
        facts.append(f"CBC {cbc[1] if cbc else '?'}")
    if {"solvers", "phytools"} & set(sections):
        facts.append("phytools " + output(["Rscript", "-e", 'cat(format(packageVersion("phytools")))']).decode())
    print(*facts, model[1] if model else platform.machine(), sep=", ")
    start = timed(["gp-solve", "--version"])[0].seconds
    print(f"Times are wall seconds of the whole process, of which starting one takes {show(start)}.")
    print("A > marks a run that was stopped unproven.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)} (all)")
    parser.add_argument("--cap", type=float, default=10, metavar="SEC",
                        help="CBC's time cap; gp-solve-ilp and gp-solve-fpt get a quarter of it (10)")
    options = parser.parse_args()
    if unknown := [name for name in options.sections if name not in SECTIONS]:
        parser.error(f"there is no section '{unknown[0]}'; choose from {', '.join(SECTIONS)}")

    sections = options.sections or list(SECTIONS)
    print_machine(sections)
    targets: list[Target] = []
    for name in sections:
        if name in FROM_CORPUS and not (CORPUS / FOLDERS.get(name, name)).is_dir():
            print(f"\nSkipped {name}: GP_CORPUS lacks its files; see gp-design(7)")
        else:
            targets += SECTIONS[name](options.cap)
    if targets:
        print_table("Targets", Target._fields, targets)


if __name__ == "__main__":
    try:
        main()
    except (OSError, RuntimeError) as error:
        sys.exit(f"bench: {error}")
