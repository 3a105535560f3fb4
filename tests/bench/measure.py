"""Runs programs, measures them, and prints tables."""
import csv
import io
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, NamedTuple, Sequence

Command = Sequence[object]
Row = dict[str, str]
REPEATS, REPEAT_BELOW_SECONDS = 5, 1.0


class Cost(NamedTuple):
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Outcome:
    """What one program made of one stream. The crossings are always gp-count's."""

    cost: Cost
    stream: bytes  # empty if it gave no order
    rows: list[Row]  # gp-count's, one for each document
    capped: bool = False  # stopped by the time cap, so a proof takes longer

    @property
    def crossings(self) -> int | None:
        return sum(int(row["crossings"]) for row in self.rows) if self.rows else None

    @property
    def proven(self) -> bool:
        return bool(self.rows) and all(
            row["status"] == "optimal" and row["objective"] == "crossings" for row in self.rows
        )

    def cells(self) -> list[object]:
        """The values under OUTCOME_COLUMNS."""
        bounds = [row["bound"] for row in self.rows if row["objective"] == "crossings"]
        bound = sum(map(int, bounds)) if bounds and "-" not in bounds else None
        return [*self.cost, self.crossings, bound, self.proven]


OUTCOME_COLUMNS = ["seconds", "MB", "crossings", "bound", "proven"]


def output(command: Command, given: bytes = b"") -> bytes:
    done = subprocess.run([str(word) for word in command], input=given, capture_output=True)
    if done.returncode != 0:
        raise RuntimeError(f"{command[0]} exited {done.returncode}: {done.stderr.decode().strip()}")
    return done.stdout


def timed(command: Command, given: bytes = b"") -> tuple[Cost, bytes]:
    """Wall time from start to exit, the best of several if it is short; peak memory; the output.

    GNU time reports the memory, since the peak of a child of Python starts at Python's own.
    """
    with tempfile.NamedTemporaryFile() as report:
        start = time.perf_counter()
        result = output(["time", "--format=%M", f"--output={report.name}", *command], given)
        seconds = time.perf_counter() - start
        megabytes = int(Path(report.name).read_text()) * 1024 / 1e6
    for _ in range(REPEATS if seconds < REPEAT_BELOW_SECONDS else 0):
        start = time.perf_counter()
        output(command, given)
        seconds = min(seconds, time.perf_counter() - start)
    return Cost(seconds, megabytes), result


def read_table(text: str, delimiter: str = "\t") -> list[Row]:
    return list(csv.DictReader(io.StringIO(text), delimiter=delimiter))


def count(stream: bytes) -> list[Row]:
    return read_table(output(["gp-count"], stream).decode()) if stream else []


def records(stream: bytes, *kinds: str) -> list[list[str]]:
    lines = (line.split("\t") for line in stream.decode().split("\n"))
    return [fields for fields in lines if fields[0] in kinds]


def show(value: object) -> str:
    if value is None:
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.0f}" if value >= 100 else f"{value:.3g}"
    return str(value)


def print_table(title: str, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    lines = [list(columns)] + [[show(value) for value in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*lines)]
    print(f"\n{title}")
    for line in lines:
        rest = (cell.rjust(width) for cell, width in zip(line[1:], widths[1:]))
        print("  ".join(["", line[0].ljust(widths[0]), *rest]), flush=True)
