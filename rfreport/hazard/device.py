"""The required separation between a mobile device and any person (47 CFR 2.1091)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..messages import devices as say
from ..sites import Antenna, Problem, Site
from ..sites.model import keys_of
from ..sites.problems import error, warning
from ..sites.stations import MOUNTING_KEYS, SURROUNDING_KEYS
from .antenna.analysis import AntennaAnalysis, analyze_antennas
from .compliance.reasons import Reason
from .people.approach import approaches
from .people.intervals import Overlap, overlap_of
from .worksheet.rounding import round_up_distance

MOBILE_SEPARATION_M = 0.2  # 47 CFR 2.1091(b); anything closer is a portable device


@dataclass(frozen=True)
class Separation:
    """The required and stated separations, measured from the center of an antenna."""

    required_m: float  # the compliance distance in the worst direction, and at least 20 cm
    stated_m: float | None

    @property
    def needs_label(self) -> bool:
        return self.required_m > MOBILE_SEPARATION_M

    @property
    def is_stated(self) -> bool:
        """Whether the site file gives a separation that is long enough."""
        return self.stated_m is not None and self.stated_m >= self.required_m

    @property
    def labeled_m(self) -> float:
        """The separation that the label and the manual give."""
        return max(self.stated_m or 0, self.required_m)


def separation_of(
    site: Site, antennas: Sequence[AntennaAnalysis], overlap: Overlap | None
) -> Separation:
    distances = [MOBILE_SEPARATION_M]
    # An approach always includes a Yagi's boom, even where nothing exceeds the limit.
    if overlap or any(antenna.levels.category > 1 for antenna in antennas):
        for each in approaches(antennas, overlap, 2).values():
            distances += [each.along_beam_m, each.closest_m]
    return Separation(max(distances), site.separation_m)


def separation_reasons(site: Site, separation: Separation) -> Iterator[Reason]:
    stated, required = separation.stated_m, separation.required_m
    if stated is not None and stated < required:
        wording = say.portable_use if stated < MOBILE_SEPARATION_M else say.separation_too_short
        message = wording(stated, round_up_distance(required, site.digits))
        yield Reason.of(message, "separation", value=required)


def rests_on_duty_cycle(site: Site, antennas: Sequence[AntennaAnalysis]) -> bool:
    """Whether the label depends on a duty cycle that has no `longest_transmission`."""
    entries = tuple(
        each if each.longest_transmission_s else each.model_copy(update={"duty_cycle": 1.0})
        for each in site.antennas
    )
    continuous, _ = analyze_antennas(site.model_copy(update={"antennas": entries}))
    worst = separation_of(site, continuous, overlap_of(continuous))
    present = separation_of(site, antennas, overlap_of(antennas))
    lacks_label = worst.needs_label and not (present.needs_label or site.mitigation.label)
    return lacks_label or worst.required_m > present.labeled_m


def without_misplaced_keys(site: Site) -> tuple[Site, list[Problem]]:
    """Remove the keys that do not apply to this kind of station, and report each.

    A device can be set down anywhere and point in any direction, so its height and pointing are
    ignored with a warning. Ignoring an evaluation point or a barrier could hide an exposure, so
    those are errors.
    """
    if not site.station_kind.is_carried:
        if site.separation_m is None:
            return site, []
        unused = warning(say.separation_unused(), "separation")
        return site.model_copy(update={"separation_m": None}), [unused]
    problems = [
        error(say.no_surroundings(key), key)
        for key in SURROUNDING_KEYS
        if getattr(site, keys_of(Site)[key]) not in (None, ())
    ]
    antennas = []
    for index, antenna in enumerate(site.antennas):
        defaults = {}
        for key in MOUNTING_KEYS:
            attribute = keys_of(Antenna)[key]
            if getattr(antenna, attribute) != (default := Antenna.model_fields[attribute].default):
                problems.append(warning(say.mounting_unused(key), f"antennas[{index}].{key}"))
                defaults[attribute] = default
        if antenna.positions:  # they still say how many antennas there are
            defaults["count"] = len(antenna.positions)
        antennas.append(antenna.model_copy(update=defaults))
    return site.model_copy(update={"antennas": tuple(antennas)}), problems
