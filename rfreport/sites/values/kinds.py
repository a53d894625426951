"""The kinds of value in a site file: how each is read, and the range it must lie in."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, Field, PlainValidator, WithJsonSchema

from ...messages.review_items import REVIEW_ITEMS
from ..stations import LOWEST_IN_MOTION_DEG
from . import coordinates, remarks, sectors, units
from .remarks import annotated
from .units import BadValueError

T = TypeVar("T")

NOT_APPLICABLE = frozenset({"n/a", "n.a.", "na", "none", "-", "–", "—"})
_YES = frozenset({"true", "yes", "y", "on", "1", "x", "✓"})
_NO = frozenset({"false", "no", "n", "off", "0"}) | NOT_APPLICABLE
_NOT_YET = frozenset(
    {"tba", "tbc", "tbd", "pending", "planned", "proposed", "unknown", "unrestricted"}
)
MOST_OUTLINE_POINTS = 1000
_MOST_BAND_PARTS = 12
PICTURE_SUFFIXES = (
    ".png",
    ".jpg",
    ".jpeg",
    ".jfif",
    ".svg",
    ".gif",
    ".bmp",
    ".tif",
    ".tiff",
    ".webp",
)
DOUBTS = tuple(REVIEW_ITEMS)
# Control characters cannot go into a Word file, and direction overrides disguise text.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


@dataclass(frozen=True, slots=True)
class FiledFigure:
    """A figure from an old exhibit, and half of its last printed digit either side of it."""

    value: float
    low: float
    high: float
    text: str


def is_absent(text: str, with_remark: bool = True) -> bool:
    explained = (
        r"(n/?a|n\.a\.|none|not applicable|no (sub-?reflector|radome)|prime focus)(\W+[^\d]*)?"
    )
    return text.lower() in NOT_APPLICABLE or bool(
        with_remark and re.fullmatch(explained, text, re.I)
    )


def _reader(parse: Callable[[str], Any]) -> Callable[[object], Any]:
    def read(value: object) -> Any:
        if not isinstance(value, str | int | float):
            raise BadValueError("must be one value, not a list or a group of keys.")
        return parse(str(value).strip())

    return read


def _typed(parse: Callable[[str], Any]) -> PlainValidator:
    return PlainValidator(_reader(parse), json_schema_input_type=str | float)


def _within(
    parse: Callable[[str], float], low: float, high: float, rule: str, code: str = "out-of-range"
) -> Callable[[str], float]:
    def bounded(text: str) -> float:
        value = parse(text)
        if not low <= value <= high:
            raise BadValueError(rule, code)
        return value

    return bounded


def _signed(parse: Callable[[str], float]) -> Callable[[str], float]:
    """A spreadsheet shows −15 as (15), and a data sheet gives a range as ±15."""

    def read(text: str) -> float:
        if re.match(r"±|\([\d.]+[^()]*\)[^\d]*$", text):
            raise BadValueError("has no clear sign. Write one value, with a minus if it has one.")
        return parse(text)

    return read


def _or_absent(parse: Callable[[str], T]) -> Callable[[str], T | None]:
    return lambda text: None if is_absent(text) else parse(text)


def _text(limit: int) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if control := _UNPRINTABLE.search(text):
            raise BadValueError(f"holds the control character U+{ord(control[0]):04X}. Delete it.")
        if not 0 < len(text) <= limit:
            raise BadValueError(f"must have from 1 to {limit:,} characters.")
        return text

    return parse


def _label(text: str) -> str:
    return re.sub(r"\s*[\n\t]\s*", " ", _text(200)(text))


def _picture(text: str) -> str:
    if not text.lower().endswith(PICTURE_SUFFIXES):
        raise BadValueError("is not a picture that can be read. Save it as JPEG, PNG or SVG.")
    return _text(4000)(text)


def _lines(value: object) -> object:
    return (
        [line for line in value.splitlines() if line.strip()] if isinstance(value, str) else value
    )


def _sentences(value: object) -> object:
    """A sheet's column says "no" or "none" where it has nothing to add."""
    items = _one_or_many(value)
    return (
        [item for item in items if str(item).lower() not in _NO]
        if isinstance(items, list)
        else items
    )


