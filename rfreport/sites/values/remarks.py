"""Parse values as data sheets give them: with a second unit, a frequency or a remark."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache

from ...messages import Message
from ...messages import input_values as messages
from . import units
from .units import NUMBER, BadValueError, Band, Typed, tidy

# Words that say nothing about the value.
_HARMLESS_WORDS = """
a agl antenna aperture approx approximately about above at amplifier band buc cassegrain
center centre class cw dia diameter dish edge eirp feed fixed flange flyaway focus for from
gain gan gregorian ground horn hpa hub in input into isotropic klystron kpa level line loss
max maximum mid mid-band midband of offset omt output parabolic path peak port power prime
psat rated reflector sat saturated sspa sspb the to total transmit transmitting twt twta tx
up uplink vsat waveguide wg
"""
_HARMLESS = frozenset(_HARMLESS_WORDS.split())
BANDS_MHZ = {
    "vhf": (30, 300, "148-150 MHz"),
    "uhf": (300, 3_000, "401-402 MHz"),
    "l": (1_000, 2_000, "1626.5-1660.5 MHz"),
    "s": (1_900, 4_000, "2025-2110 MHz"),
    "c": (3_400, 8_000, "5925-6425 MHz"),
    "x": (7_000, 12_000, "7900-8400 MHz"),
    "ku": (10_700, 18_400, "14.0-14.5 GHz"),
    "dbs": (12_000, 18_400, "17.3-17.8 GHz"),
    "ka": (17_300, 40_000, "27.5-30 GHz"),
}
_BAND_NAME = re.compile(rf"(?<![\w-])({'|'.join(BANDS_MHZ)})(?:[ -]?band\b|(?![\w-]))", re.I)
# Remarks that could change what a value means, each with the instruction that the user gets.
_MEANINGS = (
    (r"carrier|channel|/ ?cxr|/ ?\d* ?[km]?hz|density", messages.enter_all_carriers()),
    (
        r"redundan|standby|spare|backup|\b\d ?[:+] ?\d\b",
        messages.enter_one_amplifier(),
    ),
    (
        r"(?<![a-z])[x×*] ?\d|\d ?[x×*](?![a-z])|\b(each|ea|per|dual|twin|two|three|four|pair|both"
        r"|combined|times|plus)\b|\+",
        messages.enter_one_value(),
    ),
    (
        r"back[ -]?(ed )?off|\b[oi]bo\b|linear|p1db",
        messages.enter_power_without_backoff(),
    ),
    (r"\b(rx|rcv|receiv\w*|down ?link)\b", messages.enter_transmit_value()),
    (r"\b(radius|circumference)\b", messages.enter_diameter()),
    (
        r"\b(a?msl|asl|sea|roof\w*)\b",
        messages.enter_height_above_surface(),
    ),
    (r"\b(erp|dbd)\b", messages.enter_isotropic_value()),
    (
        r"\b(avg|average|mean|duty|minimum|min|least|more|over|idle)\b|[>≥]|clear[ -]sky",
        messages.enter_worst_case(),
    ),
)
_UNUSUAL_POWER = r"\b(typ|typical\w*|normal\w*|operating|usual\w*)\b"
_DIAMETER = re.compile(r"(?<![a-z])(diameter|diam|dia)\b\.?|[ø⌀]", re.I)
_RADIUS = re.compile(r"(?<![a-z])radius\b", re.I)
_WHOLE_WIDTH = re.compile(r"\b(square|wide|width|across)\W*$|\bcircumference\b", re.I)
# By key: words that are harmless elsewhere, but here suggest that another quantity was entered.
_OTHER_QUANTITY = {
    **dict.fromkeys(("barrier", "distance", "radius"), r"\b(perimeter|tall|high|height|long)\b"),
    **dict.fromkeys(("min_elevation", "max_elevation"), r"^[^-−]*\b(below|down\w*|zenith)\b"),
    "bottom_edge_height": r"\b(cent(er|re)(line)?|hub|top|feed)\b",
    "center_height": r"\b(bottom|lower|edge|rim|top)\b",
    "top_height": r"\b(cent(er|re)(line)?|hub|bottom|lower|feed)\b",
    "amplifier_power": r"\b(at|into) (the )?(antenna|feed)\b",
    "eirp": r"^(?!.*\b(?:eirp|sat)).*\b(feed|flange|input|amplifier|hpa|buc|sspa|twta?)\b",
}

_HIGHEST_BARE_GHZ = 135  # the VHF satellite bands begin at 137 MHz


@dataclass(frozen=True)
class Quantity:
    """A physical quantity. `read` parses a single number with one of `units`."""

    read: Callable[[str], float]
    units: tuple[str, ...]
    unit_is_optional: bool = False


LENGTH = Quantity(units.length_m, tuple(units.METERS))
POWER = Quantity(units.power_w, (*units.WATTS, *units.DBW_OFFSETS, "mw"))
GAIN = Quantity(units.gain_dbi, ("dbi", "dbd", "dbic", "db"), True)
LOSS = Quantity(units.loss_db, ("db",), True)
FRACTION = Quantity(units.fraction, ("%", "percent"), True)
ANGLE = Quantity(units.angle_deg, ("°", "deg", "degree", "degrees"), True)
DURATION = Quantity(units.duration_s, tuple(units.SECONDS))


def meaning_of(remark: str) -> Message | None:
    """If the remark could change what a value means, return what the user should enter instead."""
    return next(
        (instruction for pattern, instruction in _MEANINGS if re.search(pattern, remark, re.I)),
        None,
    )


def annotated(quantity: Quantity) -> Callable[[str], float]:
    """Extend a quantity's parser to values such as "2.4 m (7.9 ft)" and "750 W TWTA"."""

    def read(text: str) -> float:
        try:
            return quantity.read(text)
        except BadValueError as original_error:
            if original_error.content.code not in ("bad-value", "unknown-unit"):
                raise
            with _explaining_tolerance(text, messages.has_tolerance()):
                return _read_annotated(quantity, text, original_error)

    return read


