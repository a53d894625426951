"""A whole site: its antennas, the people around them, and the verdict."""

from dataclasses import dataclass
from functools import cached_property

from ..sites import Problem, Reading, Site, SiteError
from ..sites.problems import has_errors, split_advice
from .antenna.analysis import AntennaAnalysis, analyze_antennas
from .antenna.crosschecks import check_inputs
from .people.clearance import safe_from_all
from .people.place_checks import check_places
from .people.places import PlaceAnalysis, analyze_place
from .people.positions import has_plan
from .people.stretches import Overlap, overlap_of
from .plan.results import SitePlan
from .sensitivity import duty_cycle_warnings, with_verdicts_in_doubt
from .site_checks import site_problems
from .verdict import Verdict, judge


@dataclass(frozen=True)
class Analysis:
    site: Site
    antennas: tuple[AntennaAnalysis, ...]
    places: tuple[PlaceAnalysis, ...]
    problems: tuple[Problem, ...]  # warnings only
    verdict: Verdict
    overlap: Overlap | None  # None for a single antenna
    advice: tuple[Problem, ...] = ()
    plan: SitePlan | None = None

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

    @cached_property
    def ground_safe_distance_m(self) -> float | None:
        """From every antenna, with all of them summed. None unless each has a height."""
        grounds = [
            (antenna.ground, antenna.given.count / antenna.levels.limits_w_m2.general)
            for antenna in self.antennas
            if antenna.ground
        ]
        if len(grounds) < len(self.antennas):
            return None
        return safe_from_all(grounds) if grounds[1:] else grounds[0][0].over_within_m


@dataclass(frozen=True)
class Review:
    """A site as it was read, with its analysis unless one of `problems` is an error."""

    reading: Reading
    analysis: Analysis | None
    problems: tuple[Problem, ...]

    @property
    def advice(self) -> tuple[Problem, ...]:
        return self.analysis.advice if self.analysis else self.reading.origin.advice


def analyze(site: Site) -> Analysis:
    """Raises SiteError, with every problem, if the inputs contradict each other."""
    antennas, found = analyze_antennas(site)
    problems = [*site.origin.warnings, *site.origin.advice, *found, *check_places(site)]
    wants_plan = has_plan(site) and all(antenna.ground for antenna in antennas)
    if wants_plan:
        from .plan import shapes, survey  # only a plan needs numpy and shapely

        problems += shapes.check_areas(site)
    if has_errors(problems):
        raise SiteError(*map(site.origin.locate, split_advice(problems)[0]))
    places = [analyze_place(site, n + 1, antennas) for n in range(len(site.places))]
    plan = survey.survey(site, antennas) if wants_plan else None
    totals = [*places, *(plan.judged if plan else ())]
    overlap = overlap_of(antennas)
    verdict = judge(site, antennas, overlap, places, plan)
    antennas = with_verdicts_in_doubt(antennas, totals)
    problems = site_problems(site, antennas, verdict, problems)
    problems += duty_cycle_warnings(antennas, totals)
    warnings, advice = split_advice(map(site.origin.locate, problems))
    return Analysis(site, tuple(antennas), tuple(places), warnings, verdict, overlap, advice, plan)


def review(reading: Reading) -> Review:
    """Like `analyze`, for a site that may be faulty: problems are returned, not raised."""
    if reading.site is None:
        crosschecks = [
            reading.origin.locate(problem.under(f"antennas[{index}]"))
            for index, antenna in reading.partial_antennas.items()
            for problem in check_inputs(antenna)
            if problem.severity == "error"
        ]
        return Review(reading, None, (*reading.problems, *crosschecks))
    try:
        analysis = analyze(reading.site)
    except SiteError as failure:
        return Review(reading, None, failure.problems)
    return Review(reading, analysis, analysis.problems)
