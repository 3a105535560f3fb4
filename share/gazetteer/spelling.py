"""The ways in which the name of a place is written."""
import re
import unicodedata

# Letters that Unicode does not take apart. GP_AS_PLACE must fold as `fold` does.
PLAIN_LETTERS = str.maketrans(
    {"æ": "ae", "ð": "d", "ø": "o", "þ": "th", "đ": "d", "ħ": "h", "ı": "i", "ł": "l", "œ": "oe", "ə": "a", "ǝ": "a", "&": "and"}
)
RANKS = (
    "province|provincia|region|región|regiao|county|district|department|departamento|governorate|prefecture|state|"
    "oblast'?|krai|kray|republic|respublika|okrug|municipality|division|parish|canton|voivodeship|"
    "sheng|shi|fylke|län|lääni|kraj|wilaya|emirate|autonomous|special|metropolitan|administrative"
)
RANK_AFTER = re.compile(rf"(,? ({RANKS}))+$|-(do|si|ken)$", re.IGNORECASE)
RANK_BEFORE = re.compile(rf"^((the|{RANKS}) )+((of the|of|del|de la|de|du|do|da) )?", re.IGNORECASE)
COUNTY_RANKS = RANKS + (
    "|borough|census area|city|regency|kabupaten|kota|amphoe|huyện|landkreis|kreis|kreisfreie stadt|stadtkreis|"
    "politischer bezirk|bezirk|wahlkreis|regierungsbezirk|gemeente|kommune?|okres|powiat|járás|rayon|raion|ilçesi|"
    "département|arrondissement|cercle|commune|comuna|provincie|província|distrito|municipio|município|partido|cantón|"
    "città metropolitana|obshtina|općina|opština|nomós|xian|diqu|zizhizhou|shahrestān-e|gun|zone|local government area"
)
COUNTY_RANK = re.compile(
    rf"([, -]+({COUNTY_RANKS}))+$|-si$|^(({COUNTY_RANKS}) )+((of|del|de la|des|de|du|do|da|di) |de l'|d')?", re.IGNORECASE
)
NO_NAME_ALONE = re.compile("free|capital|federal|national|columbia", re.IGNORECASE)
BEARING = re.compile(r"(north|south|east|west|central)\S*", re.IGNORECASE)
SAINTS = [(r"\bSaint\b", "St"), (r"\bSainte\b", "Ste"), (r"\bSt\b\.?", "Saint"), (r"\bFort\b", "Ft"), (r"\bMount\b", "Mt")]
SHORT_FORMS = SAINTS + [
    (r"\bRepublic\b", "Rep"),
    (r"\bDemocratic\b", "Dem"),
    (r"\bIslands\b", "Is"),
    (r"\bIslands\b", "Island"),
    (r"\bFederation\b", "Fed"),
    (r"\b[Tt]he\b", ""),
    (r"\bof\b", ""),
    (r"\band\b", ""),
]


def fold(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.casefold()).casefold().translate(PLAIN_LETTERS)
    return "".join(c for c in letters if unicodedata.category(c) in ("Ll", "Lu", "Lo", "Nd"))


def rewritten(names: set[str], rules: list[tuple[str, str]]) -> set[str]:
    """The names, with each choice of the rules applied."""
    for pattern, replacement in rules:
        names = names | {re.sub(pattern, replacement, name) for name in names}
    return names


def of_country(names: set[str]) -> set[str]:
    turned = {" ".join(reversed(name.split(", "))) for name in names if name.endswith((" of", " of the"))}
    return rewritten(names | turned | {"The " + name for name in names}, SHORT_FORMS)


def without_rank(name: str) -> str:
    """Hubei for Hubei Sheng, and Berlin for State of Berlin."""
    bare = RANK_BEFORE.sub("", RANK_AFTER.sub("", re.sub(r" *[\[(].*", "", name)))
    return bare if len(bare) > 2 and not NO_NAME_ALONE.fullmatch(bare) else name


def bare_county(name: str) -> str:
    """Bergamo for Provincia di Bergamo."""
    return COUNTY_RANK.sub("", re.sub(r" *[\[(].*", "", name))


def shown(division: str) -> str:
    """Hubei for Hubei Sheng, but all of Eastern Province."""
    return division if BEARING.fullmatch(without_rank(division)) else without_rank(division)


def of_division(names: set[str]) -> set[str]:
    return rewritten(names | {without_rank(name) for name in names}, SAINTS)


def of_town(names: set[str]) -> set[str]:
    return rewritten(names, SAINTS + [("ü", "ue"), ("ö", "oe"), ("ä", "ae")])


def first_parts(name: str) -> set[str]:
    """Freiburg for Freiburg im Breisgau, and both Biel and Bienne for Biel/Bienne."""
    parts = {*re.split(r" ?/ ?", name), re.split(r" \(|[ -](?:am|an der|im|in|bei|ob der|upon|on|sur|en|aan den?)[ -]", name)[0]}
    return {part for part in parts if len(part) > 3} - {name}


def is_plain_alias(name: str) -> bool:
    """Whether one of GeoNames' other names is in Latin letters, and neither a code nor a machine's transliteration."""
    key = fold(name)
    return len(key) >= 4 and key.isascii() and key.isalpha() and name[0].isupper() and not name.isupper()
