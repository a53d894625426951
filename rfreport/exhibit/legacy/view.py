"""The `view` variable of the legacy templates."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ...hazard import Analysis, AntennaAnalysis, PlaceAnalysis
from ...hazard import equations as eq
from ...hazard.compliance.reasons import EvaluatedLocation, Reason
from ...hazard.installation import Installation
from ...hazard.people.approach import Approach, approaches
from ...hazard.people.intervals import Interval
from ...hazard.plan.results import GROUND, AreaAnalysis, Zone
from ...messages import templates as messages
from ..numbers import Format
from ..steps import print_steps
from ..templates import template_error
from ..views.calculations import (
    ContributionRow,
    Group,
    antenna_groups,
    brief_group,
    contribution_rows,
    total_groups,
)
from ..views.cards import Card, cards_of
from ..views.controls import Control, Sign, controls_of, interval_in, known_intervals, signs_of
from ..views.designs import Design, Numbers, designs_of
from ..views.labels import Label, label_of
from ..views.section import Section, section_of
from .findings import Finding, Summary, findings_of, summary_of

_MOST_SHARES_LISTED = 4
_SHARED_ELEVATIONS_DEG = (10, 20, 30, 45, 60)
_ROWS_ON_A_PAGE = 21  # in Word too, where equations are larger


@dataclass
class View:
    analysis: Analysis
    fmt: Format
    _said: set[str] = field(default_factory=set)
    _steps: dict[int, list[Group]] = field(default_factory=dict)
    _found: dict[int, dict[int, Approach]] = field(default_factory=dict)

    @cached_property
    def designs(self) -> list[Design]:
        return designs_of(self.analysis.antennas)

    def design_of(self, antenna: AntennaAnalysis) -> Design:
        """For any but the first of its kind, the antenna alone."""
        return next((each for each in self.designs if each.antenna is antenna), Design((antenna,)))

    @cached_property
    def summary(self) -> Summary:
        return summary_of(self.analysis)

    @cached_property
    def findings(self) -> list[Finding]:
        return findings_of(self.analysis.antennas, self.analysis.site.tiers)

    @cached_property
    def controls(self) -> list[Control]:
        return controls_of(self.analysis, self.designs)

    @cached_property
    def signs(self) -> list[Sign]:
        found = {category: self._approaches(category) for category in (2, 3, 4)}
        return signs_of(self.controls, self.designs, found)

    @cached_property
    def labels(self) -> list[Label]:
        return [label_of(self.analysis, design) for design in self.designs]

    @cached_property
    def cards(self) -> list[Card]:
        return cards_of(self.analysis, self.designs)

    def conditions(self, antenna: AntennaAnalysis) -> Installation:
        return self.analysis.installations[antenna.design_id]

    @property
    def has_conditions(self) -> bool:
        """It is a terminal that needs a measure."""
        return bool(self.analysis.installations and self.analysis.required_measures)

    @cached_property
    def mounting_heights_m(self) -> list[float]:
        """Of the terminals' centers: the least and the greatest, or one if they print alike."""
        heights = [each.lowest.center_m for each in self.analysis.installations.values()]
        return list(
            {
                self.fmt.rounded_up_distance(each): each for each in (min(heights), max(heights))
            }.values()
        )

    @cached_property
    def shared_elevations(self) -> list[float]:
        """The columns of one table of heights for several terminals."""
        return [
            angle
            for angle in _SHARED_ELEVATIONS_DEG
            if any(
                each.lowest.elevation_deg < angle and each.from_elevation(angle)
                for each in self.analysis.installations.values()
            )
        ]

    @property
    def with_sectors(self) -> list[Design]:
        muting = (each for each in self.designs if each.antenna.inputs.no_transmit)
        return [each for each in muting if each.antenna.levels.field.is_directional]

    def closest_m(self, category: int) -> float:
        """As the signs have it: outside the beams, that category or a higher one ends here."""
        return max(each.closest_m for each in self._approaches(category).values())

    def _approaches(self, category: int) -> dict[int, Approach]:
        if category not in self._found:
            analysis = self.analysis
            self._found[category] = approaches(analysis.antennas, analysis.overlap, category)
        return self._found[category]

    def spills_over(self, antenna: AntennaAnalysis) -> bool:
        """The table of regions calls the level one diameter off the axis safe, and it is not."""
        levels, beam = antenna.levels, antenna.levels.beam
        if not beam or levels.regions["near_field_off_axis"].exceeds.general:
            return False
        return eq.SPILLOVER(P=beam.power_w, R=beam.diameter_m) > levels.limits_w_m2.general

    @property
    def category_is_assumed(self) -> bool:
        return self.controls[0].is_assumed

    def section(self, antenna: AntennaAnalysis) -> Section:
        return section_of(self.analysis, self.design_of(antenna))

    def stretch(self, antenna: AntennaAnalysis, category: int) -> Interval | None:
        return interval_in(known_intervals(antenna.levels), category)

    @property
    def is_harmless(self) -> bool:
        """Every level was calculated, is within both limits, and is not in doubt."""
        return self.analysis.category == 1 and self.analysis.ready_to_file and self.summary.is_whole

    @cached_property
    def common_limits(self) -> AntennaAnalysis | None:
        """An antenna whose limits hold for all of them, if they are all the same."""
        first, *others = self.analysis.antennas
        same = all(other.levels.limits_mw_cm2 == first.levels.limits_mw_cm2 for other in others)
        return first if same else None

    @property
    def has_range(self) -> bool:
        return any(antenna.inputs.frequency.is_range for antenna in self.analysis.antennas)

    @property
    def has_heights(self) -> bool:
        return any(antenna.ground for antenna in self.analysis.antennas)

    @property
    def has_occupational_place(self) -> bool:
        return any(place.inputs.tier == "occupational" for place in self.analysis.places)

    @property
    def places_over(self) -> list[PlaceAnalysis]:
        return [place for place in self.analysis.places if place.needs_remedy]

    @property
    def tightest_place(self) -> PlaceAnalysis:
        return max(self.analysis.places, key=lambda place: place.percent_of_limit)

    def listed_shares(self, place: PlaceAnalysis) -> list[ContributionRow]:
        """For the table of places: each share of a small site, and the largest of a large one."""
        if len(place.contributions) > _MOST_SHARES_LISTED:
            return [ContributionRow((place.largest,))]
        return contribution_rows(place.contributions) if len(place.contributions) > 1 else []

    @cached_property
    def percents(self) -> list[str]:
        """Every figure of the table of places, for aligning them."""
        places = self.analysis.places
        rows = [row.percent_of_limit for place in places for row in self.listed_shares(place)]
        rows += [each for p in places for each in (p.percent_of_limit, p.unshielded_percent)]
        rows += [place.own_percent for place in places]
        return [self.fmt.percent(each) for each in rows]

    @cached_property
    def unknown_feeds(self) -> dict[int, Numbers]:
        """The antennas with no feed size, by the category that their feed is given."""
        found: dict[int, list[AntennaAnalysis]] = {}
        for antenna in self.analysis.antennas:
            if feed := antenna.levels.unknown_feed:
                found.setdefault(feed.category, []).append(antenna)
        return {category: Numbers.of(members) for category, members in found.items()}

    @cached_property
    def compact(self) -> Numbers:
        """The antennas with no aperture, whose first 20 cm are not evaluated."""
        return Numbers.of(each for each in self.analysis.antennas if not each.levels.beam)

    @property
    def with_duty_cycle(self) -> list[Design]:
        return [design for design in self.designs if design.antenna.inputs.duty_cycle < 1]

    @property
    def relies_on_duty_cycle(self) -> bool:
        return any(antenna.levels.duty_cycle < 1 for antenna in self.analysis.antennas)

    @property
    def with_two_readings(self) -> list[Design]:
        return [design for design in self.designs if design.antenna.levels.conservative]

    def antenna_steps(self, antenna: AntennaAnalysis) -> list[Group]:
        if antenna.design_id not in self._steps:
            full = self.analysis.site.layout == "full"
            groups = antenna_groups(antenna, full, self.fmt)
            if self.has_conditions:
                steps = print_steps(self.conditions(antenna).steps, fmt=self.fmt)
                groups.append(Group("installation", steps))
            self._steps[antenna.design_id] = groups
        return self._steps[antenna.design_id]

    @property
    def sheet_fits_a_page(self) -> bool:
        groups = [*self.antenna_steps(self.analysis.antennas[0]), *self.site_steps]
        rows = sum(1 + len(group.steps) for group in groups)
        return len(self.analysis.antennas) == 1 and rows <= _ROWS_ON_A_PAGE

    @property
    def site_steps(self) -> list[Group]:
        """For a template that has no heading for a muted sector."""
        return [group for group in self.site_groups if group.kind != "muted"]

    @cached_property
    def site_groups(self) -> list[Group]:
        overlap = self.analysis.overlap
        groups = [Group("overlap", print_steps(overlap.steps, fmt=self.fmt))] if overlap else []
        full, public = self.analysis.site.layout == "full", self.analysis.public_level
        beyond = self.analysis.installed.beyond
        spots: list[EvaluatedLocation] = [*self.analysis.places, *self.limited_areas]
        # The ground beyond a distance is worked in full only where page 1 or the verdict quotes it.
        if beyond and (beyond.needs_remedy or (full and public and public.location is beyond)):
            spots, beyond = [*spots, beyond], None
        groups += total_groups(spots, full, self.fmt)
        return [*groups, brief_group(beyond)] if beyond else groups

    @property
    def areas(self) -> list[AreaAnalysis]:
        """Those of the site file, and the public ground."""
        return list(self.analysis.plan.surfaces) if self.analysis.plan else []

    @property
    def limited_areas(self) -> Sequence[AreaAnalysis]:
        """All but those that hold an antenna, which are controlled by zone."""
        return [area for area in self.areas if not area.holds_antenna]

    @property
    def zoned_areas(self) -> list[AreaAnalysis]:
        return [area for area in self.areas if area.holds_antenna]

    @property
    def public_areas(self) -> Sequence[AreaAnalysis]:
        """The general areas, and the ground outside a fence; not the ground around a roof."""
        plan = self.analysis.plan
        return (
            [area for area in plan.public_surfaces if area.number or plan.has_fence] if plan else ()
        )

    @cached_property
    def spots(self) -> list[EvaluatedLocation]:
        """Every place and area that has a level."""
        beyond = self.analysis.installed.beyond
        return [*self.analysis.places, *self.areas, *filter(None, [beyond])]

    @property
    def shielded(self) -> list[EvaluatedLocation]:
        return [spot for spot in self.spots if spot.conditions.shielding_db]

    @property
    def zones(self) -> list[Zone]:
        """Each once: an area at ground level only repeats the ground's zones."""
        zones = self.analysis.plan.zones if self.analysis.plan else ()
        return [zone for zone in zones if zone.height_m or zone.surface == GROUND]

    @property
    def has_placed_places(self) -> bool:
        return any(place.position_m for place in self.analysis.places)

    @property
    def has_unplaced_places(self) -> bool:
        return any(place.position_m is None for place in self.analysis.places)

    def no_sentence_for(self, reason: Reason) -> str:
        """For a reason that a template cannot word, since another's words would be false."""
        raise template_error(messages.no_statement_for(reason.code))

    def says(self, subject: str) -> str:
        """A template calls this where it prints one of the subjects of `unsaid`."""
        self._said.add(subject)
        return ""

    def unsaid(self) -> list[str]:
        """What the exhibit must hold, and no template has printed."""
        site, verdict = self.analysis.site, self.analysis.verdict
        due = {
            "unknown_feed": self.unknown_feeds,
            "first_20_cm": self.compact.values,
            "overlap": self.analysis.overlap,
            "two_readings": self.with_two_readings,
            "duty_cycle": self.with_duty_cycle,
            "other_sources": site.has_other_sources,
            "shielding": any(each.shielding_db for each in site.places_and_areas),
            "barrier": site.barrier_m is not None,
            "kind": site.kind != "fixed" or site.blanket,
            "conditions": self.has_conditions,
            "no_transmit": self.with_sectors,
            "kept_back": (
                site.station_kind.is_attended or verdict.access_control == "restricted_access"
            )
            and self.analysis.perimeter.is_stated
            and self.analysis.ground_safe_distance_m,
            "confirmed": verdict.confirmed,
            "reasons": verdict.reasons,
            "plan": self.analysis.plan,
            "letterhead": site.logo or site.letterhead,
            "certification": site.certification,
            "photos": site.photos,
        }
        return [
            subject for subject, applies in due.items() if applies and subject not in self._said
        ]
