"""An audit's findings in words, for the terminal and the app."""

from .auditor import SiteAudit
from .compare import Comparison
from .slips import LOST_POINT


def finding_text(comparison: Comparison) -> str:
    if comparison.computed is None:
        return "CANNOT CHECK: the inputs do not describe this part"
    changes = " and ".join(comparison.verdict_changes)
    if comparison.convention:
        effect = f", which changes the {changes} verdict" if changes else ""
        return (
            f"agrees by the older {comparison.convention}; the bulletin's 4P/A gives twice "
            f"this{effect}"
        )
    if comparison.cause == LOST_POINT:
        return f"DISAGREES as printed: {LOST_POINT}; check the original"
    if comparison.agrees:
        return f"agrees, but is on the other side of the {changes} limit" if changes else "agrees"
    parts = ["understates the hazard" if comparison.understates else "overstates the hazard"]
    if comparison.unit == "mW/cm2":
        parts.append(f"changes the {changes} verdict" if changes else "no verdict changes")
    return f"DISAGREES: {'; '.join([*parts, comparison.cause or 'no known cause'])}"


def verdict_text(audit: SiteAudit) -> str:
    if audit.review.analysis is None:
        return "could not be audited"
    figures = audit.figures
    checked = [figure for figure in figures if figure.computed is not None]
    wrong = [figure for figure in checked if not figure.agrees]
    counts = {
        "understating the hazard": sum(figure.understates for figure in wrong),
        "could not be checked": len(figures) - len(checked),
        "given twice with different values": audit.count("conflicting-values"),
        "contradicted by a printed verdict": audit.count("wrong-verdict"),
        "with a lost decimal point": audit.count("lost-decimal-point"),
        "levels not read": audit.levels_not_read,
        "other lines not read": audit.count("not-read") - audit.levels_not_read,
    }
    extras = [f"{count} {what}" for what, count in counts.items() if count]
    if wrong:
        main = f"{len(wrong)} of {len(checked)} figures disagree"
    elif audit.passed:
        main = f"all {len(checked)} figures agree"
    elif checked:
        main = f"NOT PASSED: {len(checked)} compared and found right"
    else:
        main = "NOT PASSED: no filed figures to compare"
    return ", ".join([main, *extras])