@contextmanager
def _explaining_tolerance(text: str, message: Message) -> Iterator[None]:
    """A value such as "49.2 dBi ± 0.2 dB" would otherwise be refused as two values."""
    try:
        yield
    except BadValueError:
        if re.search(r"\d[^±+]{0,20}(±|\+ ?/? ?-) ?\.?\d", tidy(text)):
            raise BadValueError(message) from None
        raise


def distance_from_center(text: str) -> float:
    """A fence is often described as a circle, by its radius or its diameter."""
    if _WHOLE_WIDTH.search(text) or (_DIAMETER.search(text) and _RADIUS.search(text)):
        raise BadValueError(messages.unclear_remark(messages.enter_distance_from_center()))
    rest, is_diameter = _DIAMETER.subn(" ", _RADIUS.sub(" ", text))
    length = annotated(LENGTH)(rest)
    if not is_diameter:
        return length
    assert isinstance(length, Typed)
    unit = length.text.split()[1]
    half = Typed.of(length / 2, f"{length / 2 / units.METERS[unit]:.10g} {unit}")
    half.entered, half.remark = length.entered, length.remark
    return half


def names_other_quantity(key: str, value: Typed) -> bool:
    """Whether a remark contradicts its key, as in `bottom_edge_height: 3 m to center`."""
    return key in _OTHER_QUANTITY and bool(re.search(_OTHER_QUANTITY[key], value.entered, re.I))


def annotated_band(text: str) -> Band:
    try:
        return units.band(text)
    except BadValueError as original_error:
        with _explaining_tolerance(text, messages.frequency_has_tolerance()):
            return _read_annotated_band(tidy(text), original_error)


def _read_annotated_band(text: str, original_error: BadValueError) -> Band:
    found, named = list(_band_pattern().finditer(text)), _BAND_NAME.search(text)
    if not found and named and not re.search(r"\d", text):
        example = BANDS_MHZ[named[1].lower()][2]
        raise BadValueError(messages.band_without_frequency(example))
    if not found:
        raise original_error
    first, *others = (units.band(match[0]) for match in found)
    remark = _remark(_band_pattern().sub(" ", text), original_error)
    for other in others:
        inner, outer = sorted((first, other), key=lambda band: band.high_mhz - band.low_mhz)
        if not outer.low_mhz <= inner.low_mhz <= inner.high_mhz <= outer.high_mhz:
            raise BadValueError(messages.two_frequencies())
    if named:
        low, high, _ = BANDS_MHZ[named[1].lower()]
        if not low <= first.low_mhz <= high:
            raise BadValueError(messages.frequency_outside_named_band())
    return replace(first, remark=remark)


def printed_range(read: Callable[[str], float], text: str) -> tuple[float, float]:
    """Return the lowest and highest values that round to a printed figure."""
    number, unit = units.split(text, "1.44 mW/cm2")
    half_digit = Decimal(5).scaleb(int(number.as_tuple().exponent) - 1)
    low, high = (read(f"{number + side * half_digit:f} {unit}") for side in (-1, 1))
    return low, high