def _whole(low: int, high: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        digits = text.replace(",", "") if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", text) else text
        match = re.fullmatch(r"([0-9]{1,9})([.,]0{1,2})?", digits)
        if not match or not low <= int(match[1]) <= high:
            raise BadValueError(f"must be a whole number from {low} to {high:,}.")
        return int(match[1])

    return parse


def choice(*options: str) -> BeforeValidator:
    def parse(text: str) -> str:
        for option in options:
            if text.replace(" ", "").lower() == option.lower():
                return option
        raise BadValueError(f"is not a choice here. Use {' or '.join(options)}.")

    return BeforeValidator(_reader(parse))


def same_answer(first: str, second: str) -> bool:
    """Whether two texts say the same, taking "Yes" and "y" for one answer."""
    pair = {first.lower(), second.lower()}
    return len(pair) == 1 or pair <= _YES or pair <= _NO


def is_no(text: str) -> bool:
    return text.lower() in _NO


def is_yes(text: str) -> bool:
    return text.lower() in _YES


def _yes_or_no(text: str) -> bool:
    if text.lower() not in _YES | _NO:
        raise BadValueError("is neither yes nor no. Write true or false.")
    return text.lower() in _YES


def _yes_no_or_how(text: str) -> bool | str:
    if text.lower() in _YES | _NO:
        return text.lower() in _YES
    # A mistyped "false" must not pass for a measure. The verdict weighs what a sentence says.
    if " " not in text and text.lower().rstrip(".") not in _NOT_YET:
        raise BadValueError(
            "does not say that the measure is in place. "
            "Write true, false, or a sentence that says how access is limited."
        )
    return _text(2000)(text)


def _doubt_codes(value: object) -> tuple[str, ...]:
    """A list, or one text with commas between the codes, as a sheet's cell has them."""
    items = value if isinstance(value, list | tuple) else [value]
    words = [word.strip() for item in items for word in re.split("[,;\n]", str(item))]
    codes = [
        re.sub("[ _]", "-", word.lower()) for word in words if word and word.lower() not in _NO
    ]
    if not set(codes) <= set(DOUBTS):
        raise BadValueError(f"names something that is not a doubt. Use {' or '.join(DOUBTS)}.")
    return tuple(dict.fromkeys(codes))


def _format_version(text: str) -> int:
    if text not in ("1", "1.0"):
        message = "is not a format that this version reads. Use 1, or upgrade rfreport."
        raise BadValueError(message, "unknown-format")
    return 1


def _bands(value: object) -> units.Band:
    """One band, or the parts of a split one: as a list, or as ranges in one text."""
    if not isinstance(value, list | tuple):
        return _regulated(_reader(_split_band)(value) or _reader(remarks.annotated_band)(value))
    if not 0 < len(value) <= _MOST_BAND_PARTS:
        raise BadValueError(f"must list from 1 to {_MOST_BAND_PARTS} ranges.")
    try:
        parts = [_reader(remarks.annotated_band)(each) for each in value]
    except BadValueError as fault:
        raise BadValueError(f"has an entry that {fault}", fault.code) from None
    return _regulated(units.joined(parts))


def _split_band(text: str) -> units.Band | None:
    """In "27.5-29.1, 29.5-30 GHz", the last unit serves both."""
    pieces = re.split(r"(?i), |; ?| and | ?& ?| ?\+ ", units.tidy(text.replace("\n", "; ")))
    unit = re.search(r"(?i)[kmg]hz$", pieces[-1])
    if not (unit and 1 < len(pieces) <= _MOST_BAND_PARTS):
        return None
    try:
        parts = [units.band(each + f" {unit[0]}" * each[-1:].isdigit()) for each in pieces]
    except BadValueError:
        return None
    return units.joined(parts) if all(part.is_range for part in parts) else None


def _regulated(band: units.Band) -> units.Band:
    if band.low_mhz < 0.3 or band.high_mhz > 100_000:
        message = "is outside 0.3 MHz to 100 GHz, where the FCC's limits apply. Check the unit."
        raise BadValueError(message, "frequency-out-of-range")
    return band


def _power(text: str) -> float:
    watts = annotated(remarks.POWER)(text)
    if watts <= 0:
        message = "is not above zero. If it is a level in decibels, write it with dBW or dBm."
        raise BadValueError(message, "power-not-positive")
    return watts


def _part_size(text: str) -> float | None:
    return None if re.fullmatch(r"[0.,]*0[0.,]*(\s*[^\d\s.,][^\d]*)?", text) else _size(text)


def filed_figure(parse: Callable[[str], float], text: str) -> FiledFigure:
    return FiledFigure(parse(text), *remarks.printed_range(parse, text), text)


def _first_figure(parse: Callable[[str], float], text: str) -> FiledFigure:
    """An old exhibit gives a distance in meters and again in feet."""
    if parse is units.length_m:
        text = (
            re.sub(r"(?i)(?<=\d) ?(meters?|m)\b\s*[/(,].*", " m", text)
            if annotated(remarks.LENGTH)(text)
            else text
        )
    return filed_figure(parse, text)


def _filed(parse: Callable[[str], float]) -> PlainValidator:
    return _typed(_or_absent(partial(_first_figure, parse)))


def _outline(value: object) -> tuple[tuple[float, float], ...]:
    """A list of [east, north], or one text with a semicolon or a line for each corner."""
    if isinstance(value, str):
        value = [part for part in re.split(r"[;\n]|\]\s*,|\)\s*,", value) if part.strip()]
    if not isinstance(value, list | tuple) or len(value) > MOST_OUTLINE_POINTS:
        raise BadValueError(
            f"must be a list of at most {MOST_OUTLINE_POINTS:,} corners.", "too-many-values"
        )
    corners = []
    for number, corner in enumerate(value, 1):
        pair = corner.strip("[]() ").split(",") if isinstance(corner, str) else corner
        if not isinstance(pair, list | tuple) or len(pair) != 2:
            raise BadValueError(
                f"has a corner, number {number}, that is not a pair such as [10 m, -5 m]."
            )
        try:
            corners.append((_reader(_offset)(pair[0]), _reader(_offset)(pair[1])))
        except BadValueError as fault:
            raise BadValueError(
                f"has a corner, number {number}, with a value that {fault}", fault.code
            ) from None
    if len(set(corners)) < 3:
        raise BadValueError("needs at least three different corners.")
    return tuple(corners)


def _offset(text: str) -> float:
    if re.fullmatch(r"[+-]?0+(\.0*)?", text):  # zero is the same in every unit
        return 0.0
    meters = units.length_m(text)
    if abs(meters) > 100_000:
        raise BadValueError("must be within 100 km of the site's origin.", "out-of-range")
    return meters


def _percent(text: str) -> float:
    number, unit = units.split(text, "20%")
    if not unit and 0 < number < 10:
        raise BadValueError("could be a fraction or a percentage. Write it with a % sign.")
    if unit.lower() not in ("", "%", "percent"):
        message = "must be a percentage of the general limit, such as 20%."
        raise BadValueError(message, "unknown-unit")
    return float(number)


def _one_or_many(value: object) -> object:
    return [value] if isinstance(value, str | dict) else value


_size = _within(
    annotated(remarks.LENGTH),
    0.001,
    110,
    "is not a plausible size. Check the unit.",
    "implausible-size",
)
_height = _within(
    annotated(remarks.LENGTH), 0, 700, "must be from 0 to 700 m above the antenna's ground."
)
_level = _within(
    annotated(remarks.LENGTH), -700, 700, "must be within 700 m of the antenna's ground."
)
_duration = _within(annotated(remarks.DURATION), 1e-9, math.inf, "must be above zero.")
_distance = _within(annotated(remarks.LENGTH), 0, 100_000, "must be from 0 to 100 km.")
_wavelength = _within(annotated(remarks.LENGTH), 1e-6, math.inf, "must be above zero.")
_feed = _within(_power, 0, 2e6, "is more than any earth station's amplifier. Check the unit.")
_gain = _within(
    annotated(remarks.GAIN), -20, 90, "must be from -20 to 90 dBi. Give dBi, not a ratio."
)
_loss = _within(
    annotated(remarks.LOSS), 0, 30, "must be from 0 to 30 dB. A loss is a positive number."
)
_efficiency = _within(
    annotated(remarks.FRACTION), 0.05, 1, "must be from 5% to 100%. Write 60% or 0.6."
)
_duty = _within(
    annotated(remarks.FRACTION), 1e-4, 1, "must be from 0.01% to 100%. Write 25% or 0.25."
)
_elevation = _within(annotated(remarks.ANGLE), 0.1, 90, "must be from 0.1 to 90 degrees.")
_lowest_elevation = _within(
    annotated(remarks.ANGLE),
    LOWEST_IN_MOTION_DEG,
    90,
    "must be from 0.1 to 90 degrees, or from -30 for a terminal in motion.",
)
_scan = _within(annotated(remarks.ANGLE), 0, 75, "must be from 0 to 75 degrees from broadside.")
_BOOLEAN_SCHEMA = WithJsonSchema({"type": ["boolean", "string"]})

ONE_OR_MANY = BeforeValidator(_one_or_many)
Label = Annotated[str, _typed(_label)]
Prose = Annotated[str, _typed(_text(10_000))]
Sentences = Annotated[tuple[Prose, ...], BeforeValidator(_sentences)]
Lines = Annotated[tuple[Label, ...], BeforeValidator(_lines), Field(max_length=8)]
PictureFile = Annotated[str, _typed(_picture)]
Count = Annotated[int, _typed(_whole(1, 1_000_000))]
Digits = Annotated[int, _typed(_whole(2, 10))]
FormatVersion = Annotated[int, _typed(_format_version)]
YesOrNo = Annotated[bool, _typed(_yes_or_no), _BOOLEAN_SCHEMA]
YesNoOrHow = Annotated[bool | str, _typed(_yes_no_or_how), _BOOLEAN_SCHEMA]
Frequency = Annotated[
    units.Band, PlainValidator(_bands, json_schema_input_type=str | float | list[str])
]
Size = Annotated[float, _typed(_size)]
PartSize = Annotated[float | None, _typed(_or_absent(_part_size))]
Wavelength = Annotated[float, _typed(_wavelength)]
Height = Annotated[float, _typed(_height)]
Level = Annotated[float, _typed(_signed(_level))]
Offset = Annotated[float, _typed(_signed(_offset))]
Radius = Annotated[float, _typed(_within(_distance, 0.1, 100_000, "must be 0.1 m or more."))]
Outline = Annotated[
    tuple[tuple[float, float], ...],
    PlainValidator(_outline, json_schema_input_type=list[tuple[str | float, str | float]] | str),
]
Bearing = Annotated[float, _typed(coordinates.bearing_deg)]
Azimuths = Annotated[coordinates.Sector, _typed(coordinates.sector)]
Duration = Annotated[float, _typed(_duration)]
DoubtCodes = Annotated[
    tuple[str, ...], PlainValidator(_doubt_codes, json_schema_input_type=list[str] | str)
]
Distance = Annotated[float, _typed(_distance)]
Power = Annotated[float, _typed(_feed)]
Eirp = Annotated[float, _typed(_power)]
Gain = Annotated[float, _typed(_gain)]
Loss = Annotated[float, _typed(_loss)]
Shielding = Annotated[
    float,
    _typed(_within(annotated(remarks.LOSS), 0, 30, "must be from 0 to 30 dB. Claim no more.")),
]
Percent = Annotated[float, _typed(_within(_percent, 0, 100_000, "must be from 0% to 100,000%."))]
Efficiency = Annotated[float, _typed(_efficiency)]
DutyCycle = Annotated[float, _typed(_duty)]
Elevation = Annotated[float, _typed(_elevation)]
LowestElevation = Annotated[float, _typed(_signed(_lowest_elevation))]
Scan = Annotated[float, _typed(lambda text: _scan(re.sub(r"^(±|\+/?-)\s*", "", text)))]
MutedSectors = Annotated[
    tuple[sectors.MutedSector, ...],
    PlainValidator(sectors.muted_sectors),
    WithJsonSchema(sectors.SCHEMA),
]
Latitude = Annotated[float, _typed(coordinates.latitude_deg)]
Longitude = Annotated[float, _typed(coordinates.longitude_deg)]
SatelliteArc = Annotated[coordinates.Arc, _typed(coordinates.arc)]
FiledPower = Annotated[FiledFigure | None, _filed(units.power_w)]
FiledLength = Annotated[FiledFigure | None, _filed(units.length_m)]
FiledArea = Annotated[FiledFigure | None, _filed(units.area_m2)]
FiledDensity = Annotated[FiledFigure | None, _filed(units.density_mw_cm2)]
