"""Runs programs, measures them, and prints tables."""
import csv
import io
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, NamedTuple, Sequence

Command = Sequence[object]
Row = dict[str, str]
REPEATS, REPEAT_BELOW_SECONDS = 5, 1.0
SAMPLE_SECONDS = 0.002


class Cost(NamedTuple):
    seconds: float
    megabytes: float


class Target(NamedTuple):
    what: str
    wanted: str
    measured: str
    met: bool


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

    @property
    def bound(self) -> int | None:
        bounds = [row["bound"] for row in self.rows if row["objective"] == "crossings"]
        return sum(map(int, bounds)) if bounds and "-" not in bounds else None

    @property
    def gap(self) -> float | None:
        """In percent of the crossings."""
        if self.crossings is None or self.bound is None:
            return None
        return 100 * (self.crossings - self.bound) / max(self.crossings, 1)

    def summary(self) -> str:
        seconds, megabytes = map(show, self.cost)
        return f"{seconds} s, {megabytes} MB, {'proven' if self.proven else f'gap {show(self.gap)}%'}"

    def cells(self) -> list[object]:
        """The values under OUTCOME_COLUMNS."""
        return [*self.cost, self.crossings, self.bound, self.gap, self.proven]


OUTCOME_COLUMNS = ["seconds", "MB", "crossings", "bound", "gap %", "proven"]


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


def resident_bytes(process: int) -> int:
    """Of a process and all that it has started, from Linux's /proc."""
    try:
        pages = int(Path(f"/proc/{process}/statm").read_text().split()[1])
        children = Path(f"/proc/{process}/task/{process}/children").read_text().split()
    except (FileNotFoundError, ProcessLookupError):  # it has just ended
        return 0
    return pages * os.sysconf("SC_PAGE_SIZE") + sum(resident_bytes(int(child)) for child in children)


def timed_pipeline(command: Command) -> Cost:
    """As timed, but with the peak of all processes together, which a run of its own samples."""
    peak = 0
    with subprocess.Popen([str(word) for word in command], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                          stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, resident_bytes(process.pid))
            time.sleep(SAMPLE_SECONDS)
    return Cost(timed(command)[0].seconds, peak / 1e6)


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
