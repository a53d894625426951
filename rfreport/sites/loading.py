"""Files in, sites out."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from ..messages import Message
from ..messages import input_files as messages
from ..messages.building import internal_error
from .files import refusal
from .model import Site
from .problems import Origin, Position, Problem, SiteError, advice, error, has_errors
from .sources import PathLike, as_list, find_files
from .tree import Document
from .validate import Reading, validate
from .yaml.extends import SharedFiles
from .yaml.reader import read_yaml

YAML_SUFFIXES = (".yaml", ".yml")
SUFFIXES = (*YAML_SUFFIXES, ".csv", ".tsv", ".xlsx", ".xls", ".ods")
_OTHER_WORKBOOKS = (".xls", ".ods")


def load_sites(paths: PathLike | Iterable[PathLike]) -> list[Site]:
    """Every site in the files, folders and patterns. Raises SiteError with all their problems."""
    readings = list(read_sites(paths))
    problems = dict.fromkeys(problem for reading in readings for problem in reading.problems)
    if has_errors(problems):
        raise SiteError(*problems)
    return [reading.site for reading in readings if reading.site]


def read_sites(paths: PathLike | Iterable[PathLike]) -> Iterator[Reading]:
    """One reading a site, faulty or not. A file that cannot be read counts as one faulty site."""
    shared, named = SharedFiles(), dict.fromkeys(map(Path, as_list(paths)))
    files = list(find_files(named, SUFFIXES))
    in_folders = (each for each in files if isinstance(each, Path) and each not in named)
    skipped = {path: reason for path in in_folders if (reason := _passed_over(path, shared))}
    notes = [advice(why, at=Position(str(path))) for path, why in skipped.items()]
    if notes and len(notes) == len(files):
        yield unreadable(*(replace(note, severity="error") for note in notes))
    for found in (each for each in files if each not in skipped):
        readings = [unreadable(found)] if isinstance(found, Problem) else read_file(found, shared)
        for reading in readings:
            yield _with_advice(reading, notes) if notes else reading
            notes = []  # the first site carries them


def _passed_over(path: Path, shared: SharedFiles) -> Message | None:
    """A folder may hold an .xls or .ods file that is no fleet, or is the original of a copy."""
    if path.suffix.lower() not in _OTHER_WORKBOOKS:
        return None
    for suffix in (".xlsx", ".csv", ".tsv"):
        if path.with_suffix(suffix).exists():
            return messages.copy_read_instead(path.with_suffix(suffix).name)
    first = next(read_file(path, shared))
    return None if first.origin.fields else messages.file_skipped(first.problems[0].as_message())


def _with_advice(reading: Reading, more: list[Problem]) -> Reading:
    origin = replace(reading.origin, advice=(*reading.origin.advice, *more))
    site = reading.site and reading.site.model_copy(update={"origin": origin})
    return replace(reading, origin=origin, site=site)


def read_file(path: Path, shared: SharedFiles) -> Iterator[Reading]:
    try:
        for document, stem in read_documents(path, shared):
            yield _validated(document, stem)
    except SiteError as failure:
        yield unreadable(*failure.problems)
    except Exception as cause:  # a fault of ours in one file must not end the run for the rest
        yield unexpected(cause, Position(str(path)))


def _validated(document: Document, stem: str | None) -> Reading:
    try:
        return validate(document, stem)
    except Exception as cause:  # nor may one site end the reading of its file
        failed = unexpected(cause, document.root.position)
        return replace(failed, name=document.root.text_at("name"), id=document.root.text_at("id"))


def unexpected(cause: Exception, at: Position) -> Reading:
    return unreadable(error(internal_error(repr(cause)), at=at))


def read_documents(path: Path, shared: SharedFiles) -> Iterator[tuple[Document, str | None]]:
    """Each site's tree, and the file's name if the site has the file to itself."""
    suffix = path.suffix.lower()
    if suffix in YAML_SUFFIXES:
        if not (documents := read_yaml(path)):
            raise refusal(path, messages.empty_file())
        for document in documents:
            document.root = shared.resolve(document.root, document.problems)
            yield document, path.stem if len(documents) == 1 else None
    elif suffix in SUFFIXES:
        # A YAML file need not pay for these imports.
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


def unreadable(*problems: Problem) -> Reading:
    position = problems[0].position or Position("")
    return Reading(Origin(position, Path(position.source).stem), problems)
