"""Parse a quantity, such as "7 ft", into a float in the unit that the function's name gives."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from ...messages import Message
from ...messages import input_values as messages

METERS_PER_FOOT = 0.3048
W_M2_PER_MW_CM2 = 10.0
POWER_TOLERANCE_DB = 0.3  # between two statements of one power
# The limits of 47 CFR 1.1310 end at 100 GHz. A frequency above 300 GHz must have a wrong unit.
HIGHEST_REGULATED_MHZ, HIGHEST_FREQUENCY_MHZ = 100_000, 300_000
WIDEST_USUAL_BAND = 1.25  # the ratio of its highest frequency to its lowest

NUMBER = r"[+-]?(?:\d{1,3}(?:[, ]\d{3})+(?:\.\d*)?(?!\d)|\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?"
DEGREES_AND_MINUTES = (
    r"(?P<sign>[+-]?)(?P<degrees>\d+) ?(?:°|deg\.?) ?(?P<minutes>\d+(?:[.,]\d+)?) ?'(?!')"
    r"(?: ?(?P<seconds>\d+(?:[.,]\d+)?) ?(?:\"|''))?"
)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\u00a0\u2007\u2009\u202f\t\n", " ")
    | dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("′’‘´", "'")
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("º˚", "°")
)


def _spellings(factors: Mapping[str, float]) -> dict[str, float]:
    return {name: factor for names, factor in factors.items() for name in names.split()}


METERS = _spellings(
    {
        "m meter meters metre metres": 1,
        "cm centimeter centimeters centimetre centimetres": 0.01,
        "mm millimeter millimeters millimetre millimetres": 0.001,
        "km kilometer kilometers": 1000,
        "ft foot feet '": METERS_PER_FOOT,
        "in inch inches \" ''": 0.0254,
    }
)
MEGAHERTZ = _spellings(
    {"hz hertz": 1e-6, "khz kilohertz": 1e-3, "mhz megahertz": 1, "ghz gigahertz": 1000}
)
WATTS = _spellings(
    {"w watt watts": 1, "kw kilowatt kilowatts": 1000, "milliwatt milliwatts": 0.001}
)
SQUARE_METERS = _spellings(
    {"m2": 1, "cm2": 1e-4, "ft2": METERS_PER_FOOT**2, "in2": 0.0254**2},
)
MW_CM2 = _spellings({"mw/cm2": 1, "w/m2": 1 / W_M2_PER_MW_CM2, "w/cm2": 1000})
SECONDS = _spellings(
    {
        "µs us μs microsecond microseconds": 1e-6,
        "ms msec millisecond milliseconds": 0.001,
        "s sec secs second seconds": 1,
        "min mins minute minutes": 60,
        "h hr hrs hour hours": 3600,
    }
)
_WATTS_BY_CASE = {"mW": 1e-3, "MW": 1e6}
DBW_OFFSETS = {"dbw": 0, "dbm": -30, "dbmw": -30, "dbk": 30, "dbkw": 30}


class BadValueError(ValueError):
    """A value cannot be used. It is a ValueError so that pydantic reports it."""

    def __init__(self, content: Message) -> None:
        super().__init__(content)
        self.content = content

    def about(self, subject: Message) -> "BadValueError":
        return BadValueError(messages.about(self.content, subject))


class Typed(float):
    """A converted number that remembers how it was typed, so that the exhibit can print it so."""

    __slots__ = ("at_mhz", "entered", "remark", "text")
    text: str  # the number and its unit, such as "7 ft"
    entered: str  # the whole value, with its separators and any words beside it
    at_mhz: float | None  # the frequency that it was given for
    remark: str  # words beside it that were not understood

    @staticmethod
    def of(value: float, text: str) -> "Typed":
        typed = Typed(value)
        typed.text, typed.entered, typed.at_mhz, typed.remark = text, text, None, ""
        return typed


@dataclass(frozen=True, slots=True)
class Band:
    """One frequency, or a range of them."""

    low_mhz: float
    high_mhz: float
    typed: str = field(default="", compare=False)  # in the unit that the file used
    remark: str = field(default="", compare=False)
    split: tuple["Band", ...] = ()  # the parts of a band that has gaps

    @property
    def is_range(self) -> bool:
        return self.low_mhz != self.high_mhz

    @property
    def parts(self) -> tuple["Band", ...]:
        return self.split or (self,)


def tidy(text: str) -> str:
    """Replace a word processor's spaces, dashes and quotation marks with plain ones."""
    return " ".join(text.translate(_TYPOGRAPHY).split())


