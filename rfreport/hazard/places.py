"""The level at a listed place, summed over the antennas, and what would cure an excess."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..sites import Place, Problem, Site
from ..sites.model import DEFAULT_HEAD_HEIGHT_M
from ..sites.problems import error, quoted, warning
from ..sites.units import W_M2_PER_MW_CM2
from . import equations as eq
from .antenna import AntennaAnalysis
from .beam import CLOSEST_RANGE_M, Beam
from .geometry import Exposure, exposure, geometry_sheet, worst_exposure
from .limits import ByTier, category
from .rounding import distinct_from, plain
from .worksheet import Step, Worksheet

RESPONSIBLE_PERCENT = 5  # 47 CFR 1.1307(b)(5)


@dataclass(frozen=True)
class Share:
    """What one entry of `antennas` adds at a place."""

    antenna: AntennaAnalysis
    density_mw_cm2: float  # from one antenna of the entry's count
    percent_of_limit: float  # from all of them
    exposure: Exposure | None  # at the worst pointing; None for a compact antenna
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Cure:
    """Changes that would each bring a place within its limit."""

    antenna: AntennaAnalysis | None  # the largest contributor; None if no one antenna can cure it
    feed_power_w: float | None
    power_fraction: float  # of every antenna's present power
    min_elevation_deg: float | None  # for `antenna`, or for all; None if no elevation is enough


@dataclass(frozen=True)
class PlaceAnalysis:
    number: int
    given: Place
    shares: tuple[Share, ...]
    percent_of_limit: float
    category: int
    cure: Cure | None
    steps: tuple[Step, ...]

    @property
    def exceeds(self) -> bool:
        return self.percent_of_limit > 100

    @property
    def responsible(self) -> tuple[Share, ...]:
        large = (share for share in self.shares if share.percent_of_limit > RESPONSIBLE_PERCENT)
        return tuple(large) if self.exceeds else ()


def check_places(site: Site) -> Iterator[Problem]:
    """What keeps the places from being evaluated at all."""
    for index, antenna in enumerate(site.antennas):
        if site.places and not antenna.has_mounting_height:
            message = (
                "The level at the places depends on this antenna's height, and none is assumed. "
                "Add bottom_edge_height or center_height, or remove places."
            )
            yield error("missing-height", message, f"antennas[{index}]")
        elif antenna.type == "compact":
            center = antenna.center_height_m or antenna.bottom_edge_height_m or 0
            for number, place in enumerate(site.places):
                if (
                    eq.SLANT_RANGE(x=place.distance_m, h=place.height_m, H_c=center)
                    < CLOSEST_RANGE_M
                ):
                    message = (
                        "This is within 20 cm of a compact antenna, where power density limits "
                        "do not apply. Check the distance and the height."
                    )
                    yield error("place-too-close", message, f"places[{number}].distance")


def analyze_place(place: Place, number: int, antennas: Sequence[AntennaAnalysis]) -> PlaceAnalysis:
    shares = tuple(_share(place, antenna) for antenna in antennas)
    sheet = Worksheet()
    total = shares[0].percent_of_limit
    if len(shares) > 1:
        terms = {f"p{share.antenna.number}": share.percent_of_limit for share in shares}
        total = sheet.work(eq.total_of_shares(len(shares)), **terms)
    fractions = ByTier.of(
        lambda tier: sum(
            s.antenna.given.count * s.density_mw_cm2 / s.antenna.levels.limits_mw_cm2[tier]
            for s in shares
        )
    )
    cure = _cure(place, shares, total, sheet) if total > 100 else None
    return PlaceAnalysis(
        number, place, shares, total, category(fractions), cure, tuple(sheet.steps)
    )


def _share(place: Place, antenna: AntennaAnalysis, floor_deg: float = 0) -> Share:
    """`floor_deg` tries the antenna with its lowest elevation raised to that angle."""
    assert antenna.ground
    levels, mount, x, h = antenna.levels, antenna.ground.mount, place.distance_m, place.height_m
    sheet = geometry_sheet(levels)
    worst = None
    if isinstance(levels.field, Beam):
        high = antenna.pointing.max_elevation_deg
        low = min(max(antenna.pointing.min_elevation_deg, floor_deg), high)
        elevation = worst_exposure(levels.field, mount, x, h, low, high).elevation_deg
        worst = exposure(levels.field, mount, x, h, elevation, sheet)
        level = worst.level_w_m2
    else:
        sheet.symbols["R"] = "R"
        slant = sheet.work(eq.SLANT_RANGE, x=x, h=h, H_c=mount.center_at(0))
        level = levels.field.level(slant, sheet)
    limit = levels.limits_w_m2[place.tier]
    percent = sheet.work(eq.SHARE, n=antenna.given.count, S=level, L=limit)
    return Share(antenna, level / W_M2_PER_MW_CM2, percent, worst, tuple(sheet.steps))


def _cure(place: Place, shares: Sequence[Share], total: float, sheet: Worksheet) -> Cure:
    largest = max(shares, key=lambda share: share.percent_of_limit)
    others = total - largest.percent_of_limit
    fraction = sheet.work(eq.POWER_FRACTION, share=total) / 100 if len(shares) > 1 else 100 / total
    if others >= 100:
        return Cure(None, None, fraction, _lowest_elevation(place, shares, 100))
    power, share = largest.antenna.levels.feed_power_w, largest.percent_of_limit
    highest = sheet.work(eq.HIGHEST_POWER, P=power, others=others, share=share)
    return Cure(
        largest.antenna, highest, fraction, _lowest_elevation(place, [largest], 100 - others)
    )


def _lowest_elevation(place: Place, shares: Sequence[Share], allowed: float) -> float | None:
    """In tenths of a degree. Raising the floor only drops pointings, so halving finds it."""

    def complies(tenths: int) -> bool:
        return (
            sum(_share(place, s.antenna, tenths / 10).percent_of_limit for s in shares) <= allowed
        )

    low = 0
    high = math.floor(10 * min(s.antenna.pointing.max_elevation_deg for s in shares))
    if not complies(high):
        return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if complies(middle) else (middle, high)
    return high / 10


def place_warnings(place: PlaceAnalysis) -> Iterator[Problem]:
    field = f"places[{place.number - 1}]"
    if place.cure:
        percent = distinct_from(place.percent_of_limit, 4, [100])
        message = (
            f"{quoted(place.given.name)} is at {percent:f}% "
            f"of the {place.given.tier} limit. {_cure_text(place.cure, len(place.shares))}"
        )
        yield warning("place-over-limit", message, field)
    elif crossing := next((s for s in place.shares if _crosses_body(place.given, s)), None):
        message = (
            f"The beam of {crossing.antenna.name} passes under this head, where the body may be, "
            "and is over the limit there. Add the place again with a lower height."
        )
        yield warning("beam-below-head", message, field)


def _crosses_body(place: Place, share: Share) -> bool:
    antenna, beam = share.antenna, share.antenna.levels.beam
    if not (beam and antenna.ground):
        return False
    elevation = antenna.pointing.max_elevation_deg
    mount, x = antenna.ground.mount, place.distance_m
    axis_height = mount.center_at(elevation) + x * math.tan(math.radians(elevation))
    if axis_height >= place.height_m:
        return False
    nearest = max(axis_height, place.height_m - DEFAULT_HEAD_HEIGHT_M)
    level = exposure(beam, mount, x, nearest, elevation).level_w_m2
    return antenna.given.count * level > antenna.levels.limits_w_m2[place.tier]


def _cure_text(cure: Cure, entries: int) -> str:
    options = []
    whose = f" on {cure.antenna.name}" if cure.antenna and entries > 1 else ""
    if cure.antenna and cure.feed_power_w:
        given, scale = cure.antenna.given, cure.feed_power_w / cure.antenna.levels.feed_power_w
        power = f"{plain(cure.feed_power_w, 4, 'down')} W at the feed"
        if given.amplifier_power_w:
            amplifier = plain(given.amplifier_power_w * scale, 4, "down")
            power = f"{amplifier} W of amplifier power ({power})"
        elif given.eirp_w:
            power = f"{plain(10 * math.log10(given.eirp_w * scale), 4, 'down')} dBW EIRP ({power})"
        options.append(f"with at most {power}{whose}")
    if entries > 1:
        percent = plain(100 * cure.power_fraction, 4, "down")
        options.append(f"with every antenna at {percent}% of its power")
    if cure.min_elevation_deg is None:
        return f"It complies {', or '.join(options)}. No higher minimum elevation is enough."
    whose = whose or (" on every antenna" if entries > 1 else "")
    options.append(f"with a lowest elevation of {plain(cure.min_elevation_deg)} deg{whose}")
    return f"It complies {', or '.join(options)}."
