#!/usr/bin/env python3
"""Measures how gp-parse places addresses that are made from GeoNames entries of all sizes.

usage: addresses.py BIN_DIR CITIES_500_DIR CITIES_JSON_DIR [SEED]

The last two folders are those of share/gazetteer/convert.py. A quarter of the towns under 15,000
people are hidden from a copy of the gazetteer, to stand for the villages that no list has.
"""
import csv
import json
import math
import os
import random
import struct
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

ADDRESSES, NEAR_KM, LARGE_TOWN = 20_000, 50, 15_000
FORMS = {
    "country, division and town in columns": ("country\tdivision\tlocation", "{country}\t{division}\t{name}"),
    "Country: division, town": ("geo_loc_name", "{country}: {division}, {name}"),
    "Town, division, country": ("locality", "{name}, {division}, {country}"),
    "country and town in columns": ("country\tlocation", "{country}\t{name}"),
    "Country: town": ("geo_loc_name", "{country}: {name}"),
    "town alone": ("location", "{name}"),
}


class Town(NamedTuple):
    name: str
    division: str
    country: str
    lat: float
    lon: float


def read_towns(cities_500: Path, cities_json: Path) -> list[Town]:
    divisions = {entry["code"]: entry["name"] for entry in json.loads((cities_json / "admin1.json").read_bytes())}
    iso = json.loads(Path("/usr/share/iso-codes/json/iso_3166-1.json").read_bytes())["3166-1"]
    countries = {entry["alpha_2"]: entry.get("common_name", entry["name"]) for entry in iso}
    rows = (line.split("\t") for line in (cities_500 / "dist/cities500.txt").read_text("utf-8").split("\n") if line)
    return [
        Town(row[2], divisions[f"{row[8]}.{row[10]}"], countries[row[8]], float(row[4]), float(row[5]))
        for row in rows
        if f"{row[8]}.{row[10]}" in divisions and row[8] in countries and '"' not in row[2]
    ]


def hide_towns(data: bytes, dice: random.Random) -> bytes:
    """Drops their names; convert.py has the format."""
    start = data.index(b"\n") + 17
    places, names, squares, texts = struct.unpack("<4I", data[start - 16 : start])
    records = (data[at : at + 16] for at in range(start, start + 16 * places, 16))
    hidden = [r[14] & 7 == 3 and int.from_bytes(r[9:12], "little") < LARGE_TOWN and dice.random() < 0.25 for r in records]
    first = start + 16 * places
    kept = [data[at : at + 6] for at in range(first, first + 6 * names, 6)]
    kept = [name for name in kept if not hidden[int.from_bytes(name[3:], "little") // 4]]
    counts = struct.pack("<4I", places, len(kept), squares, texts)
    return data[: start - 16] + counts + data[start:first] + b"".join(kept) + data[first + 6 * names :]


def outcome(town: Town, row: dict[str, str]) -> str:
    if not row["lat"]:
        return "coarser or none"
    east = math.remainder(float(row["lon"]) - town.lon, 360) * math.cos(math.radians(town.lat))
    if 111.2 * math.hypot(east, float(row["lat"]) - town.lat) < NEAR_KM:
        return "near"
    if row["place"].count(", ") < 2:
        return "coarser or none"
    return "wrong, said" if row["doubt"] else "wrong, unsaid"


def measure(program: Path, folder: Path, towns: list[Town], heading: str, form: str) -> Counter[str]:
    rows = "".join(f"t{i}\t{form.format(**town._asdict())}\n" for i, town in enumerate(towns))
    (folder / "table").write_text(f"id\t{heading}\n{rows}", "utf-8")
    (folder / "tree").write_text("(" + ",".join(f"t{i}" for i in range(len(towns))) + ");")
    command = [str(program), "--unlocated=keep", "--report=report", "--place-column", heading.split()[-1], "tree", "table"]
    subprocess.run(command, cwd=folder, env={**os.environ, "GP_GAZETTEER": str(folder)}, capture_output=True, check=True)
    with open(folder / "report", encoding="utf-8") as report:
        return Counter(outcome(town, row) for town, row in zip(towns, csv.DictReader(report, delimiter="\t")))


def main(programs: str, cities_500: str, cities_json: str, seed: str = "1") -> None:
    dice = random.Random(int(seed))
    towns = dice.sample(read_towns(Path(cities_500), Path(cities_json)), ADDRESSES)
    columns = ("near", "coarser or none", "wrong, said", "wrong, unsaid")
    print("form", *columns, sep="\t")
    with tempfile.TemporaryDirectory() as folder:
        gazetteer = (Path(programs) / "../share/gp/gazetteer/places.bin").read_bytes()
        (Path(folder) / "places.bin").write_bytes(hide_towns(gazetteer, dice))
        for name, (heading, form) in FORMS.items():
            counts = measure(Path(programs).resolve() / "gp-parse", Path(folder), towns, heading, form)
            print(name, *(f"{counts[column] / ADDRESSES:.2%}" for column in columns), sep="\t")


if __name__ == "__main__":
    if not 4 <= len(sys.argv) <= 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
