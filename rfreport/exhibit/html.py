"""An analysis as HTML, the one source of both the PDF and the Word file."""

import re
from functools import partial
from html import unescape
from typing import Any

from markupsafe import Markup

from ..hazard import Analysis
from ..hazard.antenna.field import CLOSEST_RANGE_M
from ..hazard.rules import part25
from ..sites import Problem, Site
from ..sites.pictures import PICTURE_FIELDS
from ..sites.problems import error, warning
from ..version import __version__
from .copies.completion import with_addition, with_opening
from .figures.axis import axis_figure
from .figures.label import label_figure
from .figures.plan import plan_figure
from .figures.side import section_figure
from .fonts import missing_characters
from .math_html import symbol_html
from .numbers import Format
from .pictures import site_picture, with_fitted_images
from .steps import print_steps
from .templates import RenderError, Templates
from .views import View
from .views.earth import Earth, kml_fault
from .views.section import plain_section

_PAGE_FIELD = re.compile(r'<span data-field="(page|pages)">.*?</span>')
_BLANK_LINES = re.compile(r"\n[ \n]+")


def exhibit_html(analysis: Analysis, templates: Templates) -> str:
    variables = _variables(analysis)
    html = templates.render("exhibit.html", variables)
    # A user's template may be older than something that the exhibit must say.
    if unsaid := variables["view"].unsaid():
        addition = templates.render("additions.html", variables | {"unsaid": unsaid})
        html = with_addition(html, addition)
        if "letterhead" in unsaid:
            html = with_opening(html, templates.render("letterhead.html", variables))
    return _finished(html, templates)


def signs_html(analysis: Analysis, templates: Templates) -> str:
    if analysis.site.station_kind.is_attended and not analysis.site.contact:
        message = "A sign must say whom to call (47 CFR 1.1307(b)(4)). Add contact to the site."
        raise RenderError(analysis.site.origin.locate(error("missing-key", message, "contact")))
    return _finished(templates.render("signs.html", _variables(analysis)), templates)


def plan_kml(analysis: Analysis, templates: Templates) -> str:
    if fault := kml_fault(analysis.site):
        raise RenderError(analysis.site.origin.locate(error("no-kml", fault)))
    variables = _variables(analysis) | {"earth": Earth(analysis)}
    return _BLANK_LINES.sub("\n", templates.render("plan.kml", variables)).lstrip()


def font_warnings(site: Site) -> list[Problem]:
    missing = missing_characters(repr(site.model_dump(warnings=False, exclude=PICTURE_FIELDS)))
    message = (
        f"The PDF's font lacks {' '.join(missing[:10])}, so their look depends on this computer's "
        "fonts. Check that they print."
    )
    return [site.origin.locate(warning("missing-glyphs", message))] if missing else []


def _finished(html: str, templates: Templates) -> str:
    html = _BLANK_LINES.sub("\n", html).lstrip()
    return with_fitted_images(html, templates) if re.search("(?i)<img", html) else html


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
            "assessment": part25.ASSESSMENT_RULE,
        },
        "version": __version__,
    }


def css_content(fragment: str) -> Markup:
    """A running head's HTML as the value of CSS `content`, with its page fields as counters."""
    parts = []
    for index, part in enumerate(_PAGE_FIELD.split(" ".join(fragment.split()))):
        text = unescape(re.sub("<[^>]*>", "", part))
        escaped = re.sub(r"[^\w ]", lambda match: f"\\{ord(match[0]):06x} ", text)
        parts.append(f"counter({part})" if index % 2 else f'"{escaped}"')
    return Markup(" ".join(parts))
