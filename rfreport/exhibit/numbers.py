"""The formats and rounding of the numbers that an exhibit prints."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from ..aliases import with_earlier_names
from ..hazard import Levels
from ..hazard.rules.limits import CATEGORY_FOUR_FACTOR, MINOR_PERCENT, TIERS
from ..hazard.worksheet.rounding import (
    distinct_from,
    result_digits,
    round_up_distance,
    rounded_up,
    significant,
)
from ..hazard.worksheet.steps import Rounding
from ..sites import Tier
from ..sites.values.units import METERS_PER_FOOT, Band, Typed

NO_BREAK = "\u00a0"
_DIGIT_SPACE, _POINT_SPACE = "\u2007", "\u2008"
_SPECIFIED_DIGITS = 6
_SHORTEST_DISTANCE_M = 0.1  # nobody can mark out or keep a shorter one


def decimal_text(number: Decimal) -> str:
    text = f"{number:,f}" if abs(number) >= 10_000 else f"{number:f}"
    return text.replace("-", "−")


def _unbroken(text: str) -> str:
    return text.replace(" ", NO_BREAK).replace("-", "−")


@with_earlier_names
@dataclass(frozen=True)
class Format:
    """The frozen templates use this as `fmt`, so its methods must keep their results."""

    digits: int

    def text(self, number: Decimal) -> str:
        return decimal_text(number)

    def digits_for(self, value: float) -> int:
        return result_digits(value, self.digits)

    def number(self, value: float, rounding: Rounding = "nearest") -> str:
        """A calculated result, rounded to the site's significant figures."""
        return self.text(significant(value, self.digits_for(value), rounding))

    def rough(self, value: float) -> str:
        """The size of a drawn outline, which is good to two digits."""
        return self._about(value, 2)

    def specified(self, value: float) -> str:
        """An input value, which keeps its digits however the results are rounded."""
        return self.text(significant(value, max(self.digits, _SPECIFIED_DIGITS)).normalize())

    def length(self, meters: float, rounding: Rounding = "nearest") -> str:
        feet = self.number(meters / METERS_PER_FOOT, rounding)
        return f"{self.number(meters, rounding)}{NO_BREAK}m ({feet}{NO_BREAK}ft)"

    def rounded_up_distance(self, meters: float) -> str:
        """A distance that someone will measure out, rounded up to what a tape measure shows."""
        if not meters:
            return f"0{NO_BREAK}m"
        feet = meters / METERS_PER_FOOT
        other = f"{self._up(12 * feet)} in" if meters < 1 else f"{self._up(feet)} ft"
        return f"{self.rounded_up_meters(meters)} ({_unbroken(other)})"

    def rounded_up_meters(self, meters: float) -> str:
        return f"{self.text(round_up_distance(meters, self.digits))}{NO_BREAK}m"

    def specified_length(self, meters: float) -> str:
        """A length as the user entered it, with its metric or US equivalent beside it."""
        typed = meters.text if isinstance(meters, Typed) else f"{self.specified(meters)} m"
        if not meters:
            return _unbroken(typed)
        feet = meters / METERS_PER_FOOT
        if typed.endswith(("ft", "in")):
            other = f"{self._about(meters, 3)} m"
        elif abs(meters) < 1:
            other = f"{self._about(12 * feet, 2)} in"
        else:
            other = f"{self._about(feet, 2 if abs(feet) < 10 else 3)} ft"
        return f"{_unbroken(typed)} ({_unbroken(other)})"

    def specified_power(self, watts: float) -> str:
        """A power as the user entered it. A value in decibels also gets its watts."""
        typed = watts.text if isinstance(watts, Typed) else f"{self.specified(watts)} W"
        return _unbroken(typed) + (f" ({self.number(watts)}{NO_BREAK}W)" if "dB" in typed else "")

    def offset(self, meters: float, rounding: Rounding = "nearest") -> str:
        """A position east or north, to a tenth of a meter."""
        tenths = round(10 * meters, 6)
        whole = {"nearest": round(tenths), "up": math.ceil(tenths), "down": math.floor(tenths)}
        return self.text(Decimal(whole[rounding]).scaleb(-1))

    def position(self, east_north: tuple[float, float]) -> str:
        east, north = (self.specified(round(each, 2) + 0.0) for each in east_north)
        return f"east {east}{NO_BREAK}m, north {north}{NO_BREAK}m"

    def decibels(self, ratio: float) -> float:
        return 10 * math.log10(ratio)

    def specified_band(self, band: Band) -> str:
        return ", ".join(_unbroken(part.typed) or self.band(part) for part in band.parts)

    def specified_time(self, seconds: float) -> str:
        return _unbroken(
            seconds.text if isinstance(seconds, Typed) else f"{self.specified(seconds)} s"
        )

    def angle(self, degrees: float) -> str:
        return self.text(significant(round(degrees, 6), max(self.digits, 4)).normalize()) + "°"

    def band(self, band: Band) -> str:
        def text(part: Band) -> str:
            ends = dict.fromkeys((part.low_mhz, part.high_mhz))
            return "–".join(f"{significant(end, 9).normalize():f}" for end in ends)

        return ", ".join(f"{text(part)}{NO_BREAK}MHz" for part in band.parts)

    def limit(self, levels: Levels, tier: Tier) -> str:
        return self.text(self._limit(levels, tier).normalize())

    def level_value(self, mw_cm2: float, levels: Levels) -> Decimal:
        """A power density, with more digits if rounding would move it across an MPE limit."""
        limits = levels.limits_mw_cm2
        thresholds = [
            limits.general,
            limits.occupational,
            CATEGORY_FOUR_FACTOR * limits.occupational,
        ]
        thresholds += [float(self._limit(levels, tier)) for tier in TIERS]
        return distinct_from(mw_cm2, self.digits_for(mw_cm2), thresholds)

    def level(self, mw_cm2: float, levels: Levels) -> str:
        return self.text(self.level_value(mw_cm2, levels))

    def percent_value(self, percent: float) -> Decimal:
        return distinct_from(percent, self.digits_for(percent), [100, 5])

    def percent(self, percent: float) -> str:
        return self.text(self.percent_value(percent))

    def coordinate(self, degrees: float, sides: str) -> str:
        """`sides` is "NS" or "EW"."""
        minutes, tenths = divmod(round(abs(degrees) * 36_000), 600)
        return (
            f"{minutes // 60}°{minutes % 60:02}′{tenths / 10:04.1f}″{NO_BREAK}{sides[degrees < 0]}"
        )

    def orbit(self, longitude_deg: float) -> str:
        return f"{self.angle(abs(longitude_deg))}{NO_BREAK}{'EW'[longitude_deg < 0]}"

    def aligned(self, number: str, column: Iterable[str]) -> str:
        """The number padded so that the decimal points of a right-aligned column line up."""
        places = max(len(other.partition(".")[2]) for other in column)
        point = _POINT_SPACE if places and "." not in number else ""
        return number + point + _DIGIT_SPACE * (places - len(number.partition(".")[2]))

    def _about(self, value: float, digits: int) -> str:
        """A converted value, with a few significant digits but its whole integer part."""
        whole = len(str(round(abs(value))))
        return self.text(significant(value, max(digits, whole)).normalize())

    def _up(self, value: float) -> str:
        return self.text(rounded_up(value, 0, self.digits))

    def _limit(self, levels: Levels, tier: Tier) -> Decimal:
        printed = (region.density_mw_cm2 for region in levels.regions.values())
        limit = levels.limits_mw_cm2[tier]
        return distinct_from(limit, max(self.digits, 4), (v for v in printed if v != limit))


