"""An analysis as HTML, the one source of both the PDF and the Word file."""

import re

from ..hazard import Analysis
from ..messages import templates as messages
from ..sites import Problem, Site
from ..sites.pictures import PICTURE_FIELDS
from ..sites.problems import error, warning
from .floats import with_floated_figures
from .fonts import missing_characters
from .numbering import with_numbers
from .pictures import picture_warnings, with_fitted_images
from .sections import exhibit_context, signs_context
from .sections.kml import kml_context
from .sections.not_ready import not_ready, with_reasons
from .sections.signs import LINE_TO_FILL_IN
from .sections.writer import Writer
from .templates import Document, RenderError, Templates
from .views.earth import kml_fault

_BLANK_LINES = re.compile(r"\n[ \n]+")


def exhibit_html(analysis: Analysis, templates: Templates) -> str:
    legacy = templates.legacy
    if legacy and legacy.serves("exhibit", analysis):
        return _finished(legacy.exhibit(analysis), templates)
    with templates.reporting_faults():
        context = exhibit_context(Writer(analysis, templates.statements))
    if templates.statements is not templates.built_in_statements:
        # The reasons share phrases, such as those for a location, with the rest of the exhibit.
        context["not_ready"] = not_ready(Writer(analysis, templates.built_in_statements))
    is_carried_over = legacy and legacy.is_edited("letterhead.html")
    context["older_letterhead"] = (
        legacy.letterhead(analysis) if legacy and is_carried_over else None
    )
    html = templates.render(f"exhibit_{analysis.site.layout}.html", context)
    html = with_reasons(html, context["not_ready"])
    html = with_floated_figures(html, analysis.site.paper)
    return _finished(with_numbers(html), templates)


def signs_html(analysis: Analysis, templates: Templates) -> str:
    legacy, contact = templates.legacy, analysis.site.contact or LINE_TO_FILL_IN
    if legacy and legacy.serves("signs", analysis):
        return _finished(legacy.signs(analysis, contact), templates)
    with templates.reporting_faults():
        context = signs_context(Writer(analysis, templates.statements), contact)
    return _finished(templates.render("signs_and_labels.html", context), templates)


def plan_kml(analysis: Analysis, templates: Templates) -> str:
    if fault := kml_fault(analysis.site):
        raise RenderError(analysis.site.origin.locate(error(fault)))
    if (legacy := templates.legacy) and legacy.serves("kml", analysis):
        kml = legacy.kml(analysis)
    else:
        with templates.reporting_faults():
            context = kml_context(Writer(analysis, templates.statements))
        kml = templates.render("site_plan.kml", context)
    return _BLANK_LINES.sub("\n", kml).lstrip()


def document_warnings(
    analysis: Analysis, templates: Templates, signs: bool, kml: bool
) -> list[Problem]:
    """The warnings about this station's documents that apply to every file format."""
    site, problems = analysis.site, list(templates.statements.problems)
    problems += picture_warnings(site, templates)
    if templates.legacy:
        wanted: dict[Document, bool] = {"exhibit": True, "signs": signs, "kml": kml}
        problems += templates.legacy.warnings(analysis, [each for each in wanted if wanted[each]])
    if reworded := templates.statements.reworded:
        writer = Writer(analysis, templates.built_in_statements)
        for name, at in reworded.items():
            if (variant := writer.variant_of(name)) not in reworded:
                problems.append(warning(messages.variant_not_reworded(name, variant), at=at))
    if signs and not site.contact:
        problems.append(site.origin.locate(warning(messages.sign_without_contact(), "contact")))
    return problems


def font_warnings(site: Site) -> list[Problem]:
    missing = missing_characters(repr(site.model_dump(warnings=False, exclude=PICTURE_FIELDS)))
    content = messages.missing_glyphs(" ".join(missing[:10]))
    return [site.origin.locate(warning(content))] if missing else []


def _finished(html: str, templates: Templates) -> str:
    html = _BLANK_LINES.sub("\n", html).lstrip()
    return with_fitted_images(html, templates) if re.search("(?i)<img", html) else html
