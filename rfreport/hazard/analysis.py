"""A whole site: its antennas, the people around them, and the verdict."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ..aliases import with_earlier_names
from ..messages.building import internal_error
from ..messages.previous import unchanged
from ..messages.remedies import Remedy, options
from ..messages.site_checks import room_for_distance
from ..sites import LoadResult, Problem, Site, SiteError
from ..sites.problems import advice, error, has_errors, split_advice
from .antenna.analysis import AntennaAnalysis, analyze_antennas
from .antenna.arc import RESTATES_WITHIN_DEG
from .antenna.crosschecks import check_inputs
from .compliance.access import required_distance_m
from .compliance.buildings import unused_interior_shielding
from .compliance.sensitivity import with_verdicts_in_doubt
from .compliance.site_checks import site_problems
from .compliance.verdict import Verdict, judge
from .device import Separation, without_misplaced_keys
from .installation import Installation, installations_of
from .people.intervals import Overlap, overlap_of
from .people.place_checks import check_places, check_size, places_inside_radomes, with_known_tiers
from .people.places import PlaceAnalysis, analyze_place
from .people.positions import has_plan
from .perimeter import Perimeter
from .plan.results import SitePlan
from .public import PublicLevel, highest_public_level
from .remedies.search import RemedySearch
from .remedies.suggestions import limited_locations, remedies_for
from .rules.limits import ByTier
from .worksheet.rounding import taped

if TYPE_CHECKING:
    from .changes import Changes


@with_earlier_names
@dataclass(frozen=True)
class Analysis:
    site: Site
    antennas: tuple[AntennaAnalysis, ...]  # one for each position and each band of each entry
    places: tuple[PlaceAnalysis, ...]
    problems: tuple[Problem, ...]  # warnings only
    verdict: Verdict
    overlap: Overlap | None  # None unless several beams can be on at once
    advice: tuple[Problem, ...] = ()
    plan: SitePlan | None = None
    perimeter: Perimeter = field(kw_only=True, repr=False)
    # A terminal's conditions, by the number of the first of like antennas.
    installations: Mapping[int, Installation] = field(default_factory=dict, kw_only=True)
    remedy_search: RemedySearch = field(kw_only=True, repr=False, compare=False)

    @property
    def category(self) -> int:
        return self.verdict.category

    @property
    def required_measures(self) -> tuple[str, ...]:
        return self.verdict.required_measures

    @property
    def missing_measures(self) -> tuple[str, ...]:
        return self.verdict.missing_measures

    @property
    def ready_to_file(self) -> bool:
        return self.verdict.ready_to_file

    @property
    def separation(self) -> Separation | None:
        """Only a mobile device has one."""
        return self.verdict.separation

    @property
    def ground_safe_distance_m(self) -> float | None:
        """From every antenna, with all of them summed. None unless each has a height."""
        return self.perimeter.safe_distance_m

    @property
    def beam_safe_distance_m(self) -> ByTier[float]:
        """Along the beam; with several, along all of them laid on one axis."""
        if self.overlap:
            return self.overlap.safe_distance_m
        own = [antenna.levels.governing_safe_distance_m for antenna in self.antennas]
        return ByTier.of(lambda tier: max(distances[tier] for distances in own))

    @cached_property
    def rests_on_arc(self) -> bool:
        """It is ready to file, but would not be with an arc's lowest elevation at every azimuth."""
        following = {each.entry_index: each.pointing for each in self.antennas if each.follows_arc}
        if not (following and self.ready_to_file):
            return False
        entries = list(self.site.antennas)
        for index, pointing in following.items():
            beyond_arc = pointing.max_elevation_deg + 1.001 * RESTATES_WITHIN_DEG
            entries[index] = entries[index].model_copy(update={"max_elevation_deg": beyond_arc})
        return not analyze(self.site.model_copy(update={"antennas": tuple(entries)})).ready_to_file

    @cached_property
    def installed(self) -> Perimeter:
        """With the measure that keeps people away in place."""
        is_mounted = self.verdict.access_control == "mounted_out_of_reach"
        return self.perimeter.as_installed(self.installations) if is_mounted else self.perimeter

    @property
    def setback_m(self) -> float | None:
        """The least distance from the public ground to an antenna."""
        if self.separation:
            return self.separation.labeled_m
        shuts_off = self.verdict.access_control == "auto_shutoff" and self.perimeter.is_stated
        return 0.0 if shuts_off else self.installed.setback_m

    @property
    def needs_remedy(self) -> bool:
        """Some location exceeds its limit. This is known without searching for the remedies."""
        return bool(self.remedy_search.failing)

    @cached_property
    def remedies(self) -> tuple[Remedy, ...]:
        """Each is enough by itself for the whole site. The first to ask waits for the search."""
        return tuple(remedies_for(self.remedy_search, self.perimeter))

    def remedy_advice(self) -> tuple[Problem, ...]:
        """It takes a search, so it is apart from the other advice, which can be shown first."""
        if not self.reports_remedies:
            return ()
        return (self.site.origin.locate(advice(options(self.remedies))),)

    @property
    def reports_remedies(self) -> bool:
        """That there is none can be said only once every location has been evaluated."""
        return self.needs_remedy and bool(self.remedies or not self.remedy_search.unevaluated)

    @cached_property
    def required_distance_m(self) -> float:
        """What `restricted_access` must cover where no barrier or fence is given; otherwise 0."""
        is_relied_on = self.verdict.access_control == "restricted_access"
        return required_distance_m(self.perimeter, self.overlap) if is_relied_on else 0.0

    @cached_property
    def public_level(self) -> PublicLevel | None:
        if self.separation:
            return None
        return highest_public_level(self.installed, self.places, self.overlap, self.verdict)

    @cached_property
    def changes(self) -> "Changes | None":
        """None unless the site names a previous version."""
        if self.site.previous is None:
            return None
        from .changes import changes_of  # few stations need these modules

        return changes_of(self)

    @cached_property
    def without_proposed(self) -> "Analysis | None":
        """The other antennas alone. None unless some are proposed and some are not."""
        others = tuple(each for each in self.site.antennas if each.status != "proposed")
        if len(others) in (0, len(self.site.antennas)):
            return None
        return analyze(self.site.model_copy(update={"antennas": others, "previous": None}))


