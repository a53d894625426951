"""Find the numbers and units in a line. A misspelled unit is accepted, but not a bad digit."""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache

_SQUARED = (
    r"(?: ?(?:\^|\*\*?|\") ?-?2| ?²|-?2(?![\d.])|[?*°’'\"]| 2(?=$|[\t)]| [A-Za-z])| "
    r"?sq(?:uared?)?\b\.?)"
)
_METERS = r"(?:m|rn)(?:[ec]t[ec]rs?|etres?|trs?)?"
_MILLIWATTS = r"(?:(?:m|rn|in)(?:w|vv|wv)|milli-?watts?)"
_PER = r" ?(?:/|per|[il1|!])? ?(?:sq(?:uare|\.)? ?)?"
# Each unit as a site file writes it, with the ways in which exhibits and scans do.
_SPELLINGS = {
    "uW/cm2": rf"(?:[µμu]w|microwatts?){_PER}cm{_SQUARED}?",
    "mW/cm2": rf"{_MILLIWATTS}{_PER}(?:centimeters?|[ceo][a-z]?(?:m|rn|nt|n|in)|c){_SQUARED}?",
    "W/cm2": rf"w(?:atts?)? ?(?:/|per) ?(?:sq\.? ?)?cm{_SQUARED}?",
    "W/m2": rf"w(?:atts?)? ?(?:/|per|i(?=m[\d²^*?])) ?(?:sq(?:uare|\.)? ?)?{_METERS}{_SQUARED}?",
    "foreign": r"(?:db[wm]|[km]?w) ?/ ?\d{0,3} ?[km]?hz|db[wm] ?/ ?m\S?2?|db ?/ ?°?k|°(?-i:[CF])"
    r"|°? ?(?-i:K)(?!\t\d[\d.]*-|.band)|kelvin|m/s(?:ec)?|mph"
    r"|km/h|kg|lbs?|pounds|k?va|v[ad]c|volts|[km]bps",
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
    "MW": r"(?-i:MW)(?! ?/)|mega-?watts?",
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
# A symbol such as P1, a piece of a formula, a model number, or a word with a misread letter.
_NOT_A_VALUE = re.compile(
    r"[^\W\d]+\d+[^\d.]*|.*[\^*²λπη()×·#§].*|(?![\d.]+\S\+\d\d$).*\+.*|.*[A-Za-z]{2}.*|\d+[A-Za-z]"
)
_REFERENCE = re.compile(
    r"(?i)\b(table|figure|fig|page|of|section|part|bulletin|oet|edition|equation|eq|exhibit|cfr"
    r"|eqn|formula|ref|attachment|appendix|no|note|rev|model|step|truck|antenna"
    r"|log|sqrt|sin|tan|cos)\.? ?$"
)
_OPERATOR_BEFORE = re.compile(r"(?:[*×^+·√±]|\+/-|[ )]x|\blog(?:10)?)[ (]*$")
_ITEM_NUMBER = re.compile(r"(\d\d?((\.\d\d?)?[.)])?\)?[ \t]|\d\.\d )[A-Z][A-Za-z]")
# After a bare number: an operator, or symbols and then an operator.
_GOES_ON = re.compile(
    r"\([A-Za-z]|[ -]?(?i:khz)| ?/|[ )]*(?:[*×^+·]|x |/ ?\(|/ ?[A-Za-zλπ]|π|(?i:pi|log)\b)"
    r"|(?!(?i: ?n/a| [a-zµ]{1,2}w/))"
    r" ?\(?[^\W\d]{1,6}\d?\)?(?: ?\(?[^\W\d]{1,3}\d?\)?){0,3} ?(?:[*^²×·]|/ ?[\w(])"
)
LEADER_MARK = "…"  # stands where a dotted leader ran straight into the digits
DASHES = "\\-–—−‐‑‒"  # for a pattern's brackets
# Lookalikes that mark a separator which may be for decimals or for thousands.
UNSURE_SEPARATORS = str.maketrans(",.", "‚․")

KINDS = {
    **dict.fromkeys(("m", "cm", "mm", "km", "ft", "in"), "length"),
    **dict.fromkeys(("m2", "cm2", "ft2"), "area"),
    **dict.fromkeys(("uW/cm2", "mW/cm2", "W/m2", "W/cm2"), "density"),
    **dict.fromkeys(("W", "kW", "MW", "mW", "dBW", "dBm"), "power"),
    **dict.fromkeys(("GHz", "MHz"), "frequency"),
    "dBi": "gain",
    "dB": "decibels",
    "%": "fraction",
    "deg": "angle",
    "foreign": "foreign",  # irrelevant here: noise, wind, weight or a spectral density
}


@dataclass(frozen=True)
class Quantity:
    """A number in a line, with its unit and its position. It is clean if it can be parsed."""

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
    def fault(self) -> str:
        """The reason to report for a number that is not clean."""
        return (
            "separator" if {*map(ord, self.number)} & {*UNSURE_SEPARATORS.values()} else "garbled"
        )

    @property
    def digits(self) -> str:
        """The number as a site file writes it."""
        number = re.sub(r" ?- ?(?=\d)", "-", self.number.replace(",", "")).rstrip(".")
        if self.after_leader and re.match(r"0\d", number):
            number = f".{number}"  # no whole number starts with a zero
        return f"0{number}" if number.startswith(".") else number

    def text(self, unit: str | None) -> str:
        """Return the number with this unit, as a site file writes it."""
        if unit == "uW/cm2" and self.is_clean and "-" not in self.digits:
            return f"{Decimal(self.digits).scaleb(-3):f} mW/cm2"
        return self.digits + ("" if unit is None else "%" if unit == "%" else f" {unit}")


_COUNTING = """one two three four five six seven eight nine ten eleven twelve thirteen fourteen
fifteen sixteen seventeen eighteen nineteen twenty"""
NUMBER_WORDS = {"twenty-four": 24, "thirty-two": 32, "thirty": 30, "forty": 40, "fifty": 50}
NUMBER_WORDS |= {word: number for number, word in enumerate(_COUNTING.split(), 1)}
_PLAIN = str.maketrans("{[}]–—−‐‑‒\u00a0\u2007\u2008\u2009\u202f|∙⋅", "(())------     \t··")
# A sign that stands apart from its number. After any other word, a dash may only be a separator.
_SIGN = re.compile(
    rf"(?i)(?:(\b(?:is|are|was|be|of|at|to|than|about|only|equals)|[=:(])\s*[{DASHES}]"
    r"|(?<![\d\s])\s*(?:−|\b(?<!or )(?:minus|negative)))\s+(?=[\d.]+ ?(?:db[wm]|°|deg))"
)
_REWRITES: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    (r"(?i)(gain.{1,40}\d):1\s*$", r"\1 ratio"),
    (r"(?<!\d)\$[^$]*[=\\][^$]*\$", " "),  # a formula in TeX
    (r"(?<=\d)[¹²³⁴-⁹†‡]+(?= ?(?:[A-Za-z%]|$))|(?<=[Wi])[¹²³⁴-⁹†‡*]+(?!\S)", ""),  # a note's mark
    (r"(?:\. ?){2,}\.(?=\d+(?![\d.]|,\d))", f"\t{LEADER_MARK}"),
    (r"(?:\. ){2,}\.(?!\d)|\.{3,}|_{2,}|-{3,}|[=:≈]| {2,}", "\t"),
    (r"\s*\t\s*", "\t"),
    (r"^\s+|\s+$", ""),
    (r"(^|\t)\((?=[\d.][^()]*$)|(^|\t)[_~] ?(?=\d)", r"\1\2"),  # a cell's border, in a scan
    (r"(\d\.\d+) ?[x×*·] ?10(?:\^|\*\*| ?) ?\(?(-?\d)\)?(?![\d.])", r"\1E\2"),
    (r"\(([\d.,]+)\)\s(d[Bb][iW]?)\b", r"\t\1 \2"),
    (r"(?i)(\d)(?: ?[gm]hz)?(?: to | through | ?- ?)(\d[\d,.]* ?[gm]hz)", r"\1-\2"),
    (r"(?i)between (\d[\d,.]*)(?: ?[gm]hz)? and (\d[\d,.]* ?[gm]hz)", r"\1-\2"),
    (r"(?i)(\d)(?: ?°| deg\w*)? to \+?(\d+ ?(?:°|deg))", r"\1-\2"),
    (r"(?i)(\d) ?/ ?(\d[\d.-]*) ?(db[iwm]|[gm]hz)\b", r"\1 \3\t\2 \3"),
    (r"(?i)(w|watts?) ?/ ?(?:carrier|cxr)", r"\1 per carrier"),
    (r"(?i)\b(eq(uation|n)?s|formulas)\.? \d\d?((,| and| to| ?-) ?\d\d?)+\b", "equations"),
    (r"(?i)(elevation.*\t[\d.]+) ?/ ?(?=\d)", r"\1\t"),
    (r"\b\d+[KMG]\d*[A-Z]\d[A-Z] ?/ ?", "\t"),  # an emission designator, and then its band
    (r"(?i)\bnot (?:in )?dBi?\b|(?<!\d )\bdBi? converted to", "ratio"),
    (r"(?i)^(carrier) #?\d\d? (?=[a-z]{3})", r"\1 "),
    (
        r"(?i)((?:hpa|amplifier|twt|sspa)[^/*]*?)\b(\d) ?[x×] ?([\d.]+ ?k?w\w*)",
        r"\1\3\tnumber of amplifiers\t\2",
    ),
    (
        r"(?i)(?<![\d.])(\d+) ?(?:ft\.?|feet|foot),? (\d\d?(?:\.\d+)?) ?(?:inch(?:es)?|in\b)",
        lambda parts: f"{12 * int(parts[1]) + float(parts[2]):g} inches",
    ),
    (
        r"(?<![\d.])(\d+) ?° ?(\d\d?) ?['′’](?! ?\d)",
        lambda parts: f"{int(parts[1]) + int(parts[2]) / 60:.4g}°",
    ),
    (r"(?<=[a-z]{3})(?=\d+\.\d)|(?<=\))(?=\d+\.\d)|(?<!\S)\+(?=\d[\d.]* ?dB)", " "),
    (r"\s*\t\s*", "\t"),
)


