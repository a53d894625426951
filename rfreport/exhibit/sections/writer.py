"""What every section view works with: the analysis, the statements, and the phrases they share."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from html import unescape

from markupsafe import Markup

from ...hazard import Analysis, AntennaAnalysis, Levels
from ...hazard.antenna.field import CLOSEST_RANGE_M
from ...hazard.antenna.groups import by_unit
from ...hazard.compliance.heights import is_on_roof
from ...hazard.compliance.reasons import EvaluatedLocation
from ...hazard.people.approach import Approach, approaches, approaches_with_region_beneath, widest
from ...hazard.people.occupants import cabin_maxima, upper_bound_percent
from ...hazard.people.places import Total
from ...hazard.plan.results import AreaAnalysis
from ...hazard.rules import part25
from ...hazard.rules.limits import AVERAGING_MINUTES, MINOR_PERCENT, TIERS
from ...sites import Tier
from ...sites.values.coordinates import Sector
from ...sites.values.sectors import InhibitZone
from ..numbers import NO_BREAK, ExhibitFormat
from ..statements import Statements
from ..views.controls import Control, controls_of
from ..views.designs import Design, Numbers, designs_of, with_their_bands

SMALLEST_PERCENT, LARGEST_PERCENT = 0.1, 1000
AVERAGING_TIMES = {tier: f"{AVERAGING_MINUTES[tier]}{NO_BREAK}minutes" for tier in TIERS}
CLOSEST_RANGE = f"{100 * CLOSEST_RANGE_M:g}{NO_BREAK}cm"


class Writer:
    def __init__(self, analysis: Analysis, statements: Statements) -> None:
        self.analysis, self.statements = analysis, statements
        self.site, self.kind = analysis.site, analysis.site.station_kind
        self.fmt = ExhibitFormat(
            self.site.digits, self.site.barrier_m or self.site.separation_m or 0
        )
        self.designs = designs_of(analysis.antennas)
        self.models = with_their_bands(self.designs)
        self.units = by_unit(analysis.antennas)  # the physical antennas, each in all its bands
        self.is_full = self.site.layout == "full"
        at_one_site = sum(bands[0].count for bands in self.units)
        self.has_several = at_one_site > 1
        self.sums_antennas = self.has_several and not self.site.blanket
        only_bands = len(self.designs) > len(self.models) and not self.sums_antennas
        self._approaches: dict[int, dict[int, Approach]] = {}
        self._variants = ["_brief"] * (not self.is_full) + ["_bands"] * only_bands
        self._variants += ["_several"] * self.has_several + [""]
        self._shared: dict[str, object] = {
            "station_name": self.site.name,
            "licensee": self.site.licensee or "",
            "minor_contribution": f"{MINOR_PERCENT}%",
            "closest": CLOSEST_RANGE,
            "envelope_rule": part25.ENVELOPE_RULE,
            "in_motion_rule": part25.IN_MOTION_RULE,
        }
        # Where other sources leave next to nothing, only the station's own part can be limited.
        is_crowded = self.site.other_sources_percent > 100 - MINOR_PERCENT
        threshold = "public_threshold_minor" if is_crowded else "public_threshold"
        is_on_roof = all(entry.measured_from_roof for entry in self.site.antennas)
        self._shared |= {
            # Only a station that is already licensed has a call sign.
            "operator": self.say("licensee" if self.site.call_sign else "applicant"),
            "public_threshold": self.say(threshold),
            "surface": self.say("surface_roof" if is_on_roof else f"surface_{self.site.kind}"),
            "north": self.say(f"north_{self.site.kind}"),
        }

    def say(self, statement: str, /, **values: object) -> Markup:
        """Render a statement, in its variant for this kind of exhibit if it has one."""
        return self.statements.render(self.variant_of(statement), self._shared | values)

    def variant_of(self, statement: str) -> str:
        names = (statement + variant for variant in self._variants)
        return next((each for each in names if each in self.statements), statement)

    def figure_labels(self, prefix: str) -> dict[str, str]:
        """The statements whose names begin with the prefix, as plain text and in their order."""
        names = (name for name in self.statements if name.startswith(prefix))
        return {name.removeprefix(prefix): plain_text(self.say(name)) for name in names}

    @cached_property
    def controls(self) -> list[Control]:
        return controls_of(self.analysis, self.designs)

    def approaches(self, category: int) -> dict[int, Approach]:
        """The distances at which an exposure category begins, by `design_id`."""
        if category not in self._approaches:
            analysis = self.analysis
            find = approaches_with_region_beneath if self._has_ground_boundary else approaches
            self._approaches[category] = find(analysis.antennas, analysis.overlap, category)
        return self._approaches[category]

    def farthest_approach(self, category: int) -> Approach:
        return widest(self.approaches(category).values())

    @cached_property
    def has_antenna_on_roof(self) -> bool:
        return any(is_on_roof(each, self.analysis.plan) for each in self.analysis.antennas)

    @property
    def places_and_areas(self) -> list[EvaluatedLocation]:
        plan = self.analysis.plan
        return [*self.analysis.places, *(plan.areas if plan else ())]

    @cached_property
    def cabin_maxima(self) -> dict[int, Total]:
        return cabin_maxima(self.site, self.analysis.places)

    @cached_property
    def cabin_percents(self) -> dict[int, float]:
        """By a shielded occupant's number, the highest exposure at any distance, if it complies."""
        found = self.cabin_maxima.items()
        bounds = {number: upper_bound_percent(each) for number, each in found if not each.too_close}
        return {number: percent for number, percent in bounds.items() if percent <= 100}

    @property
    def cabin_exposure(self) -> Markup | None:
        """The highest of those in words, or None if they leave out a shielded occupant."""
        if not self.is_whole_cabin_evaluated:
            return None
        return self.exposure(max(self.cabin_percents.values()), "general")

    @property
    def is_whole_cabin_evaluated(self) -> bool:
        shielded = sum(bool(place.shielding_db) for place in self.site.places)
        return 0 < shielded == len(self.cabin_percents)

    @property
    def _has_ground_boundary(self) -> bool:
        """Whether the public is kept back along the ground, and not by a distance on the signs."""
        perimeter = self.analysis.perimeter
        return (
            self.kind.is_attended
            and all(antenna.ground for antenna in self.analysis.antennas)
            and bool(perimeter.is_drawn or self.site.barrier_m or perimeter.safe_distance_m)
        )

    @property
    def is_directional(self) -> bool:
        return any(antenna.levels.field.is_directional for antenna in self.analysis.antennas)

    def distance(self, meters: float) -> str:
        """A distance, rounded up, in meters and in feet."""
        return self.fmt.rounded_up_distance(meters)

    def density(self, mw_cm2: float, levels: Levels) -> Markup:
        return in_mw_cm2(self.fmt.level(mw_cm2, levels))

    def limit_name(self, tier: Tier) -> Markup:
        return self.say(f"limit_{tier}")

    def exposure(self, percent: float, tier: Tier) -> Markup:
        """An exposure in words, such as "42.2% of the general population limit"."""
        limit = self.limit_name(tier)
        if percent > LARGEST_PERCENT:
            return self.say("exposure_multiple", multiple=self.fmt.multiple(percent), limit=limit)
        if percent < SMALLEST_PERCENT:
            return self.say("exposure_negligible", percent=f"{SMALLEST_PERCENT}%", limit=limit)
        return self.say("exposure_percent", percent=f"{self.fmt.exposure(percent)}%", limit=limit)

    def percent(self, percent: float) -> str:
        """A percentage of a limit, for a table cell."""
        if percent < SMALLEST_PERCENT:
            return self.say("percent_negligible", percent=f"{SMALLEST_PERCENT}%")
        return f"{self.fmt.exposure(percent)}%"

    def exposure_at(self, location: EvaluatedLocation) -> Markup:
        exposure = self.exposure(location.percent_of_limit, location.inputs.tier)
        return (
            self.say("exposure_upper_bound", exposure=exposure) if location.is_bound else exposure
        )

    def location(self, location: EvaluatedLocation) -> Markup:
        """The phrase for a location that follows "the exposure", such as "at “Roof”"."""
        if not location.is_public_ground:
            kind = "area" if isinstance(location, AreaAnalysis) else "point"
            kind = "interior" if location.is_interior else kind
            return self.say(f"location_{kind}", name=location.inputs.name)
        return self.say(f"location_{self.public_ground(location)}", distance=self.setback(location))

    def public_ground(self, location: EvaluatedLocation) -> str:
        """The key for the part of the public ground that a result covers."""
        plan = self.analysis.plan
        if plan and location is plan.outside:
            return "outside_fence" if plan.has_fence else "outside_restricted_area"
        if self.site.barrier_m:
            return "beyond_barrier"
        is_beyond = not isinstance(location, AreaAnalysis) and location.inputs.distance_m
        return "beyond_distance" if is_beyond else "anywhere"

    def setback(self, location: EvaluatedLocation) -> str:
        meters = None if isinstance(location, AreaAnalysis) else location.inputs.distance_m
        return self.fmt.rounded_up_meters(meters or 0)

    def antennas(self, numbers: Numbers) -> Markup:
        """The antennas by number, such as "Antenna 1" or "Antennas 2 and 3"."""
        name = "antenna_numbers" if numbers.several else "antenna_number"
        return self.say(name, numbers=str(numbers).split(", "))

    def antenna(self, antenna: AntennaAnalysis) -> Markup:
        """An antenna's number, its name if it has one, and its band if it has several."""
        return self.design(Design((antenna,)))

    def unit(self, antenna: AntennaAnalysis) -> Markup:
        """The physical antenna's number and name, without its band."""
        return self.model(Design((antenna,)))

    def design(self, design: Design) -> Markup:
        return self.in_band(self.model(design), design.antenna)

    def in_band(self, antennas: Markup, antenna: AntennaAnalysis) -> Markup:
        if not antenna.entry.bands[1:]:
            return antennas
        band = self.fmt.specified_band(antenna.inputs.frequency)
        name = "antennas_in_band" if self.units[1:] else "the_band"
        return self.say(name, antennas=antennas, band=band)

    def model(self, design: Design) -> Markup:
        """The numbers of a design's antennas, without the band."""
        antennas, name = self.antennas(design.numbers), design.antenna.inputs.name
        is_proposed = design.antenna.inputs.status == "proposed"
        if name and not design.numbers.several:
            statement = "antenna_named_and_proposed" if is_proposed else "antenna_named"
            return self.say(statement, antenna=antennas, name=name)
        return self.say("antenna_proposed", antenna=antennas) if is_proposed else antennas

    def by_antenna(self, statement_for: Callable[[AntennaAnalysis], Markup | None]) -> list[Markup]:
        """Each distinct statement once. One that is true of only some antennas names them."""
        antennas: dict[Markup, list[AntennaAnalysis]] = {}
        for design in self.designs:
            if text := statement_for(design.antenna):
                antennas.setdefault(text, []).extend(design.members)
        return [self.about(members, text) for text, members in antennas.items()]

    def about(self, members: Sequence[AntennaAnalysis], text: Markup) -> Markup:
        """The text, after the antennas and bands that it is true of, unless that is all of them."""
        if len(members) == len(self.analysis.antennas):
            return text
        whole = [bands for bands in by_unit(members) if len(bands) >= len(bands[0].entry.bands)]
        subjects = [self.antennas(Numbers.of(bands[0] for bands in whole))] if whole else []
        named = {bands[0].unit for bands in whole}
        subjects += [
            self.in_band(self.antennas(design.numbers), design.antenna)
            for design in designs_of([each for each in members if each.unit not in named])
        ]
        return self.say("for_antennas", antennas=Markup("; ").join(subjects), text=text)

    def angles(self, low_deg: float, high_deg: float) -> Markup:
        low, high = self.fmt.angle(low_deg), self.fmt.angle(high_deg)
        return Markup(low) if low == high else self.say("range", low=low, high=high)

    def azimuths(self, sector: Sector) -> Markup:
        if sector.width_deg == 360:
            return self.say("all_azimuths")
        end = (sector.to_deg or 360) if sector.width_deg else sector.from_deg
        return self.angles(sector.from_deg, end)

    def inhibit_zone(self, zone: InhibitZone) -> Markup:
        """The phrase for a transmit-inhibit zone that follows "will not transmit"."""
        below = "" if zone.below_deg is None else self.fmt.angle(zone.below_deg)
        if zone.azimuth.width_deg == 360:
            return self.say("inhibit_zone_all_azimuths", elevation=below)
        name = "inhibit_zone_below" if below else "inhibit_zone"
        return self.say(name, azimuths=self.azimuths(zone.azimuth), elevation=below)


def with_unit(number: str, unit: str) -> str:
    return f"{number}{NO_BREAK}{unit}" if unit else number


def in_mw_cm2(number: str) -> Markup:
    """A value with its unit, joined so that a line cannot break at the slash."""
    return Markup('<span class="whole">{}</span>').format(with_unit(number, "mW/cm²"))


def plain_text(html: str) -> str:
    """HTML as plain text for a figure. Unlike `striptags`, this keeps no-break spaces."""
    return unescape(re.sub("<[^>]*>", "", str(html)))


def field_of(antenna: AntennaAnalysis, key: str) -> str:
    return antenna.field(key)


def paragraphs(texts: Iterable[str]) -> list[Markup]:
    """A user's own text, with its line breaks."""
    return [Markup("<br>").join(text.splitlines()) for text in texts]
