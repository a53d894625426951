"""The numbers and units in a line. Slips in a unit are forgiven; a digit is never repaired here."""

import re
from dataclasses import dataclass, replace

_SQUARED = (
    r"(?: ?(?:\^|\*\*?|\") ?-?2| ?²|-?2(?![\d.])|[?*°’'\"]| 2(?=$|[\t)]| [A-Za-z])| "
    r"?sq(?:uared?)?\b\.?)"
)
_METERS = r"(?:m|rn)(?:[ec]t[ec]rs?|etres?|trs?)?"
_MILLIWATTS = r"(?:(?:m|rn|in)(?:w|vv|wv)|milli-?watts?)"
_PER = r" ?(?:/|per|[il1|!])? ?(?:sq(?:uare|\.)? ?)?"
# Each unit as a site file writes it, with the ways in which exhibits and scans do.
_SPELLINGS = {
    "mW/cm2": rf"{_MILLIWATTS}{_PER}(?:centimeters?|[ceo][a-z]?(?:m|rn|nt|n|in)|c){_SQUARED}?",
    "W/cm2": rf"w(?:atts?)? ?(?:/|per) ?(?:sq\.? ?)?cm{_SQUARED}?",
    "W/m2": rf"w(?:atts?)? ?(?:/|per|i(?=m[\d²^*?])) ?(?:sq(?:uare|\.)? ?)?{_METERS}{_SQUARED}?",
    "density": r"dbw ?/ ?(?:\d* ?[km]?hz|m\S?2?)|db ?/ ?k",
    "m2": rf"sq(?:uare|\.)? ?{_METERS}|{_METERS}{_SQUARED}",
    "cm2": rf"sq(?:uare|\.)? ?c(?:enti)?{_METERS}|c(?:enti)?{_METERS}{_SQUARED}",
    "ft2": rf"sq(?:uare|\.)? ?(?:ft|feet)|(?:ft|feet){_SQUARED}",
    "dBW": r"d[b8] ?w|db ?\(w\)",
    "dBm": r"d[b8]m",
    "dBi": r"d[b8](?:ic|[il1!])",
    "dB": r"d[b8]",
    "GHz": r"gh[z2]|gigahertz",
    "MHz": r"mh[z2]|megahertz",
    "kW": r"kw|kilowatts?",
    "mW": r"(?-i:mW)(?! ?/)|milliwatts?",
    "W": r"w|wa[tli]{1,2}s?",
    "cm": rf"[ce]m|c[ec]nt[il1]{_METERS}",
    "mm": r"mm|millimeters?",
    "km": r"km|kilometers?",
    "m": _METERS,
    "ft": r"ft|f[ec][ec]t|foot",
    "in": r"inch(?:es)?|in(?=[.)]|\s*$|\t)",
    "%": r"%|percent",
    "deg": r"°|deg(?:rees?)?",
}
_UNIT = (
    "(?i:"
    + "|".join(f"({pattern})" for pattern in _SPELLINGS.values())
    + r")(?![A-Za-z0-9^²]|/[A-Za-z]|\.\d|\*\*)"
)
_UNIT_ALONE = re.compile(rf"(?<![A-Za-z\d/]){_UNIT}")
_NUMBER = r"-?(?:\d{1,3}(?:,\d{3})+|\d+)?(?:\.\d+|(?<=\d)\.?)(?:[eE][+-]?\d+)?"
_CLEAN = re.compile(rf"{_NUMBER}(?: ?- ?{_NUMBER})?")
# Any word with a digit in it. The shortest that lets a unit or a boundary follow.
_QUANTITY = re.compile(
    rf"(?<![^\s(/,<>≤~@])(?P<number>\d[\d,.]* ?- ?\d[\d,.]*|[^\s(/<>≤~@]*?\d[^\s(/]*?)"
    rf"(?:(?:\s*|-|\.? ?· ?|\. ){_UNIT}|(?=[,;]?(?:[\s)/]|$)))"
)
# A symbol such as P1, a piece of a formula, a model's name, or a word with a slip in it.
_NOT_A_VALUE = re.compile(
    r"[^\W\d]+\d+[^\d.]*|.*[\^*²λπη()×·#§].*|(?![\d.]+\S\+\d\d$).*\+.*|.*[A-Za-z]{2}.*|\d+[A-Za-z]"
)
_REFERENCE = re.compile(
    r"(?i)\b(table|figure|fig|page|of|section|part|bulletin|oet|edition|equation|eq|exhibit|cfr"
    r"|attachment|appendix|no|note|rev|model|step|truck|antenna|log|sqrt|sin|tan|cos)\.? ?$"
)
_OPERATOR_BEFORE = re.compile(r"(?:[*×^+·√]|[ )]x|\blog(?:10)?)[ (]*$")
_OPERATOR_AFTER = re.compile(r"\([A-Za-z]|[ )]*(?:[*×^+·]|x |/ ?\(|/ ?[A-Za-zλπ]|π|(?i:pi|log)\b)")
_FORMULA_AFTER = re.compile(
    r" ?\(?[^\W\d]{1,6}\d?\)?(?: ?\(?[^\W\d]{1,3}\d?\)?){0,3} ?(?:[*^²×·]|/ ?[\w(])"
)
LEADER_MARK = "…"  # stands where a dotted leader ran straight into the digits

