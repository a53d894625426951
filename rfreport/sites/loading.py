"""Files in, sites out."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from .files import refusal
from .model import Site
from .problems import Origin, Position, Problem, SiteError, has_errors
from .sheets.cells import read_csv, read_xlsx
from .sheets.fleet import read_fleet
from .sources import PathLike, find_files
from .validate import Reading, validate
from .yaml.extends import SharedFiles
from .yaml.reader import read_yaml

SUFFIXES = (".yaml", ".yml", ".csv", ".tsv", ".xlsx")


def load_sites(paths: PathLike | Iterable[PathLike]) -> list[Site]:
    """Every site in the files, folders and patterns. Raises SiteError with all their problems."""
    readings = list(read_sites(paths))
    problems = dict.fromkeys(problem for reading in readings for problem in reading.problems)
    if has_errors(problems):
        raise SiteError(*problems)
    return [reading.site for reading in readings if reading.site]


def read_sites(paths: PathLike | Iterable[PathLike]) -> Iterator[Reading]:
    """One reading a site, faulty or not. A file that cannot be read counts as one faulty site."""
    shared = SharedFiles()
    for found in find_files(paths, SUFFIXES):
        yield from [unreadable(found)] if isinstance(found, Problem) else read_file(found, shared)


def read_file(path: Path, shared: SharedFiles) -> Iterator[Reading]:
    suffix = path.suffix.lower()
    try:
        if suffix in (".yaml", ".yml"):
            yield from _yaml_sites(path, shared)
        elif suffix in SUFFIXES:
            grids = read_xlsx(path) if suffix == ".xlsx" else [read_csv(path)]
            for document in read_fleet(path, grids, shared) if grids is not None else []:
                yield validate(document, None)
        else:
            message = f"This kind of file is not read. Save it as one of {', '.join(SUFFIXES)}."
            raise refusal(path, "unknown-file-type", message)
    except SiteError as failure:
        yield unreadable(*failure.problems)


def unreadable(*problems: Problem) -> Reading:
    position = problems[0].position or Position("")
    return Reading(Origin(position, Path(position.source).stem), problems)


def _yaml_sites(path: Path, shared: SharedFiles) -> Iterator[Reading]:
    documents = read_yaml(path)
    if not documents:
        raise refusal(path, "no-sites", 'The file is empty. "rfreport new" writes a starter file.')
    for document in documents:
        document.root = shared.resolve(document.root, document.problems)
        yield validate(document, path.stem if len(documents) == 1 else None)