def _alternatives(names: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(names, key=len, reverse=True)))


@cache
def _band_pattern() -> re.Pattern[str]:
    unit = f"(?:{_alternatives(units.MEGAHERTZ)})"
    return re.compile(rf"(?<![\w.])(?:{NUMBER} ?{unit}? ?(?:-|to) ?)?{NUMBER} ?{unit}\b", re.I)


@cache
def _value_pattern(quantity: Quantity) -> re.Pattern[str]:
    unit = rf"(?:[ -]?(?:{_alternatives(quantity.units)})(?![a-z\d²³^])\.?)"
    compound = {
        LENGTH: r"\d+ ?(?:'|ft\.?|feet|foot)[ -]*\d[\d.]* ?(?:\"|''|in\w*\.?)|",
        ANGLE: f"{units.DEGREES_AND_MINUTES}|",
    }.get(quantity, "")
    ending = rf"(?:{unit}|(?= ?(?:[(@)/]|at\b|$)))" if quantity.unit_is_optional else unit
    return re.compile(rf"(?<![\w.,-])(?:{compound}{NUMBER}{ending})", re.I)


def _read_annotated(quantity: Quantity, text: str, original_error: BadValueError) -> float:
    entered = text = tidy(text)
    at_mhz = None
    if quantity is POWER and re.search(_UNUSUAL_POWER, text, re.I):
        raise BadValueError(messages.unclear_remark(messages.enter_maximum_power()))
    if quantity is not POWER and (
        mention := re.search(rf"(?:@|\bat\b) ?({NUMBER})(?= ?\)?$)", text)
    ):
        # Form 312 writes "49.2 dBi at 14.25", in GHz.
        is_ghz = units.decimal(mention[1]) <= _HIGHEST_BARE_GHZ
        text = f"{text[: mention.end()]} {'GHz' if is_ghz else 'MHz'}"
    if not meaning_of(text) and len(mentions := _band_pattern().findall(text)) == 1:
        band = units.band(mentions[0])
        at_mhz, text = (band.low_mhz + band.high_mhz) / 2, _band_pattern().sub(" ", text)
    pattern = _value_pattern(quantity)
    found = [re.sub(r"(?<=\d)-(?=[a-zA-Z])", " ", match[0]) for match in pattern.finditer(text)]
    if not found:
        raise original_error
    if instruction := meaning_of(re.sub(r"(?i)\d ?(min|dbd)\b|^\+|\+/-", "0", text)):
        raise BadValueError(messages.unclear_remark(instruction))
    remark = _remark(pattern.sub(" ", text), original_error)
    value = quantity.read(found[0])
    for second in found[1:]:
        _check_conversion(quantity, found[0], second)
    typed = Typed.of(value, value.text if isinstance(value, Typed) else found[0])
    typed.entered, typed.at_mhz, typed.remark = entered, at_mhz, remark
    return typed


def _remark(rest: str, original_error: BadValueError) -> str:
    """Return the words around a value that are not known to be harmless."""
    if instruction := meaning_of(_BAND_NAME.sub(" ", rest)):
        raise BadValueError(messages.unclear_remark(instruction))
    rest = re.sub(r"(?i)\b\d[ -]?port\b", " ", _BAND_NAME.sub(" ", rest))
    if re.search(r"(?<![\w-])[.,]?\d", rest):  # a model's number is joined to its letters
        raise original_error
    return " ".join(
        w for w in re.findall(r"[^\W_][\w-]*|[*†?]", rest) if w.lower() not in _HARMLESS
    )


def _check_conversion(quantity: Quantity, first: str, second: str) -> None:
    """Raise unless the second value is the first one in another unit, to within rounding."""

    def span(text: str) -> tuple[float, float]:
        if quantity is LENGTH and len(re.findall(NUMBER, text)) > 1:  # feet and inches
            return quantity.read(text) - 0.0127, quantity.read(text) + 0.0127
        if quantity is ANGLE and "'" in text:  # degrees and minutes
            return quantity.read(text) - 0.5 / 60, quantity.read(text) + 0.5 / 60
        if quantity is GAIN and re.fullmatch(NUMBER, text) and quantity.read(text) > 90:  # a ratio
            ratio = units.decimal(text).log10()
            return 10 * float(ratio) - 0.01, 10 * float(ratio) + 0.01
        return printed_range(quantity.read, text)

    (low, high), (other_low, other_high) = span(first), span(second)
    repeated = first.lower().split() == second.lower().split()  # perhaps two amplifiers
    if repeated or high < other_low or other_high < low:
        raise BadValueError(messages.two_values(first, second))
