"""The numbers and units in a line. Slips in a unit are forgiven; a digit is never repaired."""

import re
from dataclasses import dataclass

_SQUARED = r"(?: ?(?:\^|\*\*) ?2| ?²|[2?*]| 2(?=$|[\t)])| sq(?:uared?)?\b\.?)"
_METERS = r"(?:m|rn)(?:[ec]t[ec]rs?|etres?)?"
# Each unit as a site file writes it, with the ways in which exhibits and scans do.
_SPELLINGS = {
    "mW/cm2": rf"(?:m|rn)w ?(?:/|per)? ?(?:sq\.? ?)?[ce](?:m|rn){_SQUARED}?",
    "W/m2": rf"w(?:atts?)? ?(?:/|per) ?(?:sq\.? ?)?{_METERS}{_SQUARED}?",
    "m2": rf"sq(?:uare|\.)? ?{_METERS}|{_METERS}{_SQUARED}",
    "cm2": rf"sq(?:uare|\.)? ?c(?:enti)?{_METERS}|cm{_SQUARED}",
    "ft2": rf"sq(?:uare|\.)? ?(?:ft|feet)|ft{_SQUARED}",
    "dBW": r"d[b8]w",
    "dBm": r"d[b8]m",
    "dBi": r"d[b8][il1!]",
    "dB": r"d[b8]",
    "GHz": r"gh[z2]",
    "MHz": r"mh[z2]",
    "kW": r"kw|kilowatts?",
    "W": r"w|wa[tl]{1,2}s?",
    "cm": rf"[ce]m|c[ec]nt[il1]{_METERS}",
    "mm": r"mm|millimeters?",
    "m": _METERS,
    "ft": r"ft|f[ec][ec]t|foot",
    "in": r"inch(?:es)?|in(?=\.|\s*$|\t)",
    "%": r"%|percent",
}
_UNIT = (
    "(?i:"
    + "|".join(f"({pattern})" for pattern in _SPELLINGS.values())
    + r")(?![A-Za-z0-9]|/[A-Za-z]|\.\d)"
)
_NUMBER = r"-?(?:\d{1,3}(?:,\d{3})+|\d+)?(?:\.\d+|(?<=\d)\.?)(?:[eE][+-]?\d+)?"
_CLEAN = re.compile(rf"{_NUMBER}(?: ?- ?{_NUMBER})?")
# Any word with a digit in it. The shortest that lets a unit or a boundary follow.
_QUANTITY = re.compile(
    rf"(?<![^\s(/,<≤])(?P<number>\d[\d,.]* ?- ?\d[\d,.]*|[^\s(/<≤]*?\d[^\s(/]*?)"
    rf"(?:\s*{_UNIT}|(?=,?(?:[\s)/]|$)))"
)
_SYMBOL = re.compile(r"[A-Za-z]+\d|.*[\^*²λπ/()].*")
# The end of a cell, a word, the same value in feet, or the next column's number.
_VALUE_ENDS = re.compile(r"$|\t|,? [A-Za-z(][A-Za-z(/]|,? ?/ ?\d.*[a-z]| -?[\d.]+(?: |$)")
_FORMULA_FOLLOWS = re.compile(r"(?i: (log|pi|x)\b)|[^\t]*([*^]|[ )]/ ?[A-Za-z(])")
_FORMULA_PRECEDES = re.compile(r"([/*×^+(]|\bx) ?$")
LEADER_MARK = "…"  # stands where a dotted leader ran straight into the digits

UNITS = {
    "length": ("m", "cm", "mm", "ft", "in"),
    "area": ("m2", "cm2", "ft2"),
    "density": ("mW/cm2", "W/m2"),
    "power": ("W", "kW", "dBW", "dBm", "dB"),
    "frequency": ("GHz", "MHz"),
    "gain": ("dBi", "dB"),
    "loss": ("dB",),
    "fraction": ("%",),
    "number": (),
}


@dataclass(frozen=True)
class Quantity:
    number: str
    unit: str | None
    start: int
    end: int
    is_clean: bool
    after_leader: bool  # so its decimal point may have been taken for part of the leader


def normalized(text: str) -> str:
    """With a tab for every separator: `=`, `:`, a leader, or a wide gap."""
    text = text.translate(str.maketrans("{[}]–—−‐\u00a0\u2007\u2008\u2009|", "(())----    \t"))
    text = re.sub(
        r"(?:\. ?){2,}\.(?=\d+(?![\d.]|,\d))", f"\t{LEADER_MARK}\0", text.replace("…", "...")
    )
    text = re.sub(r"(?:\. ){2,}\.(?!\d)|\.{3,}|_{3,}|-{3,}|[=:]| {2,}", "\t", text).replace(
        "\0", ""
    )
    return re.sub(r"\s*\t\s*", "\t", text).strip()


def _unit_of(match: re.Match[str], first_group: int) -> str | None:
    return next((unit for n, unit in enumerate(_SPELLINGS, first_group) if match[n]), None)


def quantities_in(text: str) -> list[Quantity]:
    found: list[Quantity] = []
    for match in _QUANTITY.finditer(text):
        number, unit = match["number"].removeprefix(LEADER_MARK), _unit_of(match, 2)
        clean = bool(_CLEAN.fullmatch(number))
        # "108. 87 W" is one number that a scan has split.
        if found and not found[-1].unit and text[found[-1].end : match.start()] == " ":
            clean = clean and not _CLEAN.fullmatch(found[-1].number)
        after_leader = match["number"].startswith(LEADER_MARK)
        found.append(Quantity(number, unit, match.start(), match.end(), clean, after_leader))
    return found


def bare_numbers(text: str) -> list[Quantity]:
    """Values with no unit, as against symbols such as P1 and the constants of a formula."""
    return [
        found
        for found in quantities_in(text)
        if found.unit is None
        and not _SYMBOL.fullmatch(found.number)
        and _VALUE_ENDS.match(text, found.end)
        and not _FORMULA_FOLLOWS.match(text, found.end)
        and not _FORMULA_PRECEDES.search(text[: found.start])
    ]


def lone_unit(text: str) -> str | None:
    """A unit that is a cell to itself, or that ends a label: `Diameter (m)`, `Power, watts`."""
    for part in [
        *text.split("\t"),
        *re.findall(r"\(([^()]*)\)|$", text),
        *re.findall(r"(?:,| in) ([^,\t]+)", text),
        *re.findall(r"\S{2,}", text.replace(" in", " ")),
    ]:
        match = re.fullmatch(_UNIT, part.strip())
        if match and part.strip() != "M":
            return _unit_of(match, 1)
    return None
