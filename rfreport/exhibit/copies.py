"""Keeping templates that users copied out of an earlier release working, and truthful.

A copy knows nothing of what came after it. It is given the words and macros that it lacks, its
tests that would now print a false sentence are put right as it is loaded, and what it leaves unsaid
is added to the page.
"""

import re
from typing import Any

import jinja2
from jinja2.environment import TemplateModule

BUILT_IN_PREFIX = "built-in:/"
_LIBRARIES = ("words.html", "parts.html", "notices.html")

_JUDGED = ("levels.regions.values()", "levels.judged_regions")
_BOTTOM_EDGE = "antenna.ground.mount.bottom_edge_m"  # which top_height gives too
_IF_IN_DOUBT = (
    "antenna.levels.safe_distance_m",
    "(antenna.levels.governing_safe_distance_m if antenna.verdicts_in_doubt"
    " else antenna.levels.safe_distance_m)",
)
# Mostly code, which users seldom touch, so that a reworded sentence is covered too. None of this
# text stands in today's templates, and no replacement adds a line.
_CORRECTIONS: dict[str, tuple[tuple[str, str], ...]] = {
    "conclusion.html": (
        _JUDGED,
        ("measures = site.mitigation", "measures = analysis.verdict.declared"),
        (
            "{% if not both and not general %}",
            "{% if not both and not general and not antenna.levels.beam %}From 20&nbsp;cm outward, "
            "the level is within both limits.{% elif not both and not general %}",
        ),
        ("so the sum of their levels was not evaluated", "so their sum at a place was not found"),
    ),
    "controls.html": (_JUDGED,),
    "parts.html": (_IF_IN_DOUBT, ("antenna.given.bottom_edge_height_m", _BOTTOM_EDGE)),
    "summary.html": (_IF_IN_DOUBT,),
    "ground.html": (
        ("given.bottom_edge_height_m", _BOTTOM_EDGE),
        (
            "not antenna.levels.beam_exceeds or ground.safe_distance_m == 0",
            "not ground.over_within_m",
        ),
        (
            "{% if not antenna.levels.beam_exceeds %}",
            "{% if not antenna.levels.beam_exceeds and (antenna.given.count == 1"
            " or not ground.over_within_m) %}",
        ),
    ),
    "overview.html": (('".html": "HTML"}', '".html": "HTML", ".kml": "KML"}'),),
    "places.html": (
        (
            '{% if antennas | selectattr("levels.beam") | list %}',
            '{% if view.has_placed_places %}{% elif antennas | selectattr("levels.beam") | list %}',
        ),
        (
            "{% if several %}Its distance",
            "{% if several and not view.has_placed_places %}Its distance",
        ),
    ),
    "regions.html": (
        (
            "Power density limits do not apply closer than 20&nbsp;cm, which is not evaluated.",
            "The first 20&nbsp;cm were not evaluated.",
        ),
    ),
    "calculations.html": (
        ("fmt.given(place.given.distance_m)", "fmt.given(share.point.distance_m)"),
        ("fmt.given(place.given.height_m)", "fmt.given(share.point.height_m)"),
        ("the height of the head and", "the height of the body’s worst point and"),
    ),
    "signs.html": (
        _JUDGED,
        ("levels.safe_distance_m", "levels.governing_safe_distance_m"),
        (
            "{{ leads[category] }}",
            "{{ leads[category] if category > 1 or view.is_harmless else "
            "'Obey all postings and boundaries near this antenna.' }}",
        ),
    ),
}


def corrected(name: str, source: str) -> str:
    for old, new in _CORRECTIONS.get(name, ()):
        source = source.replace(old, new)
    return source


class CompletedTemplate(jinja2.Template):
    """A copy of words.html or parts.html takes each name and key that it lacks from ours."""

    def make_module(self, *arguments: Any, **options: Any) -> TemplateModule:
        module = super().make_module(*arguments, **options)
        if self.name in _LIBRARIES:
            ours = self.environment.get_template(BUILT_IN_PREFIX + self.name)
            vars(module).update(
                _filled(vars(module), vars(ours.make_module(*arguments, **options)))
            )
        return module


def _filled(theirs: Any, ours: Any) -> Any:
    if not (isinstance(theirs, dict) and isinstance(ours, dict)):
        return theirs
    return ours | {key: _filled(value, ours.get(key)) for key, value in theirs.items()}


def with_addition(html: str, addition: str) -> str:
    """Before the calculation sheet if it can be found, or else at the end."""
    found = re.search(r'<h2 class="(new-page|sheet)">|</body>|\Z', html, re.IGNORECASE)
    assert found
    return html[: found.start()] + addition + html[found.start() :]


def with_opening(html: str, opening: str) -> str:
    found = re.search(r"<body\b[^>]*>|\A(?!.*<body)", html, re.IGNORECASE | re.DOTALL)
    assert found
    return html[: found.end()] + opening + html[found.end() :]
