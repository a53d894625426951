"""The analysis of a site: its antennas, the exposure of people, and the compliance finding."""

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
from .compliance.access import distance_outside_beam_m, required_distance_m
from .compliance.buildings import unused_interior_shielding
from .compliance.sensitivity import with_uncertain_sums
from .compliance.site_checks import site_problems
from .compliance.verdict import Verdict, assess_compliance
from .device import Separation, without_misplaced_keys
from .installation import Installation, installations_of
from .people.intervals import Overlap, overlap_of
from .people.place_checks import check_places, check_size, places_inside_radomes, with_known_tiers
from .people.places import PlaceAnalysis, analyze_place
from .people.positions import has_plan
from .perimeter import Perimeter
from .plan.results import SitePlan
from .public import PublicExposure, highest_public_exposure
from .remedies.search import RemedySearch
from .remedies.suggestions import limited_locations, remedies_for
from .rules.limits import ByTier
from .worksheet.rounding import round_up_distance

if TYPE_CHECKING:
    from .changes import Changes


@with_earlier_names
@dataclass(frozen=True)
class Analysis:
    """The results for one site. `analyze` returns it.

    Results that the compliance finding does not need, such as `remedies`, are calculated when they
    are first read.

    Attributes
    ----------
    site : Site
        The inputs, without any keys that do not apply to this kind of station.
    antennas : tuple of AntennaAnalysis
        One for each physical antenna in each of its bands.
    places : tuple of PlaceAnalysis
        One for each evaluation point, in the order of the site file.
    problems, advice : tuple of Problem
        The warnings, and the remarks that are less serious than warnings.
    verdict : Verdict
        The compliance finding, with its reasons and the required mitigation measures.
    overlap : Overlap or None
        The sum of the main beams. None unless several can transmit at once.
    plan : SitePlan or None
        The areas, buildings and zones. None if the site has no site plan.
    perimeter : Perimeter
        The boundary of the public ground, and the exposure beyond it.
    installations : mapping of int to Installation
        A terminal's installation conditions, by `AntennaAnalysis.design_id`.
    """

    site: Site
    antennas: tuple[AntennaAnalysis, ...]
    places: tuple[PlaceAnalysis, ...]
    problems: tuple[Problem, ...]
    verdict: Verdict
    overlap: Overlap | None
    advice: tuple[Problem, ...] = ()
    plan: SitePlan | None = None
    perimeter: Perimeter = field(kw_only=True, repr=False)
    installations: Mapping[int, Installation] = field(default_factory=dict, kw_only=True)
    remedy_search: RemedySearch = field(kw_only=True, repr=False, compare=False)

    @property
    def category(self) -> int:
        """The highest exposure category of 47 CFR 1.1307(b)(4) at the site, from 1 to 4."""
        return self.verdict.category

    @property
    def required_measures(self) -> tuple[str, ...]:
        """The keys under `mitigation` that the site requires."""
        return self.verdict.required_measures

    @property
    def missing_measures(self) -> tuple[str, ...]:
        """The required keys under `mitigation` that the site file does not set."""
        return self.verdict.missing_measures

    @property
    def ready_to_file(self) -> bool:
        """Whether the exhibit may state that the station complies."""
        return self.verdict.ready_to_file

    @property
    def separation(self) -> Separation | None:
        """The separation distances of a mobile device, or None for any other station."""
        return self.verdict.separation

    @property
    def ground_safe_distance_m(self) -> float | None:
        """The compliance distance at ground level, or None if an antenna has no mounting height."""
        return self.perimeter.safe_distance_m

    @property
    def beam_safe_distance_m(self) -> ByTier[float]:
        """The compliance distances on the main beam axis, with several beams summed on one axis."""
        if self.overlap:
            return self.overlap.safe_distance_m
        own = [antenna.levels.governing_safe_distance_m for antenna in self.antennas]
        return ByTier.of(lambda tier: max(distances[tier] for distances in own))

    @cached_property
    def rests_on_arc(self) -> bool:
        """Whether compliance depends on the minimum elevation angle following the satellite arc."""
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
        """The perimeter once a terminal is mounted out of reach, if it relies on that."""
        is_mounted = self.verdict.access_control == "mounted_out_of_reach"
        return self.perimeter.as_installed(self.installations) if is_mounted else self.perimeter

    @property
    def setback_m(self) -> float | None:
        """The shortest distance from the public ground to an antenna."""
        if self.separation:
            return self.separation.labeled_m
        shuts_off = self.verdict.access_control == "auto_shutoff" and self.perimeter.is_stated
        return 0.0 if shuts_off else self.installed.setback_m

    @property
    def needs_remedy(self) -> bool:
        """Whether any location exceeds its limit. This does not start the search for remedies."""
        return bool(self.remedy_search.failing)

    @cached_property
    def remedies(self) -> tuple[Remedy, ...]:
        """The changes that would each bring the whole site within its limits."""
        return tuple(remedies_for(self.remedy_search, self.perimeter))

    def remedy_advice(self) -> tuple[Problem, ...]:
        """The remedies as advice. They need a search, so other advice can be shown before them."""
        if not self.reports_remedies:
            return ()
        return (self.site.origin.locate(advice(options(self.remedies))),)

    @property
    def reports_remedies(self) -> bool:
        """Whether to report remedies. "There is none" requires every location to be evaluated."""
        return self.needs_remedy and bool(self.remedies or not self.remedy_search.unevaluated)

    @cached_property
    def required_distance_m(self) -> float:
        """The distance that `restricted_access` must cover, or 0 if there is a barrier or fence."""
        is_relied_on = self.verdict.access_control == "restricted_access"
        return required_distance_m(self.perimeter, self.overlap) if is_relied_on else 0.0

    @cached_property
    def restricted_radius_m(self) -> float:
        """The distance from an antenna's center, outside its beam, that needs restricted access.

        It is 0 if the site has a barrier or a fence, or does not rely on restricted access.
        """
        if not (self.perimeter.is_stated and "restricted_access" in self.required_measures):
            return 0.0
        return distance_outside_beam_m(self.perimeter, self.overlap)

    @cached_property
    def public_level(self) -> PublicExposure | None:
        """The highest exposure in publicly accessible areas, or None if it cannot be stated."""
        if self.separation:
            return None
        return highest_public_exposure(self.installed, self.places, self.overlap, self.verdict)

    @cached_property
    def changes(self) -> "Changes | None":
        """The differences from the previous version, or None if the site names none."""
        if self.site.previous is None:
            return None
        from .changes import changes_of  # few stations need these modules

        return changes_of(self)

    @cached_property
    def without_proposed(self) -> "Analysis | None":
        """The analysis without the proposed antennas, or None if all or none are proposed."""
        others = tuple(each for each in self.site.antennas if each.status != "proposed")
        if len(others) in (0, len(self.site.antennas)):
            return None
        return analyze(self.site.model_copy(update={"antennas": others, "previous": None}))