KINDS = {
    **dict.fromkeys(("m", "cm", "mm", "km", "ft", "in"), "length"),
    **dict.fromkeys(("m2", "cm2", "ft2"), "area"),
    **dict.fromkeys(("mW/cm2", "W/m2", "W/cm2"), "level"),
    **dict.fromkeys(("W", "kW", "mW", "dBW", "dBm"), "power"),
    **dict.fromkeys(("GHz", "MHz"), "frequency"),
    "dBi": "gain",
    "dB": "decibels",
    "%": "fraction",
    "deg": "angle",
    "density": "density",
}


@dataclass(frozen=True)
class Quantity:
    number: str
    unit: str | None
    start: int
    end: int
    is_clean: bool
    after_leader: bool  # so its decimal point may have been taken for part of the leader
    in_brackets: bool

    @property
    def kind(self) -> str | None:
        return KINDS[self.unit] if self.unit else None

    @property
    def digits(self) -> str:
        """The number as a site file writes it."""
        number = re.sub(r" ?- ?(?=\d)", "-", self.number.replace(",", "")).rstrip(".")
        if self.after_leader and re.match(r"0\d", number):
            number = f".{number}"  # no whole number starts with a zero
        return f"0{number}" if number.startswith(".") else number


def normalized(text: str) -> str:
    """With a tab for every separator (`=`, `:`, a leader, a wide gap), and numbers in one form."""
    text = text.translate(
        str.maketrans("{[}]–—−‐\u00a0\u2007\u2008\u2009|∙⋅\uf0d7", "(())----    \t···")
    )
    text = re.sub(
        r"(?:\. ?){2,}\.(?=\d+(?![\d.]|,\d))", f"\t{LEADER_MARK}\0", text.replace("…", "...")
    )
    text = re.sub(r"(?:\. ){2,}\.(?!\d)|\.{3,}|_{2,}|-{3,}|[=:≈]| {2,}", "\t", text).replace(
        "\0", ""
    )
    text = re.sub(r"\s*\t\s*", "\t", text).strip()
    for pattern, plain in (
        (r"(^|\t)\((?=[\d.][^()]*$)|(^|\t)[_~] ?(?=\d)", r"\1\2"),  # a cell's border, in a scan
        (r"(\d\.\d+) ?[x×*·] ?10(?:\^|\*\*| ?) ?\(?(-?\d)\)?(?![\d.])", r"\1E\2"),
        (r"\(([\d.,]+)\)\s(d[Bb][iW]?)\b", r"\t\1 \2"),
        (r"(?i)(\d)(?: ?[gm]hz)?(?: to | through | ?- ?)(\d[\d,.]* ?[gm]hz)", r"\1-\2"),
        (r"(?i)between (\d[\d,.]*)(?: ?[gm]hz)? and (\d[\d,.]* ?[gm]hz)", r"\1-\2"),
        (r"(?i)(\d) ?/ ?(\d[\d.-]*) ?(dbi|[gm]hz)\b", r"\1 \3\t\2 \3"),
        (r"(?<![\d.,])(\d+),(\d{1,2}|\d{4,})(?= ?[A-Za-z%])", r"\1‚\2"),  # garbled, not two numbers
        (
            r"(?i)((?:hpa|amplifier|twt|sspa)[^/*]*?)\b(\d) ?[x×] ?([\d.]+ ?k?w\w*)",
            r"\1\3\tnumber of amplifiers\t\2",
        ),
        (r"(?<=[a-z]{3})(?=\d+\.\d)|(?<=\))(?=\d+\.\d)", " "),
    ):
        text = re.sub(pattern, plain, text)
    return re.sub(r"\s*\t\s*", "\t", text)


