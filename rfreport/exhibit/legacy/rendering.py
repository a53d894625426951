"""Rendering with the frozen templates and the user's edited copies of them."""

from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any

import jinja2
from markupsafe import Markup

from ...hazard import Analysis
from ...hazard.antenna.field import CLOSEST_RANGE_M
from ...hazard.rules import part25
from ...messages import templates as messages
from ...sites.problems import Position, Problem, advice, warning
from ...version import __version__
from ..figures.axis import axis_figure
from ..figures.label import label_figure
from ..figures.plan import plan_figure
from ..figures.side import section_figure
from ..math_html import symbol_html
from ..numbers import Format
from ..pictures import site_picture
from ..running_heads import css_content
from ..steps import print_steps
from ..templates import BUILT_IN, Document, Templates, new_environment, read_text
from ..views.earth import Earth
from ..views.section import plain_section
from .completion import BUILT_IN_PREFIX, CompletedTemplate, with_addition, with_opening
from .corrections import corrected
from .coverage import newer_features
from .gaps import gap_in
from .origin import FIRST, Copy, identify
from .view import View

FROZEN = BUILT_IN / "legacy"
_CARRIED_OVER = frozenset({"letterhead.html", "exhibit.css", "advisory.svg"})
_OWN_FILES: dict[Document, tuple[str, ...]] = {
    "signs": ("signs.html", "card.html", "label.html"),
    "kml": ("plan.kml",),
    "overview": ("overview.html",),
}
_SHARED_FILES: dict[Document, tuple[str, ...]] = {
    "signs": ("words.html", "parts.html", "head.html"),
    "kml": ("words.html",),
    "overview": (),
}


class _Loader(jinja2.BaseLoader):
    def __init__(self, legacy: "LegacyTemplates", set_aside: frozenset[str]) -> None:
        self.legacy, self.set_aside = legacy, set_aside

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, None]:
        name = template.removeprefix(BUILT_IN_PREFIX)
        copy = self.legacy.copies.get(name)
        if copy and copy.is_edited and name == template and name not in self.set_aside:
            source = corrected(name, copy.source) if copy.release == FIRST else copy.source
            return source, str(self.legacy.templates.find(name)), None
        is_frozen = name in self.legacy.names
        path = FROZEN / name if is_frozen else self.legacy.templates.find(name)
        return read_text(path), str(path), None