@dataclass(frozen=True)
class ExhibitFormat(Format):
    """The number formats of today's exhibit."""

    barrier_m: float = 0

    def text(self, number: Decimal) -> str:
        return f"{number:,f}".replace("-", "−")

    def rounded_up_distance(self, meters: float) -> str:
        if self._rounds_past_the_barrier(meters):
            return self.length(meters, "up")
        return super().rounded_up_distance(meters and max(meters, _SHORTEST_DISTANCE_M))

    def rounded_up_meters(self, meters: float) -> str:
        if self._rounds_past_the_barrier(meters):
            return f"{self.number(meters, 'up')}{NO_BREAK}m"
        return super().rounded_up_meters(meters and max(meters, _SHORTEST_DISTANCE_M))

    def _rounds_past_the_barrier(self, meters: float) -> bool:
        """A barrier that is far enough must not look too close beside the required distance."""
        if not 0 < meters <= self.barrier_m:
            return False
        feet = math.ceil(meters / METERS_PER_FOOT) * METERS_PER_FOOT
        rounded = float(round_up_distance(max(meters, _SHORTEST_DISTANCE_M), self.digits))
        return max(rounded, feet if meters >= 1 else 0) > self.barrier_m + 1e-9

    def duty_cycle(self, fraction: float) -> str:
        return self.text(significant(round(100 * fraction, 9), 4).normalize()) + "%"

    def height(self, meters: float) -> str:
        """A minimum height. Whole feet would be too coarse to tell one from the next."""
        rounded = round_up_distance(meters, self.digits)
        feet = rounded and rounded_up(float(rounded) / METERS_PER_FOOT, 1, 17)
        return f"{self.text(rounded)}{NO_BREAK}m ({self.text(feet)}{NO_BREAK}ft)"

    def distance_column(self, distances_m: Iterable[float]) -> list[str]:
        """Distances in one format. One under 1 m is in feet, not inches, if another is longer."""
        distances = list(distances_m)
        in_feet = max(distances, default=0) >= 1

        def tenths(meters: float) -> str:
            feet = self._up(meters / METERS_PER_FOOT)
            return f"{rounded_up(meters, 1, 17)}{NO_BREAK}m ({feet}{NO_BREAK}ft)"

        def text(meters: float) -> str:
            return (
                tenths(meters) if in_feet and 0 < meters < 1 else self.rounded_up_distance(meters)
            )

        # Two that round to the same meters would look wrong with different feet.
        longest = {text(each).partition(" (")[0]: text(each) for each in sorted(distances)}
        return [longest[text(each).partition(" (")[0]] for each in distances]

    def limit(self, levels: Levels, tier: Tier) -> str:
        text = super().limit(levels, tier)
        return text if "." in text else f"{text}.0"

    def exposure(self, percent: float) -> str:
        """A percentage of a limit, to one decimal place, or more if a finding depends on them."""
        for places in range(1, 17):
            rounded = round(percent, places)
            if all((rounded > edge) == (percent > edge) for edge in (100, MINOR_PERCENT)):
                break
        return f"{percent:.{places}f}"

    def multiple(self, percent: float) -> str:
        """A percentage of a limit, expressed as a multiple of that limit."""
        return self._about(percent / 100, 3)
