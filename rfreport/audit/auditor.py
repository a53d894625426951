"""Audit every site file, fleet sheet and old exhibit among some paths."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from itertools import chain
from pathlib import Path
from typing import Any

from ..hazard import Review, review
from ..hazard.analysis import failed_review
from ..hazard.antenna.groups import by_entry
from ..json_output.site import site_data
from ..messages import Message
from ..messages.importing import (
    figure_changed,
    page_count_changed,
    result_not_found,
    result_not_usable,
)
from ..messages.reading import (
    annotations_not_read,
    density_not_read,
    for_antenna,
    page_not_read,
    picture_not_read,
)
from ..sites import LoadResult, Position, Problem, SiteError, loading
from ..sites.file_types import WORKBOOKS
from ..sites.sources import PathLike, find_files
from ..sites.yaml.extends import SharedFiles
from .as_read import as_read
from .compare import Comparison, compare_filed
from .documents import lines as documents
from .importer import import_exhibit

# These problems concern filing a new exhibit, or repeat what the comparisons show.
_NOT_THE_AUDITS_CONCERN = frozenset(
    {
        "not-ready-to-file",
        "sum-not-evaluated",
        "duty-cycle-window",
        "figures-disagree",
        "not-imported",
        "incomplete-import",
    }
)
_FAILING_CODES = ("conflicting-values", "wrong-verdict", "lost-decimal-point", "missing-input")


@dataclass(frozen=True)
class SiteAudit:
    """The result of auditing one station."""

    review: Review
    comparisons: tuple[list[Comparison], ...]  # a list for each antenna

    @property
    def figures(self) -> list[Comparison]:
        return [comparison for antenna in self.comparisons for comparison in antenna]

    def count(self, code: str) -> int:
        return sum(problem.code == code for problem in self.review.problems)

    @property
    def passed(self) -> bool:
        """Whether at least one figure was compared, all agree, and no result went unread."""
        unread = self.results_not_read + self.pages_not_read + self.pictures_not_read
        faults = unread + sum(map(self.count, _FAILING_CODES))
        faults += self.figures_edited + self.is_undone_by_edits
        return bool(self.figures) and all(figure.agrees for figure in self.figures) and not faults

    @property
    def figures_edited(self) -> int:
        """Changes to figures, such as a compliance distance, that the audit does not calculate."""
        return len(self._messages(figure_changed))

    @property
    def is_undone_by_edits(self) -> bool:
        """Whether the inputs were edited into those of a station that is not ready to file."""
        analysis = self.review.analysis
        return bool(self.count("edited-input") and analysis and not analysis.ready_to_file)

    @property
    def pages_not_read(self) -> int:
        """Includes pages that were added to an exhibit with stored inputs, which are never read."""
        unread = self._messages(page_not_read, annotations_not_read)
        pages = {each.parameters["page"] for each in unread}
        changes = (each.parameters for each in self._messages(page_count_changed))
        added = (
            each["found"] - int(each["built"]) for each in changes if each["built"].isdecimal()
        )
        return len(pages) + max([0, *added])

    @property
    def results_not_read(self) -> int:
        return len(self._messages(density_not_read, result_not_found, result_not_usable))

    @property
    def pictures_not_read(self) -> int:
        return len(self._messages(picture_not_read))

    def _messages(self, *wordings: Any) -> list[Message]:
        contents = filter(None, (problem.content for problem in self.review.problems))
        notes = (each.parameters["note"] if each.is_a(for_antenna) else each for each in contents)
        return [note for note in notes if note.is_a(*wordings)]

    def data(self) -> dict[str, Any]:
        """Return this station's entry in the output of `audit --json`."""
        data = site_data(self.review)
        data["passed"] = self.passed
        antennas = self.review.analysis.antennas if self.review.analysis else ()
        for entry, bands in zip(data["antennas"], by_entry(antennas), strict=True):
            found = [list(map(asdict, self.comparisons[band.number - 1])) for band in bands]
            for band_data, comparisons in zip(entry["bands"], found, strict=False):
                band_data["comparisons"] = comparisons
            entry["comparisons"] = list(chain(*found))
        return data


def audit_paths(paths: Iterable[PathLike]) -> Iterator[SiteAudit]:
    shared = SharedFiles()
    for found in find_files(paths, (*loading.SUFFIXES, *documents.SUFFIXES)):
        yield from (audit_of(review(load_result)) for load_result in _load_results(found, shared))


def audit_of(reviewed: Review) -> SiteAudit:
    problems = tuple(p for p in reviewed.problems if p.code not in _NOT_THE_AUDITS_CONCERN)
    antennas = reviewed.analysis.antennas if reviewed.analysis else ()
    # An entry's figures are compared once, however many positions it has.
    firsts = {band.number for band in chain(*by_entry(antennas))}
    try:
        comparisons = tuple(compare_filed(a) if a.number in firsts else [] for a in antennas)
    except Exception as cause:  # an internal error in one site must not end the audit
        return failed_audit(reviewed.load_result, cause)
    return SiteAudit(Review(reviewed.load_result, reviewed.analysis, problems), comparisons)


def failed_audit(load_result: LoadResult, cause: Exception) -> SiteAudit:
    return SiteAudit(failed_review(load_result, cause), ())


def _load_results(found: Path | Problem, shared: SharedFiles) -> Iterator[LoadResult]:
    if isinstance(found, Problem):
        yield loading.unreadable(found)
    elif found.suffix.lower() in loading.SUFFIXES and not is_exhibit_workbook(found):
        yield from loading.read_file(found, shared, as_read)
    else:
        try:
            yield import_exhibit(found).load_result
        except SiteError as failure:
            yield loading.unreadable(*failure.problems)
        except Exception as cause:  # an internal error in one exhibit must not end the audit
            yield loading.unexpected(cause, Position(str(found)))


def is_exhibit_workbook(path: Path) -> bool:
    """A workbook is a fleet sheet if it has a table of stations, and otherwise an exhibit."""
    if path.suffix.lower().lstrip(".") not in WORKBOOKS:
        return False
    first = next(loading.read_file(path, SharedFiles()), None)
    return bool(first and [problem.code for problem in first.problems] == ["no-sites"])