class LegacyTemplates:
    """Decides, for each document of each station, whether the user's older wording is used."""

    def __init__(self, templates: Templates) -> None:
        self.templates = templates
        self.names = frozenset(path.name for path in FROZEN.iterdir())
        self._environments: dict[frozenset[str], jinja2.Environment] = {}

    @cached_property
    def copies(self) -> dict[str, Copy]:
        """The user's files that have the name of a frozen one."""
        return {
            name: identify(name, read_text(path), read_text(FROZEN / name))
            for name in sorted(self.names)
            if (path := self.templates.users_file(name))
        }

    def is_edited(self, name: str) -> bool:
        return name in self.copies and self.copies[name].is_edited

    def serves(self, document: Document, analysis: Analysis | None = None) -> bool:
        return any(not self._gap(name, analysis) for name in self._edited_in(document))

    def warnings(self, analysis: Analysis, documents: list[Document]) -> list[Problem]:
        """One for each edited copy that cannot be used for this station."""
        names = {name for document in documents for name in self._edited_in(document)}
        return [
            warning(messages.outdated_template(name, gap), at=self._position(name))
            for name in sorted(names)
            if (gap := self._gap(name, analysis))
        ]

    def advice(self) -> Iterator[Problem]:
        if names := [n for n in self.copies if self.is_edited(n) and n not in _CARRIED_OVER]:
            yield advice(messages.legacy_templates(tuple(names)), at=self._position(names[0]))

    def exhibit(self, analysis: Analysis) -> str:
        variables = _variables(analysis)
        html = self.render("exhibit.html", variables)
        # A user's template may be older than something that the exhibit must say.
        if unsaid := variables["view"].unsaid():
            addition = self.render("additions.html", variables | {"unsaid": unsaid})
            html = with_addition(html, addition)
            if "letterhead" in unsaid:
                html = with_opening(html, self.render("letterhead.html", variables))
        return html

    def letterhead(self, analysis: Analysis) -> Markup:
        """For today's templates, with the variables that exhibit.html used to set."""
        variables, environment = _variables(analysis), self._environment(frozenset())
        with self.templates.reporting_faults():
            libraries = {
                name: environment.get_template(f"{name}.html").make_module(variables)
                for name in ("words", "parts")
            }
        variables |= libraries | {
            "several": len(analysis.antennas) > 1,
            "full": analysis.site.layout == "full",
            "title": "RF Radiation Hazard Analysis",
        }
        return Markup(self.render("letterhead.html", variables))

    def signs(self, analysis: Analysis, contact: str) -> str:
        site = analysis.site
        if site.station_kind.is_attended:
            site = site.model_copy(update={"contact": contact})
        return self.render("signs.html", _variables(analysis) | {"site": site})

    def kml(self, analysis: Analysis) -> str:
        return self.render("plan.kml", _variables(analysis) | {"earth": Earth(analysis)})

    def render(self, name: str, variables: dict[str, Any]) -> str:
        analysis = variables.get("analysis")
        set_aside = frozenset(each for each in self.copies if self._gap(each, analysis))
        with self.templates.reporting_faults():
            return self._environment(set_aside).get_template(name).render(variables)

    def _edited_in(self, document: Document) -> list[str]:
        if document == "exhibit":
            names = self.names.difference(_CARRIED_OVER, *_OWN_FILES.values())
        else:
            names = frozenset((*_OWN_FILES[document], *_SHARED_FILES[document]))
        return [name for name in names if self.is_edited(name)]

    def _gap(self, name: str, analysis: Analysis | None) -> str | None:
        """What this copy could get wrong about the station, if anything."""
        if analysis is None or name in _CARRIED_OVER or not self.is_edited(name):
            return None
        return next(newer_features(analysis), None) or gap_in(name, self.copies[name], analysis)

    def _environment(self, set_aside: frozenset[str]) -> jinja2.Environment:
        if set_aside not in self._environments:
            environment = new_environment(_Loader(self, set_aside), sandboxed=True)
            environment.template_class = CompletedTemplate
            environment.extend(copies=self.copies)
            self._environments[set_aside] = environment
        return self._environments[set_aside]

    def _position(self, name: str) -> Position:
        return Position(str(self.templates.find(name)))


def _variables(analysis: Analysis) -> dict[str, Any]:
    fmt = Format(analysis.site.digits)
    return {
        "analysis": analysis,
        "site": analysis.site,
        "antennas": analysis.antennas,
        "places": analysis.places,
        "view": View(analysis, fmt),
        "fmt": fmt,
        "worked": partial(print_steps, fmt=fmt),
        "symbol": lambda text: Markup(symbol_html(Markup.escape(text))),
        "axis_figure": partial(axis_figure, fmt=fmt, tiers=analysis.site.tiers),
        "section_figure": partial(section_figure, fmt=fmt),
        "side_figure": lambda antenna, places, words, alt: section_figure(
            plain_section(antenna, places), words, alt, fmt
        ),
        "picture": partial(site_picture, analysis.site),
        "plan_figure": plan_figure,
        "css_content": css_content,
        "label_figure": partial(label_figure, fmt=fmt),
        "kind": analysis.site.station_kind,
        "tiers": analysis.site.tiers,
        "closest_range_m": CLOSEST_RANGE_M,
        "rules": {
            "elevation": part25.ELEVATION_RULE,
            "envelope": part25.ENVELOPE_RULE,
            "assessment": "47 CFR 1.1307(b)(5)(ii)",
        },
        "version": __version__,
    }
