"""The types that the model's keys are annotated with: how each is read, and its valid range."""

import math
import re
from collections.abc import Callable
from functools import partial
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, Field, GetJsonSchemaHandler, TypeAdapter, WithJsonSchema
from pydantic_core import CoreSchema, core_schema

from ...messages import Message
from ...messages import input_values as messages
from ..stations import LOWEST_IN_MOTION_DEG
from . import confirmations, coordinates, frequencies, positions, remarks, sectors, units
from . import text as texts
from .filed import FiledFigure, first_figure
from .remarks import annotated
from .text import from_scalar, is_absent, is_no
from .units import BadValueError

T = TypeVar("T")

MAX_SHIELDING_DB = 30


class _Parsed:
    """An annotation that replaces pydantic's validation with `parse`.

    pydantic's `PlainValidator` does the same, but it also builds two schemas for each field that
    validation never uses, which slows the start of every command.
    """

    def __init__(self, parse: Callable[[Any], Any], input_type: Any = str | float) -> None:
        self.parse, self.input_type = parse, input_type

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.parse)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        return handler(TypeAdapter(self.input_type).core_schema)


def _scalar(parse: Callable[[str], Any]) -> _Parsed:
    return _Parsed(from_scalar(parse))


def choice(*options: str) -> BeforeValidator:
    """Annotate a `Literal` with this, so that its options are read in any case and spacing."""
    return BeforeValidator(from_scalar(texts.one_of(options)))


def _within(
    parse: Callable[[str], float], low: float, high: float, otherwise: Message
) -> Callable[[str], float]:
    def bounded(text: str) -> float:
        value = parse(text)
        if not low <= value <= high:
            raise BadValueError(otherwise)
        return value

    return bounded


def _with_clear_sign(parse: Callable[[str], float]) -> Callable[[str], float]:
    """Refuse "(15)", which a spreadsheet shows for −15, and "±15", which is a range."""

    def read(text: str) -> float:
        if re.match(r"±|\([\d.]+[^()]*\)[^\d]*$", text):
            raise BadValueError(messages.unclear_sign())
        return parse(text)

    return read


def _or_absent(parse: Callable[[str], T]) -> Callable[[str], T | None]:
    return lambda text: None if is_absent(text) else parse(text)