def decimal(number: str) -> Decimal:
    """A comma groups thousands where it can (5,925), and is otherwise a decimal point (5,5)."""
    number = number.replace(" ", "")
    number = number.replace(",", "" if _GROUPED.fullmatch(number) or "." in number else ".")
    try:
        value = Decimal(number)
    except ArithmeticError:
        raise BadValueError(messages.several_decimal_points()) from None
    if not -30 < value.adjusted() < 15:
        raise BadValueError(messages.extreme_exponent())
    return value


def split(text: str, example: str) -> tuple[Decimal, str]:
    """Split a quantity into its number and its unit. `example` is for the error message."""
    match = re.fullmatch(rf"({NUMBER}) ?([^\d.,].*)?", tidy(text), re.ASCII)
    if not match:
        raise BadValueError(messages.not_a_number(example))
    return decimal(match[1]), (match[2] or "").strip().rstrip(".")


def _scaled(number: Decimal, unit: str, factors: Mapping[str, float], usual: str) -> float:
    if not unit:
        raise BadValueError(messages.missing_unit(str(number), usual.split()))
    if unit.lower() not in factors:
        raise BadValueError(messages.wrong_unit(usual.split()))
    # Decimal arithmetic keeps 14.25 GHz exactly 14250 MHz, which matters at a band edge.
    return float(number * Decimal(str(factors[unit.lower()])))


def length_m(text: str) -> Typed:
    both = re.fullmatch(r"(\d+ ?(?:'|ft\.?|feet|foot))[ -]*(\d.*(?:\"|''|in\w*\.?))", tidy(text))
    if both and not re.search(r"[(/]", text):
        feet, inches = length_m(both[1]), length_m(both[2])
        return Typed.of(feet + inches, f"{feet.text} {inches.text}")
    # Only the fractions of a tape measure, so that a list such as "2 3/5 m" is still refused.
    mixed = re.fullmatch(
        r"(\d+)[ -](\d\d?)/(2|4|8|16|32) ?(\"|''|in\w*\.?|'|ft\.?|feet)", tidy(text)
    )
    if mixed and int(mixed[2]) < int(mixed[3]):
        text = f"{int(mixed[1]) + Decimal(mixed[2]) / int(mixed[3])} {mixed[4]}"
    number, unit = split(text, "2.4 m")
    length = Typed.of(_scaled(number, unit, METERS, "m ft"), f"{number:f} {_symbol(unit, METERS)}")
    length.entered = tidy(text)
    return length


def _symbol(unit: str, factors: Mapping[str, float]) -> str:
    """The usual symbol of a unit, which is the first of its spellings."""
    return next(name for name, factor in factors.items() if factor == factors[unit.lower()])


def band(text: str) -> Band:
    ends = re.fullmatch(rf"({NUMBER}) ?([a-z]*?) ?(?:-|to) ?(\d.*)", tidy(text).lower(), re.ASCII)
    number, unit = split(ends[3] if ends else text, "14.25 GHz or 5925-6425 MHz")
    high = _scaled(number, unit, MEGAHERTZ, "MHz GHz")
    low = _scaled(decimal(ends[1]), ends[2] or unit, MEGAHERTZ, "MHz GHz") if ends else high
    if low > high:
        raise BadValueError(messages.reversed_band())
    symbol = {"hz": "Hz", "khz": "kHz", "mhz": "MHz", "ghz": "GHz"}[_symbol(unit, MEGAHERTZ)]
    if not ends:
        return Band(low, high, f"{number:f} {symbol}")
    one_unit = not ends[2] or MEGAHERTZ[ends[2]] == MEGAHERTZ[unit]
    return Band(low, high, f"{decimal(ends[1]):f}–{number:f} {symbol}" if one_unit else "")


