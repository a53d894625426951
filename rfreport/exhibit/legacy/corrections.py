"""The tests and sentences of the first release's templates that would now print something false.

The list is closed: what later releases lack belongs in `gaps`.
"""

from collections.abc import Callable
from typing import NamedTuple

from ...hazard import Analysis


class Correction(NamedTuple):
    """No replacement adds a line, so that an error still names the user's own."""

    old: str
    new: str
    matters: Callable[[Analysis], bool]  # whether a station would be misdescribed without it


def _has_unlisted_levels(analysis: Analysis) -> bool:
    return any(each.levels.unknown_feed or each.levels.conservative for each in analysis.antennas)


def _has_two_readings(analysis: Analysis) -> bool:
    return any(each.levels.conservative for each in analysis.antennas)


def _has_compact(analysis: Analysis) -> bool:
    return any(each.inputs.type == "compact" for each in analysis.antennas)


def _has_top_height(analysis: Analysis) -> bool:
    return any(each.inputs.top_height_m is not None for each in analysis.antennas)


def _has_several(analysis: Analysis) -> bool:
    return analysis.overlap is not None


def _has_denial(analysis: Analysis) -> bool:
    return analysis.verdict.declared != analysis.site.mitigation


def _has_places(analysis: Analysis) -> bool:
    return bool(analysis.places)


def _has_placed_places(analysis: Analysis) -> bool:
    return any(place.position_m for place in analysis.places)


def _always(analysis: Analysis) -> bool:
    return True


_JUDGED = Correction("levels.regions.values()", "levels.accessible_regions", _has_unlisted_levels)
_BOTTOM_EDGE = "antenna.ground.mount.bottom_edge_m"  # which top_height gives too
_IF_IN_DOUBT = Correction(
    "antenna.levels.safe_distance_m",
    "(antenna.levels.governing_safe_distance_m if antenna.uncertain_findings"
    " else antenna.levels.safe_distance_m)",
    _has_two_readings,
)
_CORRECTIONS: dict[str, tuple[Correction, ...]] = {
    "conclusion.html": (
        _JUDGED,
        Correction(
            "measures = site.mitigation", "measures = analysis.verdict.declared", _has_denial
        ),
        Correction(
            "{% if not both and not general %}",
            "{% if not both and not general and not antenna.levels.beam %}From 20&nbsp;cm outward, "
            "the level is within both limits.{% elif not both and not general %}",
            _has_compact,
        ),
        Correction(
            "so the sum of their levels was not evaluated",
            "so their sum at a place was not found",
            _has_several,
        ),
    ),
    "controls.html": (_JUDGED,),
    "parts.html": (
        _IF_IN_DOUBT,
        Correction("antenna.given.bottom_edge_height_m", _BOTTOM_EDGE, _has_top_height),
    ),
    "summary.html": (_IF_IN_DOUBT,),
    "ground.html": (
        Correction("given.bottom_edge_height_m", _BOTTOM_EDGE, _has_top_height),
        Correction(
            "not antenna.levels.beam_exceeds or ground.safe_distance_m == 0",
            "not ground.compliance_distance_m",
            _has_several,
        ),
        Correction(
            "{% if not antenna.levels.beam_exceeds %}",
            "{% if not antenna.levels.beam_exceeds and (antenna.given.count == 1"
            " or not ground.compliance_distance_m) %}",
            _has_several,
        ),
    ),
    "overview.html": (Correction('".html": "HTML"}', '".html": "HTML", ".kml": "KML"}', _always),),
    "places.html": (
        Correction(
            '{% if antennas | selectattr("levels.beam") | list %}',
            '{% if view.has_placed_places %}{% elif antennas | selectattr("levels.beam") | list %}',
            _has_placed_places,
        ),
        Correction(
            "{% if several %}Its distance",
            "{% if several and not view.has_placed_places %}Its distance",
            _has_placed_places,
        ),
    ),
    "regions.html": (
        Correction(
            "Power density limits do not apply closer than 20&nbsp;cm, which is not evaluated.",
            "The first 20&nbsp;cm were not evaluated.",
            _has_compact,
        ),
    ),
    "calculations.html": (
        Correction(
            "fmt.given(place.given.distance_m)", "fmt.given(share.point.distance_m)", _has_places
        ),
        Correction(
            "fmt.given(place.given.height_m)", "fmt.given(share.point.height_m)", _has_places
        ),
        Correction(
            "the height of the head and", "the height of the body’s worst point and", _has_places
        ),
    ),
    "signs.html": (
        _JUDGED,
        Correction("levels.safe_distance_m", "levels.governing_safe_distance_m", _has_two_readings),
        Correction(
            "{{ leads[category] }}",
            "{{ leads[category] if category > 1 or view.is_harmless else "
            "'Obey all postings and boundaries near this antenna.' }}",
            _always,
        ),
    ),
}


def corrected(name: str, source: str) -> str:
    for correction in _CORRECTIONS.get(name, ()):
        source = source.replace(correction.old, correction.new)
    return source


def misses_a_correction(name: str, source: str, analysis: Analysis) -> bool:
    """Where the user reworded what would be replaced, the false sentence may still be there."""
    return any(
        each.old not in source and each.matters(analysis) for each in _CORRECTIONS.get(name, ())
    )