def _whole_number(low: int, high: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        digits = text.replace(",", "") if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", text) else text
        match = re.fullmatch(r"([0-9]{1,9})([.,]0{1,2})?", digits)
        if not match or not low <= int(match[1]) <= high:
            raise BadValueError(messages.not_a_whole_number(low, high))
        return int(match[1])

    return parse


def _confirmations(value: object) -> tuple[str, ...]:
    entries = confirmations.entries_in(value)
    return confirmations.confirmations([entry for entry in entries if not is_no(entry)])


def _format_version(text: str) -> int:
    if text not in ("1", "1.0"):
        raise BadValueError(messages.unknown_format())
    return 1


def _power(text: str) -> float:
    watts = annotated(remarks.POWER)(text)
    if watts <= 0:
        raise BadValueError(messages.power_not_positive())
    return watts


def _part_size(text: str) -> float | None:
    return None if re.fullmatch(r"[0.,]*0[0.,]*(\s*[^\d\s.,][^\d]*)?", text) else _size(text)


def _percent(text: str) -> float:
    number, unit = units.split(text, "20%")
    if not unit and 0 < number < 10:
        raise BadValueError(messages.fraction_or_percentage())
    if unit.lower() not in ("", "%", "percent"):
        raise BadValueError(messages.not_a_percentage())
    return float(number)


def _filed(parse: Callable[[str], float]) -> _Parsed:
    return _scalar(_or_absent(partial(first_figure, parse)))


def _scan(text: str) -> float:
    return _angle(re.sub(r"^(±|\+/?-)\s*", "", text))


_length, _angle = annotated(remarks.LENGTH), annotated(remarks.ANGLE)
_loss, _fraction = annotated(remarks.LOSS), annotated(remarks.FRACTION)
_size = _within(_length, 0.001, 110, messages.implausible_size())
_PAIRS = list[tuple[str | float, str | float]] | str
_BOOLEAN_SCHEMA = WithJsonSchema({"type": ["boolean", "string"]})
_EXTENT_RANGE = 0.1, 100_000, messages.out_of_range("0.1 m", "100 km")


def _ranged(parse: Callable[[str], float], low: float, high: float, otherwise: Message) -> _Parsed:
    return _scalar(_within(parse, low, high, otherwise))


# Text and lists
ONE_OR_MANY = BeforeValidator(texts.one_or_many)
Label = Annotated[str, _scalar(texts.label)]  # one line, of up to 200 characters
Prose = Annotated[str, _scalar(texts.limited_text(10_000))]
Sentences = Annotated[tuple[Prose, ...], BeforeValidator(texts.sentences)]
Lines = Annotated[tuple[Label, ...], BeforeValidator(texts.lines), Field(max_length=8)]
FileName = Annotated[str, _scalar(texts.file_name)]
PictureFile = Annotated[str, _scalar(texts.picture_file)]
YesOrNo = Annotated[bool, _scalar(texts.yes_or_no), _BOOLEAN_SCHEMA]
YesUnlessNo = Annotated[bool, _scalar(texts.yes_unless_no), _BOOLEAN_SCHEMA]
YesNoOrHow = Annotated[bool | str, _scalar(texts.yes_no_or_sentence), _BOOLEAN_SCHEMA]
Confirmations = Annotated[tuple[str, ...], _Parsed(_confirmations, list[str] | str)]

# Whole numbers
Count = Annotated[int, _scalar(_whole_number(1, 1_000_000))]
Digits = Annotated[int, _scalar(_whole_number(2, 10))]
FormatVersion = Annotated[int, _scalar(_format_version)]

# Lengths, in meters
Size = Annotated[float, _scalar(_size)]
PartSize = Annotated[float | None, _scalar(_or_absent(_part_size))]
RadomeSize = Annotated[float | None, _scalar(_or_absent(_size))]
Wavelength = Annotated[float, _ranged(_length, 1e-6, math.inf, messages.not_positive())]
Height = Annotated[float, _ranged(_length, 0, 700, messages.mounting_height_range())]
RelativeHeight = Annotated[
    float, _scalar(_with_clear_sign(_within(_length, -700, 700, messages.height_range())))
]
Distance = Annotated[
    float, _ranged(remarks.distance_from_center, 0, 100_000, messages.out_of_range("0 m", "100 km"))
]
Radius = Annotated[float, _ranged(remarks.distance_from_center, *_EXTENT_RANGE)]
Extent = Annotated[float, _ranged(_length, *_EXTENT_RANGE)]
Offset = Annotated[float, _scalar(_with_clear_sign(positions.offset_m))]
Outline = Annotated[tuple[tuple[float, float], ...], _Parsed(positions.outline, _PAIRS)]
Positions = Annotated[tuple[tuple[float, float], ...], _Parsed(positions.antenna_positions, _PAIRS)]

# The transmitter: MHz, watts, dBi, dB, fractions and seconds
Frequency = Annotated[units.Band, _Parsed(frequencies.frequency, str | float | list[str])]
Power = Annotated[float, _ranged(_power, 0, 2e6, messages.implausible_power())]
Eirp = Annotated[float, _scalar(_power)]
Gain = Annotated[float, _ranged(annotated(remarks.GAIN), -20, 90, messages.gain_range())]
Loss = Annotated[float, _ranged(_loss, 0, 30, messages.loss_range())]
Shielding = Annotated[float, _ranged(_loss, 0, MAX_SHIELDING_DB, messages.shielding_range())]
Efficiency = Annotated[float, _ranged(_fraction, 0.05, 1, messages.fraction_range("5%", 60))]
DutyCycle = Annotated[float, _ranged(_fraction, 1e-4, 1, messages.fraction_range("0.01%", 25))]
Duration = Annotated[
    float, _ranged(annotated(remarks.DURATION), 1e-9, math.inf, messages.not_positive())
]
Percent = Annotated[float, _ranged(_percent, 0, 100_000, messages.out_of_range("0%", "100,000%"))]

# Angles, in degrees
Elevation = Annotated[float, _ranged(_angle, 0.1, 90, messages.out_of_range("0.1", "90 degrees"))]
LowestElevation = Annotated[
    float,
    _scalar(
        _with_clear_sign(_within(_angle, LOWEST_IN_MOTION_DEG, 90, messages.min_elevation_range()))
    ),
]
Scan = Annotated[float, _ranged(_scan, 0, 75, messages.scan_range())]
Bearing = Annotated[float, _scalar(coordinates.bearing_deg)]
Azimuths = Annotated[coordinates.Sector, _scalar(coordinates.sector)]
InhibitZones = Annotated[
    tuple[sectors.InhibitZone, ...], _Parsed(sectors.inhibit_zones), WithJsonSchema(sectors.SCHEMA)
]
Latitude = Annotated[float, _scalar(coordinates.latitude_deg)]
Longitude = Annotated[float, _scalar(coordinates.longitude_deg)]
SatelliteArc = Annotated[coordinates.Arc, _scalar(coordinates.arc)]

# Figures from an earlier exhibit
FiledPower = Annotated[FiledFigure | None, _filed(units.power_w)]
FiledLength = Annotated[FiledFigure | None, _filed(units.length_m)]
FiledArea = Annotated[FiledFigure | None, _filed(units.area_m2)]
FiledDensity = Annotated[FiledFigure | None, _filed(units.density_mw_cm2)]
