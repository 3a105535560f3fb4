#!/usr/bin/env python3
"""Reads a sample sheet as people type it and spreadsheets save it; see README.md.

usage: sheet.py SHEET

The Snakefile imports this. As a program, for Nextflow, it prints a line of JSON for each sample,
and one with the key "message" for each fault and warning.
"""
import codecs
import csv
import difflib
import json
import re
import sys
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator, Optional

FILES = ("tree", "sites", "places")
# The programs between gp-parse and gp-solve, in their order. Each runs if its cell has options.
STEPS = ("root", "contract", "collapse", "merge", "frame")
OPTIONS = ("parse", *STEPS, "solve", "svg", "draw")
COLUMNS = ("sample", *FILES, *OPTIONS)
NAME = r"\w[\w.-]*"
SEPARATORS = "\t,;|"

# What a spreadsheet leaves of a cell like --side, which it takes for a formula.
FORMULA_ERROR = re.compile(r"#(NAME\?|VALUE!|REF!|ERROR!)|Err:\d+|=-.*")
SHELL_PIECE = re.compile(
    r"""(?P<kept> \\. | '[^']*' | "(?:\\.|[^"\\])*" | [$<]\([^()]*\) )
      | [“„](?P<curly>[^“”"]*)[”“]
      | (?P<dash> (?<!\S)[–—](?=\w) )
      | (?<!\S)\# | [()]""",
    re.VERBOSE,
)


class SheetError(Exception):
    """Has the form "file:line: cause; remedy"."""


@dataclass
class Sheet:
    # By name, each with every column. Files are paths, and options are words for a shell.
    samples: dict[str, dict[str, str]] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)  # of rows that were left out
    warnings: list[str] = field(default_factory=list)


def decode(path: Path, sheet: Sheet) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise SheetError(f"{path}: cannot read: {error.strerror}; name the sheet with samples") from None
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise SheetError(f"{path}: this is a workbook; save the sheet as CSV or as tab-separated text")
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    else:
        encoding = "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        sheet.warnings.append(f"{path}: the text is not Unicode and was read as Windows-1252; save it as UTF-8")
        text = data.decode("cp1252", errors="replace")
    return re.sub("[\ufeff\u200b\0\x1a]", "", text)


def rows_of(lines: list[str], separator: str, first: int) -> Iterator[tuple[int, Optional[list[str]]]]:
    """Each row's line number and cells; None for a line whose quotes do not pair."""
    while first < len(lines):
        rest = (lines[i] + "\n" for i in range(first, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            cells: Optional[list[str]] = [cell.replace("\n", " ").strip() for cell in next(reader)]
        except csv.Error:
            cells = None
        yield first + 1, cells
        first += 1 if cells is None else reader.line_num


def find_header(path: Path, lines: list[str]) -> tuple[int, str, list[str]]:
    """The first line that names sample and tree: its number, its separator and its names."""
    for number, line in enumerate(lines, 1):
        for separator in SEPARATORS:
            names = [cell.strip().strip("\"'").strip().lower() for cell in line.lstrip("#").split(separator)]
            if "sample" in names and "tree" in names:
                return number, separator, names
    raise SheetError(
        f"{path}:1: the header needs sample and tree, and may have {', '.join(COLUMNS[2:])}; "
        "separate them with tabs, commas or semicolons"
    )


def check_header(where: str, names: list[str], sheet: Sheet) -> None:
    for name in filter(None, names):
        meant = difflib.get_close_matches(name, [c for c in COLUMNS if c not in names], n=1, cutoff=0.8)
        if name in COLUMNS and names.count(name) > 1:
            raise SheetError(f"{where}: there are two columns '{name}'; remove one")
        if name not in COLUMNS and meant:
            raise SheetError(f"{where}: the column '{name}' is unknown; did you mean {meant[0]}?")
        if name not in COLUMNS:
            sheet.warnings.append(f"{where}: the column '{name}' is unknown and ignored")


def shell_words(cell: str) -> str:
    """Options as a shell must get them. A # starts a colour and no comment, and parentheses are
    text; the quotes and dashes that a spreadsheet corrected are put back."""

    def mend(piece: re.Match) -> str:
        if piece["curly"] is not None:
            return '"' + piece["curly"] + '"'
        return piece["kept"] or ("--" if piece["dash"] else "\\" + piece[0])

    # Spreadsheet users type an apostrophe before a leading dash, and some programs save it.
    if cell.startswith(("'-", "'–", "'—")) and cell.count("'") % 2 == 1:
        cell = cell[1:]
    return SHELL_PIECE.sub(mend, cell.replace("\xa0", " "))


def fault_of(row: dict[str, str], stray_cells: bool, sheet: Sheet) -> Optional[str]:
    if stray_cells:
        return "the row has a cell under no heading; check its separators, or quote the cell that holds one"
    if not row["tree"]:
        return "the row has no tree; name its file, or remove the row"
    if not re.fullmatch(NAME, row["sample"]) or row["sample"] in sheet.samples:
        return "give the sample a name of its own, of letters, digits and _.-"
    for column in OPTIONS:
        if FORMULA_ERROR.fullmatch(row[column]):
            return f"the spreadsheet took the options for {column} as a formula; type an apostrophe before them"
    return None


def add_row(path: Path, names: list[str], cells: list[str], sheet: Sheet) -> Optional[str]:
    """Returns the row's fault, if it has one."""
    given = dict(zip(names, cells))
    row = {column: given.get(column, "") for column in COLUMNS}
    row["sample"] = unicodedata.normalize("NFC", row["sample"])
    row.update({column: "" for column in COLUMNS[1:] if row[column] == "NA"})  # R's empty cell
    last_named = max(i for i, name in enumerate(names) if name)
    fault = fault_of(row, any(cells[last_named + 1 :]), sheet)
    if not fault:
        row.update({column: str(path.parent / row[column]) for column in FILES if row[column]})
        row.update({column: shell_words(row[column]) for column in OPTIONS})
        sheet.samples[row["sample"]] = row
    return fault


def read_sheet(path: Path) -> Sheet:
    """Raises SheetError unless there is a header and a good row."""
    sheet = Sheet()
    lines = re.split(r"\r*\n|\r", decode(path, sheet))
    header_line, separator, names = find_header(path, lines)
    check_header(f"{path}:{header_line}", names, sheet)
    for number, cells in rows_of(lines, separator, header_line):
        if cells is None:
            fault = "the row's quotes do not pair; double each one inside a quoted cell"
        elif not any(cells) or cells[0].startswith("#") or [cell.lower() for cell in cells] == names:
            continue
        else:
            fault = add_row(path, names, cells, sheet)
        if fault:
            sheet.faults.append(f"{path}:{number}: {fault}")
    if not sheet.samples:
        raise SheetError("\n".join(sheet.faults) or f"{path}: there is no sample; add a row for each tree")
    return sheet


def steps_of(row: dict[str, str]) -> str:
    """The pipeline from gp-parse's output to gp-solve's input."""
    return " | ".join(f"gp-{step} {row[step]}" for step in STEPS if row[step]) or "cat"


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        sheet = read_sheet(Path(sys.argv[1]))
    except SheetError as error:
        sys.exit(str(error))
    for record in [*sheet.samples.values(), *({"message": text} for text in sheet.warnings + sheet.faults)]:
        print(json.dumps(record))


if __name__ == "__main__":
    main()
