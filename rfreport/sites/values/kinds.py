"""The kinds of value in a site file: how each is read, and the range it must lie in."""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, Field, PlainValidator, WithJsonSchema

from ...messages import Message
from ...messages import input_values as messages
from ..stations import LOWEST_IN_MOTION_DEG
from . import confirmations, coordinates, remarks, sectors, units
from .remarks import annotated
from .units import BadValueError

T = TypeVar("T")

NOT_APPLICABLE = frozenset({"n/a", "n.a.", "na", "none", "-", "–", "—"})
_YES = frozenset({"true", "yes", "y", "on", "1", "x", "✓"})
_NO = frozenset({"false", "no", "n", "off", "0"}) | NOT_APPLICABLE
_NOT_YET = frozenset(
    {"tba", "tbc", "tbd", "pending", "planned", "proposed", "unknown", "unrestricted"}
)
# Other names for a choice, without spaces and hyphens.
_OTHER_NAMES = {
    "yagi": "yagiuda helix helical yagiorhelix",
    "panel": "flatpanel",
    "terminal": "vsat",
    "ship": "esv",
    "aircraft": "esaa",
    "vehicle": "vmes",
    "transportable": "sng dsng truck sngtruck flyaway temporaryfixed",
    "general": "thepublic public",
    "occupational": "trainedpersonnelonly",
}
MOST_OUTLINE_POINTS = 1000
MOST_POSITIONS = 500
MOST_SENTENCES = 500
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


def text_or_none(value: object) -> str | None:
    """A message quotes a single value, but not a list or a group of keys."""
    return value.strip() if isinstance(value, str) else None


def _reader(parse: Callable[[str], T]) -> Callable[[object], T]:
    def read(value: object) -> T:
        if not isinstance(value, str | int | float):
            raise BadValueError(messages.not_a_single_value())
        return parse(str(value).strip())

    return read


def _typed(parse: Callable[[str], Any]) -> PlainValidator:
    return PlainValidator(_reader(parse), json_schema_input_type=str | float)


def _within(
    parse: Callable[[str], float], low: float, high: float, otherwise: Message
) -> Callable[[str], float]:
    def bounded(text: str) -> float:
        value = parse(text)
        if not low <= value <= high:
            raise BadValueError(otherwise)
        return value

    return bounded


def _signed(parse: Callable[[str], float]) -> Callable[[str], float]:
    """A spreadsheet shows −15 as (15), and a data sheet gives a range as ±15."""

    def read(text: str) -> float:
        if re.match(r"±|\([\d.]+[^()]*\)[^\d]*$", text):
            raise BadValueError(messages.unclear_sign())
        return parse(text)

    return read


def _or_absent(parse: Callable[[str], T]) -> Callable[[str], T | None]:
    return lambda text: None if is_absent(text) else parse(text)


def _text(limit: int) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if control := _UNPRINTABLE.search(text):
            raise BadValueError(messages.control_character(ord(control[0])))
        if not 0 < len(text) <= limit:
            raise BadValueError(messages.text_length(len(text), limit))
        return text

    return parse


def _label(text: str) -> str:
    return re.sub(r"\s*[\n\t]\s*", " ", _text(200)(text))


def _picture(text: str) -> str:
    if not text.lower().endswith(PICTURE_SUFFIXES):
        raise BadValueError(messages.unsupported_picture())
    return _text(4000)(text)


def _file_name(text: str) -> str:
    if not re.search(r"[^/\\]\.[A-Za-z]{3,4}$", text):
        raise BadValueError(messages.not_a_file_name())
    return _text(4000)(text)


def _lines(value: object) -> object:
    return (
        [line for line in value.splitlines() if line.strip()] if isinstance(value, str) else value
    )


def _sentences(value: object) -> object:
    """A sheet's column says "no" or "none" where it has nothing to add."""
    items = _one_or_many(value)
    if isinstance(items, list | tuple) and len(items) > MOST_SENTENCES:
        raise BadValueError(messages.too_many_paragraphs(len(items), MOST_SENTENCES))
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
            raise BadValueError(messages.not_a_whole_number(low, high))
        return int(match[1])

    return parse


