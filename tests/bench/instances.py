"""The streams that are measured: generated ones, and those of the corpus in GP_CORPUS."""
import functools
import gzip
import os
from pathlib import Path

import shapes
from measure import output, read_table, records

CORPUS = Path(os.environ.get("GP_CORPUS", Path(__file__).resolve().parents[3] / "shared/data"))
MODELS = ("uniform", "coastline", "clustered")
PAPER_LEADERS = ("s", "po")
LEADERS = (*PAPER_LEADERS, "do")

# gp-parse's arguments for each study, with @ before each file of its folder.
STUDIES = {
    "titmice-phyloxml": "@Baeolophus_np.xml",
    "monkey-frogs": "--unlocated drop @amph_2014.tre @raw_data_anuran_call_parameters.csv",
    "banza-katydids": "@shapiro.tre @shapiro.coords",
    "zika-auspice": "@zika.json",
    "rabies-raccoon": "--west-positive @RacRABV.tree",
    "h1n1": "@h1n1.tre @h1n1.coords",
    "h5n1-discrete": "--places @locationCoordinates_H5N1 @H5N1_HA_discrete_MCC.tre",
    "wnv-beast": "@WNV_relaxed_geo_gamma_MCC.tre",
    "austronesian": "@summary.trees @languages.csv",
    "glottolog-austronesian": "@Austronesian.dnd @Austronesian.geojson",
    "dplace-world": "@summary.trees -",
    "hiv-c": "@pastml_phyml_tree.nwk @HIV-1C.tab",
    "yellow-fever": "@YFV_MCCtree.tree.gz",
    "chapacuran": "@summary.trees @languages.csv",
    "japonic": "@summary.trees @languages.csv",
    "lichen": "@RAxML_bipartitions.myMLJob @CCGP_Metadata_142isolates_v1.csv",
    "viburnum": "@RAxML_bipartitions.fulldataset_withAyava_10scaff_mcov025_rmcov01_mar2021 "
                "@oreinotinus_samples_database.csv",
    "plague": "@plague-phylogeography_parse-tree.json.gz",
    "ebola-makona": "@Makona_1610_genomes_2016-06-23.ml.tree @Makona_1610_metadata_2016-06-23.csv "
                    "@Location_Data_2016-05-27.csv --lat-column Pop_Centroid_Y --lon-column Pop_Centroid_X",
    "tuberculosis": "@RAxML.tree @TableS1.txt --lon-column sample_lon --lat-column sample_lat",
}


def with_leader(stream: bytes, leader: str) -> bytes:
    lines = (line for line in stream.splitlines(True) if not line.startswith(b"leader\t"))
    record = f"leader\t{leader}\n".encode()
    return b"".join(line + record if line.startswith(b"gp\t") else line for line in lines)


def generated(model: str, leaves: int, leader: str, documents: int = 1, seed: int = 1) -> bytes:
    command = ["gp-gen", "--model", model, "--leaves", leaves, "--count", documents, "--seed", seed]
    return with_leader(output(command), leader)


@functools.cache
def shaped(name: str, seed: int = 1) -> bytes:
    """A document for a name such as ladder-200 or yule-walk-2000."""
    return shapes.document(name, seed).encode()


def from_side(stream: bytes, side: str) -> bytes:
    """The document as its tree would see the same map from the top, the left or the bottom."""
    width, height = map(float, records(stream, "map")[0][1:3])

    def turned(line: str) -> str:
        kind, *fields = line.split("\t")
        if kind != "site" or side == "top":
            return line
        x, y = float(fields[1]) / width, float(fields[2]) / height
        x, y = (y, x) if side == "left" else (x, 1 - y)
        return f"site\t{fields[0]}\t{x * width:.3f}\t{y * height:.3f}"

    return "\n".join(map(turned, stream.decode().split("\n"))).encode()


def pandemic() -> bytes:
    return gzip.decompress((CORPUS / "streams/pandemic-22861.gp.gz").read_bytes())


def sites_table(stream: bytes, degrees: float) -> bytes:
    """A document's sites as a table, spread over this many degrees south and east of Scotland."""
    _, width, height = records(stream, "map")[0][:3]
    rows = (f"{leaf},{58 - degrees * float(y) / float(height):.4f},{1.5 * degrees * float(x) / float(width) - 6:.4f}\n"
            for _, leaf, x, y, *_ in records(stream, "site"))
    return ("id,lat,lon\n" + "".join(rows)).encode()


def paper_instances() -> bytes:
    return b"".join(output(["gp-parse", file]) for file in sorted(CORPUS.glob("paper/*/*.json")))


def societies_table(folder: Path) -> bytes:
    """D-PLACE's sites: each language is where the societies that speak it are."""
    societies = {row["id"]: row for row in read_table((folder / "societies.csv").read_text(), ",")}
    lines = ["id,lat,lon\n"]
    for taxon in read_table((folder / "taxa.csv").read_text(), ","):
        found = (societies[key] for key in taxon["soc_ids"].split(", ") if key in societies)
        lines += [f"{taxon['taxon']},{society['Lat']},{society['Long']}\n" for society in found]
    return "".join(lines).encode()


def study(name: str) -> bytes:
    folder = next(CORPUS / kind / name for kind in ("field", "studies") if (CORPUS / kind / name).is_dir())
    words = [folder / word[1:] if word[0] == "@" else word for word in STUDIES[name].split()]
    return output(["gp-parse", *words], societies_table(folder) if "-" in words else b"")
