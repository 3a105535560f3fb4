#!/usr/bin/env python3
"""Measures gp's solvers and their peers side by side. Run it on an idle machine."""
import argparse
import platform
import re
import sys
from pathlib import Path

from instances import CORPUS
from measure import output, print_table, show, timed
from sections import FROM_CORPUS, GENERATED, Target

SECTIONS = GENERATED | FROM_CORPUS


def print_machine() -> None:
    cpu = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpu.read_text()) if cpu.exists() else None
    cbc = re.search(r"Version: *(\S+)", output(["cbc", "quit"]).decode())
    phytools = output(["Rscript", "-e", 'cat(format(packageVersion("phytools")))']).decode()
    print(output(["gp-solve", "--version"]).decode().strip(), f"CBC {cbc[1] if cbc else '?'}",
          f"phytools {phytools}", model[1] if model else platform.machine(), sep=", ")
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

    print_machine()
    targets: list[Target] = []
    for name in options.sections or SECTIONS:
        if name in FROM_CORPUS and not CORPUS.is_dir():
            print(f"\nSkipped {name}: no corpus; set GP_CORPUS")
        else:
            targets += SECTIONS[name](options.cap)
    if targets:
        print_table("Targets", Target._fields, targets)


if __name__ == "__main__":
    try:
        main()
    except (OSError, RuntimeError) as error:
        sys.exit(f"bench: {error}")