def choice(*options: str) -> BeforeValidator:
    spellings = {
        spelling: option
        for option in options
        for spelling in (option.lower(), *_OTHER_NAMES.get(option, "").split())
    }

    def parse(text: str) -> str:
        plain = unicodedata.normalize("NFKC", units.tidy(text)).lower().rstrip(".")
        if option := spellings.get(re.sub("[ -]", "", plain)):
            return option
        raise BadValueError(messages.unknown_choice(options))

    return BeforeValidator(_reader(parse))


def as_seen(text: str) -> str:
    """The same for texts that differ only in their spaces or in how an accent is encoded."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def same_answer(first: str, second: str) -> bool:
    """Whether two texts say the same, taking "Yes" and "y" for one answer."""
    pair = {as_seen(first).lower(), as_seen(second).lower()}
    return len(pair) == 1 or pair <= _YES or pair <= _NO


def is_no(text: str) -> bool:
    return text.lower() in _NO


def is_yes(text: str) -> bool:
    return text.lower() in _YES


def _yes_or_no(text: str) -> bool:
    if text.lower() not in _YES | _NO:
        raise BadValueError(messages.not_yes_or_no())
    return text.lower() in _YES


def _yes_unless_no(text: str) -> bool:
    """For a key whose "no" relaxes the analysis, which "n/a" or a dash must not do."""
    return text.lower() in NOT_APPLICABLE or _yes_or_no(text)


def _yes_no_or_how(text: str) -> bool | str:
    if text.lower() in _YES | _NO:
        return text.lower() in _YES
    # A mistyped "false" must not pass for a measure. The verdict weighs what a sentence says.
    if " " not in text and text.lower().rstrip(".") not in _NOT_YET:
        raise BadValueError(messages.unclear_access_restriction())
    return _text(2000)(text)


def _confirmations(value: object) -> tuple[str, ...]:
    entries = confirmations.entries_in(value)
    return confirmations.confirmations([entry for entry in entries if not is_no(entry)])


def _format_version(text: str) -> int:
    if text not in ("1", "1.0"):
        raise BadValueError(messages.unknown_format())
    return 1


def _bands(value: object) -> units.Band:
    """One band, or the parts of a split one: as a list, or as ranges in one text."""
    if not isinstance(value, list | tuple):
        return _regulated(_reader(_split_band)(value) or _reader(remarks.annotated_band)(value))
    if not 0 < len(value) <= _MOST_BAND_PARTS:
        raise BadValueError(messages.band_count(_MOST_BAND_PARTS))
    parts = []
    for number, each in enumerate(value, 1):
        try:
            parts.append(_reader(remarks.annotated_band)(each))
        except BadValueError as fault:
            raise fault.about(messages.list_entry(number, text_or_none(each))) from None
    return _regulated(units.joined(parts))


def _split_band(text: str) -> units.Band | None:
    """In "27.5-29.1, 29.5-30 GHz", the last unit serves both."""
    pieces = re.split(r"(?i), |; ?| and | ?[&/] ?| ?\+ ", units.tidy(text.replace("\n", "; ")))
    unit = re.search(r"(?i)[kmg]hz$", pieces[-1])
    if not (unit and 1 < len(pieces) <= _MOST_BAND_PARTS):
        return None
    try:
        parts = [units.band(each + f" {unit[0]}" * each[-1:].isdigit()) for each in pieces]
    except BadValueError:
        return None
    return units.joined(parts) if all(part.is_range for part in parts) else None


def _regulated(band: units.Band) -> units.Band:
    # Typed in GHz, and a thousand times too high: the number is in MHz, or its comma is a point.
    ends = [mhz / 1000 for mhz in dict.fromkeys((band.low_mhz, band.high_mhz))]
    is_too_high = 1000 <= ends[0] <= ends[-1] <= units.HIGHEST_FREQUENCY_MHZ
    if is_too_high and band.typed.endswith("GHz") and not band.split:
        raise BadValueError(messages.megahertz_as_gigahertz(ends))
    if band.low_mhz < 0.3 or band.high_mhz > units.HIGHEST_FREQUENCY_MHZ:
        raise BadValueError(messages.frequency_range())
    return band


def _power(text: str) -> float:
    watts = annotated(remarks.POWER)(text)
    if watts <= 0:
        raise BadValueError(messages.power_not_positive())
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


def _split_pairs(value: object) -> object:
    if isinstance(value, str):
        return [part for part in re.split(r"[;\n]|\]\s*,|\)\s*,", value) if part.strip()]
    return value


def _positions(value: object) -> tuple[tuple[float, float], ...]:
    """Written as an outline is."""
    value = _split_pairs(value)
    if not isinstance(value, list | tuple) or len(value) > MOST_POSITIONS:
        raise BadValueError(messages.bad_positions(MOST_POSITIONS))
    positions = []
    for number, entry in enumerate(value, 1):
        pair = entry.strip("[]() ").split(",") if isinstance(entry, str) else entry
        try:
            if not isinstance(pair, list | tuple) or len(pair) != 2:
                raise BadValueError(messages.corner_not_a_pair())
            positions.append((_reader(_offset)(pair[0]), _reader(_offset)(pair[1])))
        except BadValueError as fault:
            typed = ", ".join(map(str, entry)) if isinstance(entry, list | tuple) else str(entry)
            raise fault.about(messages.list_entry(number, typed.strip())) from None
    return tuple(positions)


def _outline(value: object) -> tuple[tuple[float, float], ...]:
    """A list of [east, north], or one text with a semicolon or a line for each corner."""
    value = _split_pairs(value)
    if not isinstance(value, list | tuple) or len(value) > MOST_OUTLINE_POINTS:
        raise BadValueError(messages.bad_outline(MOST_OUTLINE_POINTS))
    corners = []
    for number, corner in enumerate(value, 1):
        pair = corner.strip("[]() ").split(",") if isinstance(corner, str) else corner
        if not isinstance(pair, list | tuple) or len(pair) != 2:
            typed = ", ".join(map(str, corner)) if isinstance(corner, list | tuple) else str(corner)
            raise BadValueError(messages.corner_not_a_pair(messages.corner(number, typed.strip())))
        corners.append((_corner_offset(number, pair[0]), _corner_offset(number, pair[1])))
    if len(set(corners)) < 3:
        raise BadValueError(messages.too_few_corners())
    return tuple(corners)


def _corner_offset(number: int, value: object) -> float:
    try:
        return _reader(_offset)(value)
    except BadValueError as fault:
        raise fault.about(messages.corner_value(number, text_or_none(value))) from None


def _offset(text: str) -> float:
    if re.fullmatch(r"[+-]?0+(\.0*)?", text):  # zero is the same in every unit
        return 0.0
    meters = units.length_m(text)
    if abs(meters) > 100_000:
        raise BadValueError(messages.offset_range())
    return meters


def _percent(text: str) -> float:
    number, unit = units.split(text, "20%")
    if not unit and 0 < number < 10:
        raise BadValueError(messages.fraction_or_percentage())
    if unit.lower() not in ("", "%", "percent"):
        raise BadValueError(messages.not_a_percentage())
    return float(number)


def _one_or_many(value: object) -> object:
    return [value] if isinstance(value, str | dict) else value


_size = _within(annotated(remarks.LENGTH), 0.001, 110, messages.implausible_size())
_height = _within(annotated(remarks.LENGTH), 0, 700, messages.mounting_height_range())
_level = _within(annotated(remarks.LENGTH), -700, 700, messages.height_range())
_duration = _within(annotated(remarks.DURATION), 1e-9, math.inf, messages.not_positive())
_distance = _within(
    remarks.distance_from_center, 0, 100_000, messages.out_of_range("0 m", "100 km")
)
_wavelength = _within(annotated(remarks.LENGTH), 1e-6, math.inf, messages.not_positive())
_feed = _within(_power, 0, 2e6, messages.implausible_power())
_gain = _within(annotated(remarks.GAIN), -20, 90, messages.gain_range())
_loss = _within(annotated(remarks.LOSS), 0, 30, messages.loss_range())
_efficiency = _within(annotated(remarks.FRACTION), 0.05, 1, messages.fraction_range("5%", 60))
_duty = _within(annotated(remarks.FRACTION), 1e-4, 1, messages.fraction_range("0.01%", 25))
_elevation = _within(annotated(remarks.ANGLE), 0.1, 90, messages.out_of_range("0.1", "90 degrees"))
_lowest_elevation = _within(
    annotated(remarks.ANGLE),
    LOWEST_IN_MOTION_DEG,
    90,
    messages.min_elevation_range(),
)
_scan = _within(annotated(remarks.ANGLE), 0, 75, messages.scan_range())
_BOOLEAN_SCHEMA = WithJsonSchema({"type": ["boolean", "string"]})

ONE_OR_MANY = BeforeValidator(_one_or_many)
Label = Annotated[str, _typed(_label)]
Prose = Annotated[str, _typed(_text(10_000))]
Sentences = Annotated[tuple[Prose, ...], BeforeValidator(_sentences)]
Lines = Annotated[tuple[Label, ...], BeforeValidator(_lines), Field(max_length=8)]
FileName = Annotated[str, _typed(_file_name)]
PictureFile = Annotated[str, _typed(_picture)]
Count = Annotated[int, _typed(_whole(1, 1_000_000))]
Digits = Annotated[int, _typed(_whole(2, 10))]
FormatVersion = Annotated[int, _typed(_format_version)]
YesOrNo = Annotated[bool, _typed(_yes_or_no), _BOOLEAN_SCHEMA]
YesUnlessNo = Annotated[bool, _typed(_yes_unless_no), _BOOLEAN_SCHEMA]
YesNoOrHow = Annotated[bool | str, _typed(_yes_no_or_how), _BOOLEAN_SCHEMA]
Frequency = Annotated[
    units.Band, PlainValidator(_bands, json_schema_input_type=str | float | list[str])
]
Size = Annotated[float, _typed(_size)]
PartSize = Annotated[float | None, _typed(_or_absent(_part_size))]
RadomeSize = Annotated[float | None, _typed(_or_absent(_size))]
Wavelength = Annotated[float, _typed(_wavelength)]
Height = Annotated[float, _typed(_height)]
Level = Annotated[float, _typed(_signed(_level))]
Offset = Annotated[float, _typed(_signed(_offset))]
Radius = Annotated[
    float,
    _typed(
        _within(
            remarks.distance_from_center, 0.1, 100_000, messages.out_of_range("0.1 m", "100 km")
        )
    ),
]
Extent = Annotated[
    float,
    _typed(
        _within(annotated(remarks.LENGTH), 0.1, 100_000, messages.out_of_range("0.1 m", "100 km"))
    ),
]
Outline = Annotated[
    tuple[tuple[float, float], ...],
    PlainValidator(_outline, json_schema_input_type=list[tuple[str | float, str | float]] | str),
]
Positions = Annotated[
    tuple[tuple[float, float], ...],
    PlainValidator(_positions, json_schema_input_type=list[tuple[str | float, str | float]] | str),
]
Bearing = Annotated[float, _typed(coordinates.bearing_deg)]
Azimuths = Annotated[coordinates.Sector, _typed(coordinates.sector)]
Duration = Annotated[float, _typed(_duration)]
Confirmations = Annotated[
    tuple[str, ...], PlainValidator(_confirmations, json_schema_input_type=list[str] | str)
]
Distance = Annotated[float, _typed(_distance)]
Power = Annotated[float, _typed(_feed)]
Eirp = Annotated[float, _typed(_power)]
Gain = Annotated[float, _typed(_gain)]
Loss = Annotated[float, _typed(_loss)]
MOST_SHIELDING_DB = 30
Shielding = Annotated[
    float,
    _typed(_within(annotated(remarks.LOSS), 0, MOST_SHIELDING_DB, messages.shielding_range())),
]
Percent = Annotated[
    float, _typed(_within(_percent, 0, 100_000, messages.out_of_range("0%", "100,000%")))
]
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
