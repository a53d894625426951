"""Load the sites in files and folders. The app and every command do so through `read_entries`."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ..messages import Message
from ..messages import input_files as messages
from ..messages.building import internal_error
from .files import refusal
from .firm import firm_defaults
from .model import Site
from .problems import Origin, Position, Problem, SiteError, advice, error, has_errors
from .row_links import MADE_OF_ROW, RowLink, SiteAt, link_rows, mark_text
from .scanning import previous_versions
from .sources import PathLike, as_list, find_files
from .tree import Document
from .validate import LoadResult, validate
from .yaml.extends import SharedFiles
from .yaml.reader import read_yaml

YAML_SUFFIXES = (".yaml", ".yml")
SHEET_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods")
SUFFIXES = (*YAML_SUFFIXES, *SHEET_SUFFIXES)
_OTHER_WORKBOOKS = (".xls", ".ods")


@dataclass(frozen=True)
class Entry:
    """A site as it was loaded, and its relation to the other files."""

    load_result: LoadResult
    number: int = 0  # its index among the sites of its file
    link: RowLink | None = None  # between a sheet's row and the station file made from it
    is_superseded: bool = False  # a row that a station file replaces: it is listed, but not built


def load_sites(paths: PathLike | Iterable[PathLike]) -> list[Site]:
    """Read and validate every site in the given files, folders and patterns.

    Parameters
    ----------
    paths : path-like or iterable of path-like
        Site files (.yaml, .yml), fleet sheets (.csv, .tsv, .xlsx, .xls, .ods), folders, or glob
        patterns. Folders are searched recursively, skipping names that begin with "_", "." or
        "~$".

    Returns
    -------
    list of Site
        The sites in the order of `paths`, and by file name within a folder. Warnings from reading
        a site are in its ``origin.warnings``.

    Raises
    ------
    SiteError
        If any file or site has an error. Its ``problems`` are those of all the files.

    Examples
    --------
    >>> [site] = load_sites("site_configs/ku_news_truck.yaml")
    >>> site.antennas[0].diameter_m
    1.8
    """
    load_results = list(read_sites(paths))
    problems = dict.fromkeys(
        problem for load_result in load_results for problem in load_result.problems
    )
    if has_errors(problems):
        raise SiteError(*problems)
    return [load_result.site for load_result in load_results if load_result.site]


def read_sites(paths: PathLike | Iterable[PathLike]) -> Iterator[LoadResult]:
    """Yield a result for each site, valid or not. An unreadable file gives one result."""
    return (entry.load_result for entry in read_entries(paths) if not entry.is_superseded)


def read_entries(paths: PathLike | Iterable[PathLike]) -> Iterator[Entry]:
    """Like `read_sites`, but also with the rows that station files have superseded."""
    shared, named = SharedFiles(), dict.fromkeys(map(Path, as_list(paths)))
    files = list(find_files(named, SUFFIXES))
    skipped = _skipped_files([each for each in files if isinstance(each, Path)], named, shared)
    notes = [advice(why, at=Position(str(path))) for path, why in skipped.items()]
    if notes and len(notes) == len(files):
        yield Entry(unreadable(*(replace(note, severity="error") for note in notes)))
    files = [each for each in files if each not in skipped]
    readable = [each for each in files if isinstance(each, Path)]
    sheets = [path for path in readable if is_sheet(path)]
    links = link_rows([p for p in readable if not is_sheet(p)], sheets, read_documents, shared)
    for found in files:
        for entry in _entries_in(found, shared, links):
            if notes and not entry.is_superseded:  # they are reported with the first site
                advised = (*entry.load_result.origin.advice, *notes)
                entry, notes = (
                    replace(entry, load_result=_with_origin(entry.load_result, advice=advised)),
                    [],
                )
            yield entry


def is_sheet(path: PathLike) -> bool:
    return Path(path).suffix.lower() in SHEET_SUFFIXES


def _entries_in(
    found: Path | Problem, shared: SharedFiles, links: Mapping[SiteAt, RowLink]
) -> Iterator[Entry]:
    if isinstance(found, Problem):
        yield Entry(unreadable(found))
        return
    for number, load_result in enumerate(read_file(found, shared)):
        link = links.get((found, number)) if links else None
        is_superseded = link is not None and link.sheet == found
        if link and link.is_disputed and not is_superseded:
            load_result = _with_row_conflict(load_result, link)
        yield Entry(load_result, number, link, is_superseded)


def _with_row_conflict(load_result: LoadResult, link: RowLink) -> LoadResult:
    """Refuse a station file whose row has changed: only the user knows which is up to date."""
    if link.mark:
        message = messages.row_changed(link.sheet.name, MADE_OF_ROW, str(link.mark))
    else:
        message = messages.row_gone(link.sheet.name, MADE_OF_ROW)
    at = load_result.origin.fields.get(MADE_OF_ROW, load_result.origin.position)
    return replace(load_result, site=None, problems=(error(message, at=at), *load_result.problems))


def _skipped_files(
    files: Sequence[Path], named: Collection[Path], shared: SharedFiles
) -> dict[Path, Message]:
    """Return the files that a folder or a pattern matched but that are not built, with reasons."""
    unnamed = {path for path in files if path not in named}
    reasons = {path: _reason_to_skip_workbook(path, shared) for path in files if path in unnamed}
    if unnamed and len(rest := [path for path in files if not reasons.get(path)]) > 1:
        for path, later in previous_versions(rest, read_documents, shared).items():
            reasons[path] = messages.only_a_previous_version(later.name)
    return {path: reason for path, reason in reasons.items() if reason and path in unnamed}


def _reason_to_skip_workbook(path: Path, shared: SharedFiles) -> Message | None:
    """An .xls or .ods file is skipped if it lists no stations, or has a copy in another format."""
    if path.suffix.lower() not in _OTHER_WORKBOOKS:
        return None
    for suffix in (".xlsx", ".csv", ".tsv"):
        if path.with_suffix(suffix).exists():
            return messages.copy_read_instead(path.with_suffix(suffix).name)
    first = next(read_file(path, shared))
    return None if first.origin.fields else messages.file_skipped(first.problems[0].as_message())


def _with_origin(load_result: LoadResult, **changes: Any) -> LoadResult:
    origin = replace(load_result.origin, **changes)
    site = load_result.site and load_result.site.model_copy(update={"origin": origin})
    return replace(load_result, origin=origin, site=site)


def read_file(
    path: Path, shared: SharedFiles, choose: Callable[[Document], Document] = lambda whole: whole
) -> Iterator[LoadResult]:
    """Yield a result for each site in one file. `choose` selects the part of its tree to read."""
    try:
        for document, stem in read_documents(path, shared):
            load_result = _validated(choose(document), stem)
            yield (
                _with_origin(load_result, made_of_row=mark)
                if (mark := mark_text(document))
                else load_result
            )
    except SiteError as failure:
        yield unreadable(*failure.problems)
    except Exception as cause:  # a bug that one file triggers must not stop the other files
        yield unexpected(cause, Position(str(path)))


def _validated(document: Document, stem: str | None) -> LoadResult:
    try:
        return validate(document, stem)
    except Exception as cause:  # a bug that one site triggers must not stop the other sites
        failed = unexpected(cause, document.root.position)
        return replace(failed, name=document.root.text_at("name"), id=document.root.text_at("id"))


def unexpected(cause: Exception, at: Position) -> LoadResult:
    return unreadable(error(internal_error(repr(cause)), at=at))


def read_documents(path: Path, shared: SharedFiles) -> Iterator[tuple[Document, str | None]]:
    """Yield each site's tree, with the file's stem if the file holds only that site."""
    firm = firm_defaults(path, shared)
    return ((firm.under(document), stem) for document, stem in _own_documents(path, shared))


def _own_documents(path: Path, shared: SharedFiles) -> Iterator[tuple[Document, str | None]]:
    suffix = path.suffix.lower()
    if suffix in YAML_SUFFIXES:
        if not (documents := read_yaml(path)):
            raise refusal(path, messages.empty_file())
        for document in documents:
            document.root = shared.resolve(document.root, document.problems)
            yield document, path.stem if len(documents) == 1 else None
    elif suffix in SUFFIXES:
        # These are imported late, so that they do not slow the reading of a YAML file.
        from .sheets.cells import read_csv, read_xlsx
        from .sheets.fleet import read_fleet
        from .sheets.heading_map import read_heading_map
        from .sheets.workbooks import read_ods, read_xls

        read = {".xls": read_xls, ".ods": read_ods, ".xlsx": read_xlsx}.get(suffix)
        heading_map = read_heading_map(path.parent)
        grids = read(path) if read else [read_csv(path, heading_map)]
        for grid in grids or ():
            grid.heading_map = heading_map
        for document in read_fleet(path, grids, shared) if grids is not None else []:
            yield document, None
    else:
        raise refusal(path, messages.unknown_file_type(SUFFIXES))


def unreadable(*problems: Problem) -> LoadResult:
    position = problems[0].position or Position("")
    return LoadResult(Origin(position, Path(position.source).stem), problems)
