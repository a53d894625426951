"""The earlier version of a station, which the key `previous` names.

Reading it takes the loader, the hazard engine and the importer of exhibits, so this module stands
above those packages. They import it only when a site names a previous version.
"""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from .hazard import Analysis, analyze
from .messages import Message
from .messages import previous as messages
from .sites.files import is_outside
from .sites.loading import SUFFIXES, read_documents
from .sites.model import Site
from .sites.problems import WITHHOLDING_CODES, Problem, SiteError, error, has_errors, warning
from .sites.tree import Document, Node
from .sites.validate import LoadResult, validate
from .sites.yaml.extends import SharedFiles

# The comparison needs none of these, so the files that they name need not exist any more.
_UNUSED_KEYS = ("previous", "logo", "photos", "backdrop")
_EDIT_CODES = ("edited-exhibit",)


class Correction(NamedTuple):
    """A figure that the earlier exhibit printed, and that does not follow from its own inputs."""

    antenna_index: int
    quantity: str  # a key of `filed`
    filed: float
    corrected: float
    unit: str


@dataclass(frozen=True)
class PreviousVersion:
    path: str
    site: Site
    # False if it was read from the text of an exhibit: a value that it lacks is then unknown.
    is_whole: bool
    warnings: tuple[Problem, ...] = ()

    @cached_property
    def analysis(self) -> Analysis:
        return analyze(self.site)

    @cached_property
    def corrections(self) -> tuple[Correction, ...]:
        if not any(antenna.filed for antenna in self.site.antennas):
            return ()
        from .audit import compare_filed  # it would slow the start of `check`

        found = (
            Correction(antenna.entry_index, each.field, each.filed, each.computed, each.unit)
            for antenna in self.analysis.antennas
            for each in compare_filed(antenna)
            if each.computed is not None and not each.agrees
        )
        return tuple(dict.fromkeys(found))

    def __getstate__(self) -> dict[str, Any]:
        """An analysis cannot be sent to a worker process, which makes its own."""
        return {name: value for name, value in vars(self).items() if name != "analysis"}

    @property
    def sources(self) -> set[str]:
        """The files that it was read from."""
        return {self.path, *(at.source for at in self.site.origin.fields.values())}


def previous_version(site: Site) -> PreviousVersion | None:
    """Read the previous version on first use. Raises SiteError if it is missing or incomplete."""
    if site.previous is None:
        return None
    if site._previous is None or site._previous.path != site.previous:
        try:
            site._previous = _read(Path(site.previous), site)
        except SiteError as failure:
            raise SiteError(*map(site.origin.locate, failure.problems)) from None
    version: PreviousVersion = site._previous
    return version


def _read(path: Path, present: Site) -> PreviousVersion:
    if is_outside(path):
        raise _refusal(messages.outside_folder())
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on an overlong name)
        raise _refusal(messages.not_found(str(path)))
    try:
        load_results = _stations_in(path, present) if path.suffix.lower() in SUFFIXES else []
    except SiteError as failure:
        if [problem.code for problem in failure.problems] != ["no-sites"]:
            raise _unusable(path, failure.problems) from None
        load_results = []  # a workbook with no table of stations is an exhibit
    if not load_results:
        return _from_exhibit(path)
    load_result = _the_same_station(load_results, present, path)
    unread = [problem for problem in load_result.problems if problem.code in WITHHOLDING_CODES]
    if load_result.site is None or unread:
        raise _unusable(path, unread if load_result.site else load_result.problems)
    is_whole = not _is_unfinished_import(load_result.site)
    return _calculated(PreviousVersion(str(path), load_result.site, is_whole))


def _is_unfinished_import(site: Site) -> bool:
    """The importer reads no mitigation measures, so their absence does not mean there were none."""
    return any(antenna.filed for antenna in site.antennas) and not site.mitigation.model_fields_set


def _stations_in(path: Path, present: Site) -> list[LoadResult]:
    documents = [each for each, _ in read_documents(path, SharedFiles())]
    at = present.origin.position
    if at.source and Path(at.source).resolve() == path.resolve():
        documents = [each for each in documents if each.root.position.line != at.line]
        if not documents:
            raise _refusal(messages.names_itself())
    return [validate(without_files(each), None) for each in documents]


def without_files(document: Document) -> Document:
    """Remove the keys that name other files."""
    root = document.root
    if not isinstance(root.value, dict):
        return document
    kept = {key: node for key, node in root.value.items() if key not in _UNUSED_KEYS}
    return replace(document, root=Node(kept, root.position))


def _the_same_station(load_results: Sequence[LoadResult], present: Site, path: Path) -> LoadResult:
    if len(load_results) == 1:
        return load_results[0]
    for key in ("id", "name"):
        wanted = getattr(present, key)
        same = [each for each in load_results if wanted and getattr(each, key) == wanted]
        if len(same) == 1:
            return same[0]
    raise _refusal(messages.which_station(path.name, len(load_results)))


def _from_exhibit(path: Path) -> PreviousVersion:
    from .audit import import_exhibit  # it would slow the start of `check`

    try:
        imported = import_exhibit(path)
    except SiteError as failure:
        raise _unusable(path, failure.problems) from None
    site = imported.load_result.site
    if site is None or not imported.is_complete:
        faults = [each for each in imported.problems if each.code != "incomplete-import"]
        first = next((each for each in faults if each.severity == "error"), None)
        reason = (first or (faults or imported.problems)[0]).as_message()
        raise _refusal(messages.exhibit_incomplete(path.name, reason))
    edits = [each for each in imported.problems if each.code in _EDIT_CODES]
    warnings = [
        warning(messages.exhibit_was_edited(path.name, e.as_message()), "previous") for e in edits
    ]
    return _calculated(PreviousVersion(str(path), site, imported.has_all_inputs, tuple(warnings)))


def _calculated(version: PreviousVersion) -> PreviousVersion:
    """Raises SiteError if the earlier inputs cannot be calculated."""
    try:
        _ = version.analysis
    except SiteError as failure:
        raise _unusable(Path(version.path), failure.problems) from None
    return version


def _unusable(path: Path, problems: Sequence[Problem]) -> SiteError:
    """Report the first problem of the earlier version at the key `previous`."""
    first = next((each for each in problems if has_errors([each])), problems[0])
    where = ", ".join(filter(None, [str(first.position or path.name), first.field]))
    return _refusal(messages.unusable(where, first.as_message()))


def _refusal(content: Message) -> SiteError:
    return SiteError(error(content, "previous"))