_FRACTION = re.compile(
    r"(?<![\w.,/])(?:(?P<whole>\d{1,3})(?: {1,2}|-| and ))?"
    r"(?P<over>\d\d?)/(?P<under>\d\d?)(?![\d/]|[.,]\d)"
    r"(?=(?P<unit>[ -]?(?i:k?w|(?:kilo)?watts?|m|met(?:er|re)s?|cm|ft|feet|foot|in|inch|inches"
    r"|deg|degrees?)\b| ?°| dB\b)|(?P<end>\s*$|\t|  )|)"
)


def _as_decimal(parts: re.Match[str]) -> str:
    """A pair such as "8/16 W" or "20/25 W" is two values, and a bare "3/4" is a code rate."""
    over, under = int(parts["over"]), int(parts["under"])
    is_usual = under in (2, 3, 4, 8, 10, 16, 32, 64) and math.gcd(over, under) == 1
    is_measure = parts["unit"] or (parts["whole"] and parts["end"] is not None)
    # A size within a label, as in "Loss of the 1/2 inch line", is no value of its own.
    opens_value = re.search(r"([:=\t]|  |\d ?(ft|feet)\.?|\bis) *$", parts.string[: parts.start()])
    is_value = parts["whole"] or opens_value or "w" in (parts["unit"] or "").lower()
    if not (is_usual and is_measure and is_value and over < under):
        return parts[0]
    return f"{int(parts['whole'] or 0) + over / under:.6g}"


