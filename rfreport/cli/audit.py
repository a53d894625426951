"""What `rfreport audit` prints."""

from collections.abc import Sequence

from ..audit.auditor import SiteAudit, audit_paths, failed_audit
from ..audit.wording import finding_text, summary_text
from ..hazard.worksheet.rounding import plain
from ..messages.audit import passed_old_limit_only
from . import terminal


def run_audit(paths: Sequence[str], as_json: bool) -> bool:
    """Print each exhibit's comparisons, and return whether every exhibit passed."""
    log, summary = terminal.ProblemLog(), []
    sites = terminal.JsonSites() if as_json else None
    passed = True
    for audit in audit_paths(paths):
        try:
            _print(audit, sites)
        except BrokenPipeError:  # which is no fault of this station
            raise
        except Exception as cause:  # some results are only calculated when they are printed
            audit = failed_audit(audit.review.load_result, cause)
            _print(audit, sites)
        passed &= audit.passed
        if not sites:
            load_result = audit.review.load_result
            summary.append(
                [load_result.origin.position.source, load_result.name or "", summary_text(audit)]
            )
        log.show(audit.review.problems)
    if sites:
        sites.close()
    else:
        terminal.result("Summary")
        terminal.table(summary, indent=2)
    return passed


def _print(audit: SiteAudit, sites: terminal.JsonSites | None) -> None:
    if sites:
        sites.add(audit.data())
    else:
        with terminal.all_or_nothing():
            _show(audit)


def _show(audit: SiteAudit) -> None:
    analysis = audit.review.analysis
    if analysis is None or not audit.figures:
        return
    for antenna, comparisons in zip(analysis.antennas, audit.comparisons, strict=True):
        if not comparisons:
            continue
        source = analysis.site.origin.position.source
        terminal.result(f"{analysis.site.name}, {antenna.name_with_band} ({source})")
        rows = [
            [
                c.field,
                plain(c.filed, 9),
                "none" if c.computed is None else plain(c.computed, 6),
                c.unit,
                finding_text(c),
            ]
            for c in comparisons
        ]
        terminal.table(
            [["figure", "filed", "computed", "unit", "finding"], *rows], [1, 2], indent=2
        )
        if newly_over := [c.field for c in comparisons if c.passed_old_limit_only]:
            limit = plain(antenna.levels.limits_mw_cm2.general)
            terminal.result(f"  {passed_old_limit_only(newly_over, limit)}")
        terminal.result()
