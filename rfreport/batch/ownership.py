"""Decide which source each file in an output folder belongs to, and report abandoned files."""

import html
import re
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..messages import building as say
from ..sites import Position, Problem
from ..sites.loading import is_sheet
from ..sites.problems import warning
from .folder import OutputFolder, is_same_file
from .names import safe_stem
from .outcome import Outcome
from .record import RecordEntry
from .targets import Target


def mark_taken(targets: Sequence[Target], folder: OutputFolder) -> None:
    """Fail each site whose output would replace another source's exhibit."""
    sources = {target.source for target in targets}
    for target in targets:
        for output in target.outputs if target.site and not target.clash else ():
            name = folder.recorded_name(output.name)
            entry = folder.built.get(name)
            if (
                entry
                and folder.exists(name)
                and _belongs_to_another(name, entry, target, folder, sources)
            ):
                source = str(folder.locate(entry.path)) if entry.path else None
                message = say.output_taken(name, str(folder.path), source)
                target.refuse(message)
                break


def _belongs_to_another(
    name: str, entry: RecordEntry, target: Target, folder: OutputFolder, sources: set[Path | None]
) -> bool:
    if entry.source == target.source_digest or entry.fingerprint.site == target.site_digest:
        return False
    earlier = folder.locate(entry.path) if entry.path else None
    if earlier and (is_same_file(earlier, target.source) or _takes_over(target, earlier, entry)):
        return False
    if earlier and earlier.exists() and earlier not in sources:
        return True
    # The earlier source is gone or no longer uses this name. If the station's name is the same, the
    # source has only moved.
    if entry.station is not None:
        return entry.station != target.load_result.name
    return not _title(folder.path / name).endswith(f": {target.load_result.name}")


def _takes_over(target: Target, earlier: Path, entry: RecordEntry) -> bool:
    """A station file takes over the outputs of its row, and gives them back when it is deleted."""
    if (mark := target.made_of_row) and is_sheet(earlier):
        return earlier.name == mark.sheet or (
            not mark.sheet and target.stem == safe_stem(mark.label)
        )
    label = target.load_result.id or target.load_result.name
    return entry.row == label and is_sheet(target.source or "") and not earlier.exists()


def _title(path: Path) -> str:
    """An older record does not name the station, but each exhibit's title does."""
    try:
        if path.suffix == ".pdf":
            from pypdf import PdfReader

            metadata = PdfReader(path).metadata
            return (metadata and metadata.title) or ""
        is_word = path.suffix == ".docx"
        data = zipfile.ZipFile(path).read("docProps/core.xml") if is_word else path.read_bytes()
    except Exception:  # a damaged file has no title, whichever library says so
        return ""
    found = re.search(r"<(?:dc:)?title>(.*?)</", data.decode(errors="replace"), re.DOTALL)
    return html.unescape(found[1]) if found else ""


def leftover_warnings(
    targets: Sequence[Target],
    outcomes: Sequence[Outcome],
    written: Sequence[Path],
    folder: OutputFolder,
) -> Iterator[Problem]:
    """Warn of files of removed or renamed sites, and of outdated overviews and combined PDFs."""
    claimed = {name for target in targets for name in target.possible_names}
    unread = {target.source_digest for target in targets if target.is_unreadable}
    digests = {target.source_digest for target in targets}
    sources = {target.source for target in targets}

    def is_orphan(name: str, entry: RecordEntry) -> bool:
        if not entry.source or name in claimed or entry.source in unread:
            return False
        earlier = folder.locate(entry.path) if entry.path else None
        is_gone = earlier is not None and (earlier in sources or not earlier.exists())
        return (is_gone or entry.source in digests) and folder.exists(name)

    orphans = [name for name, entry in folder.built.items() if is_orphan(name, entry)]
    if orphans:
        yield warning(say.orphaned_output(orphans), at=Position(str(folder.path)))

    failed = {
        name
        for target, outcome in zip(targets, outcomes, strict=True)
        if outcome.stale
        for name in target.possible_names
    }
    stale, fresh = failed | set(orphans), {folder.relative(path) for path in written}
    changed = any(outcome.status == "built" for outcome in outcomes)
    for name, entry in folder.built.items():
        if entry.source or name in fresh or not folder.exists(name):
            continue
        now = folder.contents(map(Path, entry.covers or ()))
        if changed if entry.covers is None else now != entry.covers or stale & now.keys():
            message = say.outdated_collection(name.lower().endswith(".pdf"))
            yield warning(message, at=Position(str(folder.path / name)))
