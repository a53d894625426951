"""A whole site: its antennas, its places, and whether the declared measures are enough."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..sites import Problem, Reading, Site, SiteError
from ..sites.problems import has_errors, warning
from .antenna.analysis import AntennaAnalysis, analyze_antenna
from .antenna.crosschecks import check_inputs
from .people.place_checks import check_places, place_warnings
from .people.places import PlaceAnalysis, analyze_place
from .rules.limits import measures_for


@dataclass(frozen=True)
class Analysis:
    site: Site
    antennas: tuple[AntennaAnalysis, ...]
    places: tuple[PlaceAnalysis, ...]
    problems: tuple[Problem, ...] = ()  # warnings only

    @property
    def category(self) -> int:
        """The highest mitigation category of any region or place."""
        categories = [antenna.levels.category for antenna in self.antennas]
        return max(categories + [place.category for place in self.places])

    @property
    def required_measures(self) -> tuple[str, ...]:
        beam = any(antenna.levels.beam_exceeds for antenna in self.antennas)
        return measures_for(self.category) + (("beam_path_kept_clear",) if beam else ())

    @property
    def missing_measures(self) -> tuple[str, ...]:
        return tuple(
            key for key in self.required_measures if not getattr(self.site.mitigation, key)
        )

    @property
    def ready_to_file(self) -> bool:
        return not self.missing_measures and not any(place.exceeds for place in self.places)


@dataclass(frozen=True)
class Review:
    """A site as it was read, with its analysis unless one of `problems` is an error."""

    reading: Reading
    analysis: Analysis | None
    problems: tuple[Problem, ...]


def analyze(site: Site) -> Analysis:
    """Raises SiteError, with every problem, if the inputs contradict each other."""
    problems = list(site.origin.warnings)
    antennas = []
    for index in range(len(site.antennas)):
        antenna, found = analyze_antenna(site, index)
        antennas += [antenna] if antenna else []
        problems += [problem.under(f"antennas[{index}]") for problem in found]
    problems += check_places(site)
    if has_errors(problems):
        raise SiteError(*map(site.origin.locate, problems))
    places = [analyze_place(place, n, antennas) for n, place in enumerate(site.places, 1)]
    analysis = Analysis(site, tuple(antennas), tuple(places))
    problems += [problem for place in places for problem in place_warnings(place)]
    problems += _site_warnings(analysis)
    return replace(analysis, problems=tuple(map(site.origin.locate, problems)))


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


def _site_warnings(analysis: Analysis) -> Iterator[Problem]:
    if analysis.missing_measures:
        message = (
            "Not ready to file: the levels require measures that are not declared. Once they are "
            f"in place, set these to true under mitigation: {', '.join(analysis.missing_measures)}."
        )
        yield warning("not-ready-to-file", message, "mitigation")
    if analysis.category == 1 and not analysis.places:
        together = sum(
            antenna.given.count
            * antenna.levels.highest_mw_cm2
            / antenna.levels.limits_mw_cm2.general
            for antenna in analysis.antennas
        )
        if together > 1:
            message = (
                "Each antenna alone is within the limits, but where their fields overlap (as on a "
                "dual-band dish) the sum may not be. List the nearest spots under places."
            )
            yield warning("sum-not-evaluated", message, "antennas")
