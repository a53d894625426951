"""What `rfreport audit` prints."""

from collections.abc import Sequence

from ..audit import Comparison
from ..audit.auditor import SiteAudit, audit_paths
from ..audit.slips import LOST_POINT
from ..hazard.worksheet.rounding import plain
from . import terminal


def run_audit(paths: Sequence[str], as_json: bool) -> bool:
    """Whether every exhibit passed."""
    log, summary = terminal.ProblemLog(), []
    sites = terminal.JsonSites() if as_json else None
    passed = True
    for audit in audit_paths(paths):
        passed &= audit.passed
        if sites:
            sites.add(audit.data())
        else:
            _show(audit)
            reading = audit.review.reading
            summary.append([reading.origin.position.source, reading.name or "", _verdict(audit)])
        log.show(audit.review.problems)
    if sites:
        sites.close()
    else:
        terminal.result("Summary")
        terminal.table(summary, indent=2)
    return passed


def _show(audit: SiteAudit) -> None:
    analysis = audit.review.analysis
    if analysis is None or not audit.figures:
        return
    for antenna, comparisons in zip(analysis.antennas, audit.comparisons, strict=True):
        if not comparisons:
            continue
        terminal.result(
            f"{analysis.site.name}, {antenna.name} ({analysis.site.origin.position.source})"
        )
        rows = [
            [
                c.field,
                plain(c.filed, 9),
                "none" if c.computed is None else plain(c.computed, 6),
                c.unit,
                _finding(c),
            ]
            for c in comparisons
        ]
        terminal.table(
            [["figure", "filed", "computed", "unit", "finding"], *rows], [1, 2], indent=2
        )
        if newly_over := [c.field for c in comparisons if c.passed_old_limit_only]:
            limit = plain(antenna.levels.limits_mw_cm2.general)
            terminal.result(
                f"  Filed within the old single limit of 5 mW/cm2, but over today's general "
                f"population limit of {limit} mW/cm2: {', '.join(newly_over)}."
            )
        terminal.result()


def _finding(comparison: Comparison) -> str:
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


def _verdict(audit: SiteAudit) -> str:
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