@with_earlier_names
@dataclass(frozen=True)
class Review:
    """A site as it was read, with its analysis unless one of `problems` is an error."""

    load_result: LoadResult
    analysis: Analysis | None
    problems: tuple[Problem, ...]

    @property
    def advice(self) -> tuple[Problem, ...]:
        """With a reminder of any required distance, which can take a search to find."""
        if not (analysis := self.analysis):
            return self.load_result.origin.advice
        site, more = analysis.site, []
        if analysis.verdict.declared.restricted_access and analysis.required_distance_m:
            reminder = room_for_distance(taped(analysis.required_distance_m, site.digits))
            more.append(advice(reminder, "mitigation.restricted_access"))
        if (changes := analysis.changes) and not (changes.inputs or changes.previous.corrections):
            more.append(advice(unchanged(), "previous"))
        return (*analysis.advice, *map(site.origin.locate, more))

    def remedy_advice(self) -> tuple[Problem, ...]:
        return self.analysis.remedy_advice() if self.analysis else ()


def analyze(site: Site) -> Analysis:
    """Raises SiteError, with every problem, if the inputs contradict each other."""
    site, misplaced = without_misplaced_keys(site)
    if has_errors(misplaced):
        raise SiteError(*map(site.origin.locate, misplaced))
    site, problems = with_known_tiers(site)
    problems += misplaced
    if too_many := list(check_size(site)):
        raise SiteError(*map(site.origin.locate, too_many))
    antennas, found = analyze_antennas(site)
    problems += [*site.origin.warnings, *site.origin.advice, *found, *check_places(site)]
    problems += unused_interior_shielding(site)
    if site.previous is not None:
        from .changes.checks import check_previous  # few stations need these modules

        problems += check_previous(site)
    wants_plan = has_plan(site) and all(antenna.ground for antenna in antennas)
    if wants_plan:
        from .plan import shapes, survey  # only a plan needs numpy and shapely

        problems += shapes.check_areas(site)
    if has_errors(problems):
        raise SiteError(*map(site.origin.locate, split_advice(problems)[0]))
    # Each location can ask for the site's remedies, and the search then needs all locations.
    search: RemedySearch = RemedySearch(antennas, lambda: limited_locations(places, perimeter))
    places = [
        analyze_place(site, n + 1, antennas, search.remedy_at) for n in range(len(site.places))
    ]
    plan = survey.survey(site, antennas).with_remedies(search.remedy_at) if wants_plan else None
    perimeter = Perimeter(site, antennas, plan, find_remedy=search.remedy_at)
    overlap = overlap_of(antennas)
    installations = installations_of(site, antennas, overlap)
    verdict = judge(perimeter, overlap, places, installations)
    antennas = with_verdicts_in_doubt(site, antennas, [*places, *(plan.limited if plan else ())])
    problems += places_inside_radomes(places)
    problems = site_problems(perimeter, antennas, verdict, problems)
    warnings, hints = split_advice(map(site.origin.locate, problems))
    return Analysis(
        site,
        tuple(antennas),
        tuple(places),
        warnings,
        verdict,
        overlap,
        hints,
        plan,
        perimeter=perimeter,
        installations=installations,
        remedy_search=search,
    )


def review(load_result: LoadResult) -> Review:
    """Like `analyze`, for a site that may be faulty: problems are returned, not raised."""
    try:
        return _review(load_result)
    except Exception as cause:  # a fault of ours in one site must not end the run for the rest
        return failed_review(load_result, cause)


def failed_review(load_result: LoadResult, cause: Exception) -> Review:
    """For a site on which the program itself failed."""
    return Review(
        load_result, None, (load_result.origin.locate(error(internal_error(repr(cause)))),)
    )


def _review(load_result: LoadResult) -> Review:
    if load_result.site is None:
        crosschecks = [
            load_result.origin.locate(problem.under(f"antennas[{index}]"))
            for index, antenna in load_result.partial_antennas.items()
            if not antenna.bands
            for problem in check_inputs(antenna)
            if problem.severity == "error"
        ]
        return Review(load_result, None, (*load_result.problems, *crosschecks))
    try:
        analysis = analyze(load_result.site)
    except SiteError as failure:
        return Review(load_result, None, failure.problems)
    return Review(load_result, analysis, analysis.problems)
