"""Choose the message that describes a comparison, or that sums up an audit."""

from ..messages import audit as words
from .auditor import SiteAudit
from .compare import Comparison
from .known_errors import LOST_POINT


def finding_text(comparison: Comparison) -> str:
    tiers = comparison.verdict_changes
    if comparison.computed is None:
        finding = words.cannot_be_checked()
    elif comparison.convention:
        finding = words.agrees_by_convention(comparison.convention, tiers)
    elif comparison.cause == LOST_POINT:
        finding = words.misprinted()
    elif comparison.agrees:
        finding = words.figure_agrees(tiers)
    else:
        limited = tiers if comparison.unit == "mW/cm2" else None
        finding = words.figure_disagrees(comparison.understates, limited, comparison.cause)
    return finding.text()


def summary_text(audit: SiteAudit) -> str:
    if audit.review.analysis is None:
        return words.not_audited().text()
    figures = audit.figures
    checked = [figure for figure in figures if figure.computed is not None]
    wrong = [figure for figure in checked if not figure.agrees]
    counts = {
        "understating": sum(figure.understates for figure in wrong),
        "unchecked": len(figures) - len(checked),
        "conflicting": audit.count("conflicting-values"),
        "contradicted": audit.count("wrong-verdict"),
        "lost_points": audit.count("lost-decimal-point"),
        "inputs_missing": audit.count("missing-input"),
        "figures_edited": audit.figures_edited,
        "undone_by_edits": audit.count("edited-input") * audit.is_undone_by_edits,
        "pages_not_read": audit.pages_not_read,
        "pictures_not_read": audit.pictures_not_read,
        "figures_not_read": audit.results_not_read,
        "lines_not_read": audit.count("not-read") - audit.results_not_read,
    }
    return words.audit_summary(audit.passed, len(checked), len(wrong), counts).text()
