#!/usr/bin/env python3
"""Runs the tutorial in README.md, and writes it anew with what its commands print and draw.

usage: tutorial.py FOLDER

The new FOLDER gets work/, where the commands ran; gallery/, with README.md and its pictures; and
gp-tutorial.7, the same text as a manual page. `make gallery` copies these into the source.

A block of `sh` must succeed, and one of `sh fails` must fail. A block of `text` right after it gets
what it printed; without one, it may print nothing but gp-draw's closing line. That line is kept only
where the block of `text` has it already. The tests run the blocks in other languages.
"""
import re
import shutil
import subprocess
import sys
import textwrap
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
WIDTH = 70  # of a block, so that the manual shows it in 80 columns
CLOSING_LINE = re.compile(r"^gp-draw: \d+ leaves .*\n", re.MULTILINE)
PICTURE = re.compile(r"!\[.*\]\((.*)\)")
MANUAL_LINK = re.compile(r"\[([\w-]+)\((\d)\)\]\([^)]*\)([.,:;]?)")
MANUAL_HEAD = """\
.\\" Written by `make gallery` from share/gallery/README.md. Edit that file.
.Dd December 20, 2026
.Dt GP-TUTORIAL 7
.Os
.Sh NAME
.Nm gp-tutorial
.Nd from a tree and a table to a printed figure
"""


@dataclass
class Block:
    """A paragraph, list, heading or picture; or with a language, the lines between two fences."""

    text: str
    language: str = ""


def read_blocks(markdown: str) -> list[Block]:
    blocks = []
    for match in re.finditer(r"^```([\w ]+)\n((?:.*\n)*?)```$|(?:^.+\n)+", markdown, re.MULTILINE):
        blocks.append(Block(match[2], match[1]) if match[1] else Block(match[0]))
    return blocks


def markdown(blocks: list[Block]) -> str:
    return "\n".join(f"```{b.language}\n{b.text}```\n" if b.language else b.text for b in blocks)


def run(commands: Block, folder: Path) -> str:
    shell = ["bash", "-euo", "pipefail", "-c", commands.text]
    result = subprocess.run(shell, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
    if result.returncode != (1 if commands.language == "sh fails" else 0):
        sys.exit(f"{commands.text}ended with the wrong status, {result.returncode}:\n{result.stdout}")
    return result.stdout


def wrap(line: str) -> str:
    indent = "    " if line.startswith("gp-") else ""
    return textwrap.fill(line, WIDTH, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)


def renew_outputs(blocks: list[Block], folder: Path) -> None:
    for commands, after in zip(blocks, blocks[1:] + [Block("")]):
        if commands.language not in ("sh", "sh fails"):
            continue
        printed = run(commands, folder)
        is_shown = after.language == "text"
        if not (is_shown and CLOSING_LINE.search(after.text)):
            printed = CLOSING_LINE.sub("", printed)
        if bool(printed) != is_shown:
            sys.exit(f"{commands.text}printed {printed or 'nothing'!r}, which the tutorial does not expect")
        if is_shown:
            after.text = "".join(wrap(line) + "\n" for line in printed.splitlines())


def roff(line: str) -> str:
    return re.sub(r"^(?=[.'])", r"\\&", line.replace("\\", r"\e"))


def literal(code: str) -> str:
    """Keeps quotes and hyphens as they must be typed."""
    return roff(code).replace("'", r"\(aq").replace("-", r"\-")


def sentences(paragraph: str) -> list[str]:
    """Lines of mdoc: one for each sentence, and a macro for each link to the manual."""
    text = roff(" ".join(paragraph.split()))
    text = re.sub(r"`([^`]*)`", lambda code: rf"\fB{literal(code[1])}\fP", text)
    text = re.sub(r"\*\*([^*]*)\*\*", r"\\fI\1\\fP", text)
    text = MANUAL_LINK.sub(r"\n.Xr \1 \2 \3\n", text)
    text = re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", text)
    text = re.sub(r"(?<=\w\w\.) ", "\n", text)
    return [line.strip() for line in text.splitlines() if line.strip()]


def mdoc(block: Block) -> list[str]:
    text = block.text.rstrip("\n")
    if block.language.startswith("sh"):
        text = re.sub(r"^(?=\S)", "$ ", text, flags=re.MULTILINE)  # to tell commands from their output
    if block.language:
        return [".Bd -literal -offset 2n", *map(literal, text.split("\n")), ".Ed"]
    if text.startswith("# "):
        return [".Sh DESCRIPTION"]
    if text.startswith("## "):
        return [".Sh " + text[3:].upper()]
    if text.startswith("### "):
        return [".Ss " + text[4:]]
    if text.startswith("- "):
        items = re.split(r"^- ", text, flags=re.MULTILINE)[1:]
        return [".Bl -bullet", *(line for item in items for line in [".It", *sentences(item)]), ".El"]
    return [".Pp", *sentences(text)]


def manual(blocks: list[Block]) -> str:
    lines = [line for block in blocks if not PICTURE.match(block.text) for line in mdoc(block)]
    return MANUAL_HEAD + re.sub(r"^(\.S[hs] .*\n)\.Pp\n", r"\1", "\n".join(lines) + "\n", flags=re.MULTILINE)


def main(folder: Path) -> None:
    work, gallery = folder / "work", folder / "gallery"
    shutil.copytree(HERE.parent / "examples", work)
    gallery.mkdir()
    blocks = read_blocks((HERE / "README.md").read_text(encoding="utf-8"))
    renew_outputs(blocks, work)
    text = markdown(blocks)
    for name in PICTURE.findall(text):
        shutil.copy(work / name, gallery)
    (gallery / "README.md").write_text(text, encoding="utf-8")
    (folder / "gp-tutorial.7").write_text(manual(blocks), encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
