"""What a column's heading stands for: a site-file key, or a usual name for one."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from pydantic import BaseModel

from ..model import (
    SECTIONS,
    Antenna,
    Area,
    Backdrop,
    Filed,
    Mitigation,
    Place,
    Site,
    holds_text,
    keys_of,
    label_of,
)
from ..tree import key_name
from ..validate import closest
from ..values.remarks import meaning_of

Section = Literal["site", "antenna", "mitigation", "filed", "backdrop", "place", "area", "row"]

SITE_KEYS = [key for key in keys_of(Site) if key not in SECTIONS[Site]]
ANTENNA_KEYS = [key for key in keys_of(Antenna) if key != "filed"]
MODELS: dict[Section, type[BaseModel]] = {
    "site": Site,
    "antenna": Antenna,
    "mitigation": Mitigation,
    "place": Place,
    "area": Area,
    "backdrop": Backdrop,
    "filed": Filed,
}
# These hold numbers, but their cells are passed on as text, with no unit or decimal mark applied.
_VERBATIM_KEYS = {"extends", "no_transmit", "bands", "format", "digits", "mode"}
# Later entries win: a plain `name` is the site's, and a plain `wavelength` is an input.
_HEADINGS: dict[str, tuple[Section, str]] = {
    **{f"filed_{key}": ("filed", key) for key in keys_of(Filed)},
    **{f"backdrop_{key}": ("backdrop", key) for key in keys_of(Backdrop)},
    **{p + key: ("mitigation", key) for key in keys_of(Mitigation) for p in ("", "mitigation_")},
    **{p + key: ("antenna", key) for key in [*ANTENNA_KEYS, "extends"] for p in ("", "antenna_")},
    **{p + key: ("site", key) for key in [*SITE_KEYS, "extends"] for p in ("", "site_")},
    "antenna": ("antenna", "name"),
    "exhibit_notes": ("site", "notes"),
    "exhibit_purpose": ("site", "purpose"),
}
# An antenna's height could be its size or its mounting.
del _HEADINGS["antenna_height"]
# A sheet's Purpose column holds words such as "Backhaul", and not an opening paragraph.
del _HEADINGS["purpose"], _HEADINGS["site_purpose"]

# A sheet that was made before a key existed may have a column of that name for another purpose,
# and it must still open. The first two lists are therefore closed: never add a key to them.
_ORIGINAL_KEYS = """
    format name id licensee call_sign file_number frn location latitude longitude exhibit date
    prepared_by contact notes layout paper digits make model type count diameter major_axis
    minor_axis width height subreflector_diameter feed_diameter frequency gain efficiency
    amplifier_power line_loss amplifiers feed_power eirp radome_loss duty_cycle duty_cycle_basis
    bottom_edge_height center_height min_elevation max_elevation satellite_arc wavelength
    surface_formula signs restricted_access power_off_for_maintenance training beam_path_kept_clear
    other distance bearing floor_height tier outline radius file area near_field_extent
    far_field_distance near_field far_field transition radome subreflector feed surface ground
    near_field_off_axis far_field_off_axis"""
# These came later, together with the headings in `_USUAL` and the tables of points and areas.
_EARLY_ADDITIONS = """
    confirmed longest_transmission top_height east north azimuth logo letterhead certification"""
_KEYS = [key for model in MODELS.values() for key in keys_of(model)]
# Where the column of an added key competes with that of an original key, it yields.
ADDED_KEYS = frozenset(_KEYS) - {*_ORIGINAL_KEYS.split(), *SECTIONS[Site], "filed"}
# A cell of one of these that cannot be read is a warning, and not an error.
LENIENT_KEYS = ADDED_KEYS - set(_EARLY_ADDITIONS.split())
# Ignoring a cell of one of these could make a station look safer, so it withholds compliance.
# Each pattern matches a cell that was probably meant for that key.
SAFETY_KEYS = dict.fromkeys(("barrier", "other_sources", "feed_distance", "max_scan"), r"\d")
SAFETY_KEYS |= {"rooftop_height": "[1-9]", "bands": r"(?i)\d ?(dB|%)"}
SAFETY_KEYS |= {"positions": r"(?i)\d ?(m|ft)?\s*[,;]\s*[-+\[(]*\d"}

# Common headings that happen to lie close to a key.
_NOT_MISSPELLINGS = frozenset({"county", "country", "weight", "mode", "data", "rate", "license"})
_NOT_MISSPELLINGS |= {"site_elevation", "ground_elevation"}

_UNIT = (
    r"[cmk]?m|ft|in|feet|inch(?:es)?|(?:centi)?met(?:er|re)s?|[kmg]hz|[km]?w|watts?|db[iwmdk]?|dbic"
    r"|deg(?:rees?)?|°|%|percent|m?s|sec|min|m[2²]|m?w/c?m\^?[2²]"
)
_SAME_WORD = {
    spelling: word
    for word, spellings in {
        "antenna": "ant antennas dish",
        "transmit": "tx xmit xmt uplink ul transmitting",
        "receive": "rx rcv recv receiving downlink dl receiver lnb lna",
        "amplifier": "hpa amp pa twta twt sspa sspb buc klystron transmitter xmtr",
        "amplifiers": "hpas amps twtas sspas bucs transmitters",
        "diameter": "dia diam size",
        "frequency": "freq frequencies",
        "power": "pwr wattage",
        "efficiency": "eff effic",
        "height": "ht hgt",
        "elevation": "el elev",
        "azimuth": "az",
        "number": "no num qty quantity # count",
        "max": "maximum highest upper",
        "min": "minimum lowest",
        "line": "wg waveguide cable feeder ifl feedline path insertion",
        "loss": "losses",
        "center": "centre ctr centerline",
        "subreflector": "subref sub",
        "latitude": "lat",
        "longitude": "lon long lng",
        "distance": "dist range",
        "id": "identifier",
    }.items()
    for spelling in spellings.split()
}
_FILLERS = frozenset(
    {"of", "the", "at", "for", "to", "in", "into", "and", "or", "antenna", "transmit"}
)
_POWER_PREFIX = r"(max |total |rated )*"
# Matched against a heading's words, with the abbreviations spelled out and the fillers left out.
_USUAL: tuple[tuple[Section, str, str], ...] = (
    ("site", "name", r"(earth )?(station|site|truck|vehicle|terminal|facility)( name)?|unit"),
    ("site", "id", r"(station|site|truck|vehicle|unit|terminal) (id|number|code)"),
    ("site", "call_sign", r"(fcc )?call( ?sign| letters)?"),
    ("site", "licensee", r"(licensee|applicant)( name)?"),
    ("site", "file_number", r"(fcc |ibfs |icfs )?file number"),
    ("site", "frn", r"(fcc )?(frn|registration number)"),
    ("site", "latitude", r"(site |station )?latitude( nad ?\d*)?"),
    ("site", "longitude", r"(site |station )?longitude( nad ?\d*)?"),
    ("antenna", "make", r"manufacturer|mfr|mfg|maker"),
    ("antenna", "model", r"model( number)?"),
    ("antenna", "count", r"number( units)?"),
    ("antenna", "diameter", r"((main )?reflector |aperture )?diameter"),
    ("antenna", "minor_major", r"(diameter )?minor major"),
    ("antenna", "subreflector_diameter", r"subreflector( reflector)?( diameter)?"),
    ("antenna", "feed_diameter", r"feed( ?horn| flange| mouth| aperture)? diameter"),
    ("antenna", "frequency", r"(center |operating |carrier )?frequency( bands?| distance)?"),
    ("antenna", "gain", r"(max |peak |on axis )?gain( receive)?"),
    ("antenna", "efficiency", r"(aperture )?efficiency"),
    ("antenna", "amplifiers", r"number amplifiers?|amplifiers? number"),
    (
        "antenna",
        "amplifier_power",
        rf"{_POWER_PREFIX}amplifier( max| output| power| diameter| rating)*",
    ),
    (
        "antenna",
        "feed_power",
        rf"{_POWER_PREFIX}((input )?power (feed|flange|input)( flange| input)?"
        r"|(feed|flange|input)( input| flange)? power)",
    ),
    ("antenna", "any_power", rf"{_POWER_PREFIX}(rf |output )?power"),
    ("antenna", "eirp", rf"{_POWER_PREFIX}eirp( max| total)?( all? carriers)?"),
    ("antenna", "line_loss", r"(line |feed |transmission |output )*loss"),
    ("antenna", "duty_cycle", r"duty( factor)?"),
    (
        "antenna",
        "bottom_edge_height",
        r"(bottom|lower|min)( edge| rim)( height)?( agl)?|height (bottom|lower)( edge)?",
    ),
    (
        "antenna",
        "center_height",
        r"(center height|height center|radiation center( height)?)( agl| above ground)?",
    ),
    (
        "antenna",
        "top_height",
        r"(max|top|overall)( edge)? height( agl| above ground( level)?)?|(height )?(agl|above "
        r"ground( level)?)",
    ),
    ("antenna", "rooftop_height", r"(max )?height above roof( ?top)?"),
    ("antenna", "building_height", r"building height( agl| above ground( level)?)"),
    ("antenna", "min_elevation", r"min (elevation|look)( angle)?|elevation( angle)? min"),
    ("antenna", "max_elevation", r"max (elevation|look)( angle)?|elevation( angle)? max"),
    ("antenna", "max_scan", r"(max )?(scan|steering)( angle| distance| limit)?( max)?"),
    ("antenna", "elevation_limit", r"elevation angle (eastern|western) limit"),
    ("antenna", "satellite_arc", r"(distance )?(satellite |orbital )?arc( eastern western limit)?"),
    ("mitigation", "signs", r"(warning |rf )?(signs|signage)( posted)?"),
    ("row", "mode", r"t r( mode)?|receive mode"),
)
# Earlier releases ignored these headings, so a cell that cannot be read is only a warning.
_RECENT: tuple[tuple[Section, str, str], ...] = (
    (
        "antenna",
        "center_height",
        r"(rad |radiation )?center( line)?( height)? (agl|above ground( level)?)"
        r"|center line( height)?|height center line|rad center|rc ?agl|hub height( agl)?",
    ),
    (
        "site",
        "barrier",
        r"barrier (distance|radius)|distance barrier|distance (nearest |closest )?public"
        r"|(nearest|closest) public( access| approach)?( distance)?",
    ),
    ("site", "kind", r"station kind"),
)
_KEYS_BY_LABEL = {
    key_name(label_of(key)): key
    for key in (*_KEYS, "extends")
    if label_of(key) != key.replace("_", " ").capitalize()
}
# For a table of areas or of evaluation points: its keys, and those that identify such a table.
LISTED: dict[Section, tuple[list[str], list[str]]] = {
    "area": (list(keys_of(Area)), ["outline", "radius"]),
    "place": (list(keys_of(Place)), ["distance"]),
}


@dataclass(frozen=True)
class Column:
    section: Section
    key: str
    unit: str | None
    is_exact: bool = True  # the heading is the key itself
    is_recent: bool = False  # an earlier release ignored it

    @property
    def is_numeric(self) -> bool:
        if self.key in _VERBATIM_KEYS:
            return False
        # A column such as "minor_major" is no key of the model, and always holds numbers.
        model = MODELS[self.section]
        return self.key not in keys_of(model) or not holds_text(model, self.key)


def _split(heading: str) -> tuple[str, str | None]:
    heading = unicodedata.normalize("NFKC", heading[:200])
    match = re.fullmatch(r"(.*?)\s*[(\[]\s*(.*?)\s*[)\]]\s*", heading, re.DOTALL)
    name, unit = (match[1], match[2].replace(" ", "")) if match else (heading, None)
    return key_name(name.replace(".", " ").strip(":*? ")), unit


@lru_cache(maxsize=4096)  # each ignored cell asks about its heading
def _words(heading: str) -> tuple[list[str], str | None]:
    """Return the words of a heading, less any Form 312 item number, and separately its unit."""
    text = unicodedata.normalize("NFKC", heading[:200])
    text = re.sub(r"^\s*[A-Z]?\d{1,2}(\s*/\s*[A-Z]?\d{1,2})?[.):]?\s+", "", text)
    text = re.sub(r"(?i)[(<]\s*_*\s*dbi\s+at\s+_*\s*ghz\s*[)>]", "(dBi)", text)
    text = re.sub(r"(?i)\bw/g\b", "wg", re.sub(r"(?<=[a-z])(?=[A-Z][a-z]{2})", " ", text))
    found = re.search(rf"[(\[<]\s*({_UNIT})\.?\s*[)\]>]|[\s,_/-]({_UNIT})\W*$", text, re.I)
    unit = found and (found[1] or found[2])
    if found and (unit or "").lower() != "min":
        text = f"{text[: found.start()]} {text[found.end() :]}"
    elif found:
        unit = None
    return [_SAME_WORD.get(word, word) for word in re.findall(r"[a-z0-9]+|#", text.lower())], unit


def words_of(heading: str) -> list[str]:
    return _words(heading)[0]


def unit_of(heading: str) -> str | None:
    return _words(heading)[1]


def is_receive(heading: str) -> bool:
    words = _words(heading)[0]
    return "receive" in words and "transmit" not in words


def is_total_power(heading: str) -> bool:
    """Form 312's item E38, which is the total of all of an antenna's bands."""
    return {"total", "input", "power"} <= set(_words(heading)[0])


def is_transmit(heading: str) -> bool:
    return "transmit" in _words(heading)[0]


@lru_cache(maxsize=4096)
def column(heading: str) -> Column | None:
    """Interpret a heading in a table of antennas, or return None if it is not recognized."""
    name, unit = _split(heading)
    if name in _HEADINGS:
        exact = Column(*_HEADINGS[name], unit)
        if not (exact.is_numeric and unit and re.search("[a-z]{2}", unit, re.I)) or not _is_remark(
            unit
        ):
            return exact
    if heading.startswith("_") or is_receive(heading):
        return None
    words, unit = _words(heading)
    if words in (["antenna", "id"], ["antenna", "number"]):
        return Column("antenna", "name", None, is_exact=False)
    if words == ["antenna"] and unit:
        return Column("antenna", "diameter", unit, is_exact=False)
    text = " ".join(word for word in words if word not in _FILLERS)
    if text.replace(" ", "_") in ANTENNA_KEYS and text not in ("height", "name", "type"):
        return Column("antenna", text.replace(" ", "_"), unit, is_exact=False)
    found = ((section, key) for section, key, pattern in _USUAL if re.fullmatch(pattern, text))
    usual = next((Column(*pair, unit, is_exact=False) for pair in found), None)
    return usual or _recent_column(heading, text, unit)


def _recent_column(heading: str, text: str, unit: str | None) -> Column | None:
    label = _labeled_key(heading)
    meaning = next((pair for pair in _HEADINGS.values() if pair[1] == label), None)
    if meaning and label not in ("format", "extends", "file"):  # in which a bad cell is fatal
        return Column(*_HEADINGS.get(label, meaning), unit, is_exact=False, is_recent=True)
    if text == "center" and "centerline" in heading.lower():  # and not a cost center
        text = "center line"
    found = ((section, key) for section, key, pattern in _RECENT if re.fullmatch(pattern, text))
    return next((Column(*pair, unit, is_exact=False, is_recent=True) for pair in found), None)


def _labeled_key(heading: str) -> str:
    """The key that the app labels in this way, if any. Brackets may hold only a unit."""
    name, bracketed = _split(heading)
    return _KEYS_BY_LABEL.get(name, "") if not bracketed or unit_of(heading) else ""


def _is_remark(bracketed: str) -> bool:
    """Brackets may hold a unit, or a word such as Tx, Rx or max."""
    return bool(re.search(r"(?i)[tr]x|transmit|receive|link|max|total|carrier|atghz", bracketed))


def listed_column(section: Section, heading: str) -> Column | None:
    """Interpret a heading in a table of evaluation points or areas. One column names the site."""
    if heading.startswith("_"):
        return None
    words, unit = _words(heading)
    text = " ".join(word for word in words if word not in ("of", "the", "from", "antenna"))
    if re.fullmatch(r"id|(site|station|truck|terminal)( id| name)?", text):
        return Column("site", "id", None)
    text = {
        section: "name",
        "head height": "height",
        "floor height": "height" if section == "area" else "floor height",
        "limit": "tier",
    }.get(text, text)
    key = text.removeprefix(f"{section} ").replace(" ", "_")
    if key in LISTED[section][0]:
        return Column(section, key, unit)
    key = "name" if (section, text) == ("place", "evaluation point") else _labeled_key(heading)
    return Column(section, key, unit, False, is_recent=True) if key in LISTED[section][0] else None


def names_list(section: Section, text: str) -> bool:
    return section in text.lower().replace("evaluation point", "place")


def describes_antennas(headings: list[str]) -> bool:
    columns = filter(None, map(column, headings))
    return any(each.key in ("frequency", "gain", "diameter", "extends") for each in columns)


def is_list_of(section: Section, headings: list[str], title: str) -> bool:
    """Whether these headings are those of a table of evaluation points, or of areas."""
    keys = [each.key for text in headings if (each := listed_column(section, text))]
    named = any(names_list(section, text) for text in (title, *headings))
    placed = named and section == "place" and {"east", "latitude"} & set(keys)
    return len(keys) >= 2 and bool(placed or set(LISTED[section][1]) & set(keys))


def likely_meaning(heading: str) -> str | None:
    """The key that an unknown heading seems to be a misspelling of."""
    name, _ = _split(heading)
    # With a prefix, unrelated headings such as "site manager" would look alike.
    plain = [
        known for known in _HEADINGS if not known.startswith(("site_", "antenna_", "backdrop_"))
    ]
    added = {*ADDED_KEYS, "exhibit_notes"}
    plain = [known for known in plain if known.removeprefix("mitigation_") not in added]
    if name in _NOT_MISSPELLINGS or is_receive(heading) or meaning_of(heading):
        return None
    return closest(name, plain, 0.8 if len(name) > 4 else 0.75)