@with_earlier_names
@dataclass(frozen=True)
class Review:
    """The outcome of checking one site, which may have errors. `review` returns it.

    Attributes
    ----------
    load_result : LoadResult
        The site as it was read.
    analysis : Analysis or None
        None if any of `problems` is an error.
    problems : tuple of Problem
        The errors and the warnings.
    """

    load_result: LoadResult
    analysis: Analysis | None
    problems: tuple[Problem, ...]

    @property
    def advice(self) -> tuple[Problem, ...]:
        """The analysis's advice, and a reminder of any required distance, which takes a search."""
        if not (analysis := self.analysis):
            return self.load_result.origin.advice
        site, more = analysis.site, []
        if analysis.verdict.declared.restricted_access and analysis.required_distance_m:
            reminder = room_for_distance(
                round_up_distance(analysis.required_distance_m, site.digits)
            )
            more.append(advice(reminder, "mitigation.restricted_access"))
        if (changes := analysis.changes) and not (changes.inputs or changes.previous.corrections):
            more.append(advice(unchanged(), "previous"))
        return (*analysis.advice, *map(site.origin.locate, more))

    def remedy_advice(self) -> tuple[Problem, ...]:
        return self.analysis.remedy_advice() if self.analysis else ()


def analyze(site: Site) -> Analysis:
    """Calculate the RF exposure around a site, and decide whether it complies.

    Parameters
    ----------
    site : Site
        The validated inputs, for example from `load_sites`.

    Returns
    -------
    Analysis
        The results. A station that exceeds a limit is not an error: see `Analysis.ready_to_file`.

    Raises
    ------
    SiteError
        If the inputs contradict each other. It lists every problem that was found.

    References
    ----------
    OET Bulletin 65, Edition 97-01, for the power densities; 47 CFR 1.1310(e)(1) for the MPE limits;
    47 CFR 1.1307(b) for the categories and the summing of sources.
    """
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
    # The locations refer to the remedy search, which needs them all, so it gets them through a
    # function.
    search: RemedySearch = RemedySearch(antennas, lambda: limited_locations(places, perimeter))
    places = [
        analyze_place(site, n + 1, antennas, search.remedy_at) for n in range(len(site.places))
    ]
    plan = survey.survey(site, antennas).with_remedies(search.remedy_at) if wants_plan else None
    perimeter = Perimeter(site, antennas, plan, find_remedy=search.remedy_at)
    overlap = overlap_of(antennas)
    installations = installations_of(site, antennas, overlap)
    verdict = assess_compliance(perimeter, overlap, places, installations)
    antennas = with_uncertain_sums(site, antennas, [*places, *(plan.limited if plan else ())])
    problems += places_inside_radomes(places)
    problems = site_problems(perimeter, antennas, places, verdict, problems)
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
    """Analyze a site that may have errors, and return its problems instead of raising them.

    Parameters
    ----------
    load_result : LoadResult
        One site as `read_sites` returns it.

    Returns
    -------
    Review
    """
    try:
        return _review(load_result)
    except Exception as cause:  # a bug that one site meets must not stop the other sites
        return failed_review(load_result, cause)


def failed_review(load_result: LoadResult, cause: Exception) -> Review:
    """The review of a site on which rfreport itself failed."""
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