def joined(parts: Sequence[Band]) -> Band:
    """Combine the ranges of one split band, which have one gain and one amplifier."""
    parts = sorted(dict.fromkeys(parts), key=lambda part: (part.low_mhz, part.high_mhz))
    if not parts[1:]:
        return parts[0]
    low, high = parts[0].low_mhz, max(part.high_mhz for part in parts)
    if high > WIDEST_USUAL_BAND * low:
        raise BadValueError(messages.bands_far_apart())
    typed = ", ".join(part.typed for part in parts) if all(part.typed for part in parts) else ""
    return Band(low, high, typed, " ".join(p.remark for p in parts if p.remark), tuple(parts))


def power_w(text: str) -> Typed:
    number, unit = split(text, "750 W")
    watts = _watts(number, unit)
    if unit.lower() in DBW_OFFSETS:
        unit = {0: "dBW", -30: "dBm", 30: "dBk"}[DBW_OFFSETS[unit.lower()]]
    elif unit not in _WATTS_BY_CASE:
        unit = {1: "W", 1000: "kW", 0.001: "mW"}[WATTS[unit.lower()]]
    return Typed.of(watts, f"{number:f} {unit}")


def _watts(number: Decimal, unit: str) -> float:
    if unit.lower() == "db":
        raise BadValueError(messages.dbw_or_dbm(str(number)))
    if unit.lower() in DBW_OFFSETS:
        if abs(number) > 200:
            raise BadValueError(messages.extreme_decibels())
        return math.pow(10, float(number + DBW_OFFSETS[unit.lower()]) / 10)
    if unit in _WATTS_BY_CASE:
        return float(number) * _WATTS_BY_CASE[unit]
    if unit.lower() == "mw":
        raise BadValueError(messages.milliwatts_or_megawatts())
    return _scaled(number, unit, WATTS, "W dBW")


def gain_dbi(text: str) -> float:
    number, unit = split(text, "45.9 dBi")
    if unit.lower() == "dbd":
        return float(number + Decimal("2.15"))
    return _scaled(number, unit or "dbi", {"dbi": 1, "db": 1, "dbic": 1}, "dBi")


def loss_db(text: str) -> float:
    number, unit = split(text, "0.7 dB")
    return _scaled(number, unit or "db", {"db": 1}, "dB")


def fraction(text: str) -> float:
    """Read "60%", "0.6", or a bare "60", which can only be a percentage."""
    number, unit = split(text, "60% or 0.6")
    if not unit and number < 10:
        return float(number)
    return _scaled(number, unit or "%", {"%": 0.01, "percent": 0.01}, "%")


def duration_s(text: str) -> float:
    number, unit = split(text, "40 ms or 3 min")
    seconds = _scaled(number, unit, SECONDS, "ms s min")
    return Typed.of(seconds, f"{number:f} {_symbol(unit, SECONDS)}")


def angle_deg(text: str) -> float:
    if parts := re.fullmatch(DEGREES_AND_MINUTES, tidy(text), re.ASCII):
        minutes, seconds = (decimal(parts[name] or "0") for name in ("minutes", "seconds"))
        if max(minutes, seconds) >= 60:
            raise BadValueError(messages.minutes_range())
        degrees = decimal(parts["degrees"]) + minutes / 60 + seconds / 3600
        return float(-degrees if parts["sign"] == "-" else degrees)
    number, unit = split(text, "10 deg")
    return _scaled(number, unit or "°", _spellings({"° deg degree degrees": 1}), "deg")


def area_m2(text: str) -> float:
    number, unit = split(text, "4.52 m2")
    return _scaled(number, _squared(unit), SQUARE_METERS, "m2")


def density_mw_cm2(text: str) -> float:
    number, unit = split(text, "1.44 mW/cm2")
    return _scaled(number, _squared(unit), MW_CM2, "mW/cm2 W/m2")


def _squared(unit: str) -> str:
    """Return one spelling for `m²`, `m^2`, `sq meters` and `mW/cm sq`."""
    unit, worded = re.subn(r"sq(uared?)?\.?|[ ^]", "", unit.lower().replace("²", "2"))
    unit = re.sub(r"met(er|re)s?", "m", unit).replace("feet", "ft")
    return unit + "2" if worded and not unit.endswith("2") else unit