def _unit_of(match: re.Match[str], first_group: int) -> str | None:
    return next((unit for n, unit in enumerate(_SPELLINGS, first_group) if match[n]), None)


def quantities_in(text: str) -> list[Quantity]:
    """The values of a normalized line: not its symbols, references, or the numbers in formulas."""
    found: list[Quantity] = []
    for match in _QUANTITY.finditer(text):
        number, before = match["number"].removeprefix(LEADER_MARK), text[: match.start()]
        cell = before.rpartition("\t")[2]
        quantity = Quantity(
            number,
            _unit_of(match, 2),
            match.start(),
            match.end(),
            bool(_CLEAN.fullmatch(number)),
            match["number"].startswith(LEADER_MARK),
            cell.count("(") > cell.count(")"),
        )
        last = found[-1] if found else None
        # "108. 87 W" is one number that a scan has split.
        if (
            last
            and not last.unit
            and text[last.end : quantity.start] == " "
            and _is_split(last, quantity)
        ):
            found[-1] = replace(quantity, start=last.start, is_clean=False)
        elif _is_value(quantity, text, last):
            found.append(quantity)
    return found


def _is_split(first: Quantity, second: Quantity) -> bool:
    whole = first.number.endswith(".") or ("." not in first.number and first.start > 0)
    return bool(
        whole
        and (second.unit or first.number.endswith("."))
        and re.fullmatch(r"\.?\d+", second.number)
    )


def _is_value(quantity: Quantity, text: str, last: Quantity | None) -> bool:
    before, after = text[: quantity.start], text[quantity.end :]
    if (
        not quantity.is_clean and _NOT_A_VALUE.fullmatch(quantity.number)
    ) or _OPERATOR_BEFORE.search(before):
        return False
    if re.search(r"/[ (]*$", before) and not (last and last.unit and quantity.unit):
        return False
    if quantity.unit:
        return not re.match(r"\)? ?(?:[*×^·]|x \d|/ ?\()", after)
    is_count = bool(re.fullmatch(r"\d{1,2}(\.\d{1,2})?[.)]|\d{1,2}", quantity.number))
    enumerates = (is_count or re.fullmatch(r"\d\.\d", quantity.number)) and re.match(
        r"\)?( |\t)[A-Z][A-Za-z]", after
    )
    return not (
        (enumerates and not before.strip("( ") and (is_count or after[0] == " "))
        or (is_count and quantity.in_brackets)
        or _REFERENCE.search(before)
        or _OPERATOR_AFTER.match(after)
        or re.match(r" ?/", after)
        or (_FORMULA_AFTER.match(after) and not re.match(r"(?i) ?n/a| [a-zµ]{1,2}w/", after))
    )


def units_in(text: str) -> list[tuple[str, int]]:
    """Units that stand without a number, as in a heading or in `Diameter (m)`, with positions."""
    taken = [(found.start, found.end) for found in quantities_in(text) if found.unit]
    units = []
    for match in _UNIT_ALONE.finditer(text):
        before, after, word = text[: match.start()], text[match.end() :], match[0]
        # A letter or two is as likely a symbol, unless it is set apart as a unit would be.
        apart = re.search(r"(^|[\t(]|, |\bin )$", before) and re.match(r"\.?($|[\t)])", after)
        is_symbol = (
            len(word) < 3
            and word.lower() not in ("db", "%", "kw", "cm")
            and (word in ("M", "RN", "Rn") or not apart)
        )
        if not is_symbol and not any(start <= match.start() < end for start, end in taken):
            units.append((_unit_of(match, 1) or "", match.start()))
    return units