def _without_fractions(text: str) -> str:
    text = re.sub(
        r"(?:(?<=\d) ?)?[¼-¾⅐-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text
    )
    return _FRACTION.sub(_as_decimal, text.replace("\u2044", "/"))


@lru_cache(maxsize=1024)
def normalized(text: str) -> str:
    """Put a tab for each separator (=, :, a leader or a wide gap), and unify the numbers."""
    text = _SIGN.sub(r"\1 -", text).translate(_PLAIN).replace("…", "...")
    text = _without_fractions(text)
    for pattern, plain in _REWRITES:
        text = re.sub(pattern, plain, text)
    count = rf"(?i)(?<=s\t)({'|'.join(NUMBER_WORDS)})\b(?![- ]\w)"  # "Number of carriers: two"
    return re.sub(count, lambda word: str(NUMBER_WORDS[word[0].lower()]), text)


def _unit_of(match: re.Match[str], first_group: int) -> str | None:
    return next((unit for n, unit in enumerate(_SPELLINGS, first_group) if match[n]), None)


@lru_cache(maxsize=1024)
def quantities_in(text: str) -> tuple[Quantity, ...]:
    """Return the values in a normalized line, without symbols, references or formulas."""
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
    return tuple(found)


def _is_split(first: Quantity, second: Quantity) -> bool:
    whole = first.number.endswith(".") or ("." not in first.number and first.start > 0)
    return bool(
        whole
        and (second.unit or first.number.endswith("."))
        and re.fullmatch(r"\.?\d+", second.number)
    )


def _is_value(quantity: Quantity, text: str, last: Quantity | None) -> bool:
    before, after = text[: quantity.start], text[quantity.end :]
    is_symbol = not quantity.is_clean and _NOT_A_VALUE.fullmatch(quantity.number)
    is_divisor = re.search(r"/[ (]*$", before) and not (last and last.unit and quantity.unit)
    if is_symbol or is_divisor or _OPERATOR_BEFORE.search(before):
        return False
    if quantity.unit:
        return not re.match(r"\)? ?(?:[*×^·]|x \d|/ ?\()", after)
    opens_item = not before.strip("( ") and _ITEM_NUMBER.match(text, quantity.start)
    is_note = quantity.in_brackets and re.fullmatch(r"\d\d?", quantity.number)
    return not (opens_item or is_note or _REFERENCE.search(before) or _GOES_ON.match(after))


def units_in(text: str) -> list[tuple[str, int]]:
    """Return the units that have no number, as in "Diameter (m)", with their positions."""
    taken = [(found.start, found.end) for found in quantities_in(text) if found.unit]
    units = []
    for match in _UNIT_ALONE.finditer(text):
        before, after, word = text[: match.start()], text[match.end() :], match[0]
        # A letter or two is as likely a symbol, unless it is set apart as a unit would be.
        apart = re.search(r"(^|[\t(]|, |\bin )$", before) and re.match(r"\.?($|[\t)])", after)
        is_short = re.fullmatch("(?i)(?!db|%|kw|cm)..?", word)
        is_symbol = is_short and (word in ("M", "RN", "Rn", "K") or not apart)
        if not is_symbol and not any(start <= match.start() < end for start, end in taken):
            units.append((_unit_of(match, 1) or "", match.start()))
    return units
