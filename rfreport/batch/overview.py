"""Write index.html and summary.xlsx, which list every site of a build with failures first."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ..exhibit.numbers import Format
from ..exhibit.templates import Templates
from ..messages import building as say
from ..sites import Position, Problem, RfreportError
from ..sites.problems import printable, warning
from .fingerprint import Fingerprint, digest
from .folder import OutputFolder
from .outcome import Outcome
from .record import RecordEntry
from .writing import as_write_error

INDEX_NAME, SUMMARY_NAME = "index.html", "summary.xlsx"
STATUSES = ("Failed", "Not ready to file", "Ready, with warnings", "Ready to file")
_FORMAT_NAMES = {".pdf": "PDF", ".docx": "Word", ".html": "HTML", ".kml": "KML"}
_FORMAT = Format(4)


def _status_rank(outcome: Outcome) -> int:
    """Return the index of the outcome's status in `STATUSES`."""
    if outcome.figures is None:
        return 0
    if not outcome.figures.ready_to_file:
        return 1
    return 2 if outcome.problems else 3


def write_overview(
    outcomes: Sequence[Outcome],
    folder: OutputFolder,
    templates: Templates,
    force: bool,
    problems: list[Problem],
) -> list[Path]:
    from .summary import summary_workbook  # openpyxl is slow to import, and one site needs none

    rows = [
        (o, _status_rank(o), STATUSES[_status_rank(o)]) for o in sorted(outcomes, key=_status_rank)
    ]
    makers: dict[str, Callable[[], bytes]] = {
        INDEX_NAME: lambda: _index_page(rows, templates).encode(),
        SUMMARY_NAME: lambda: summary_workbook([(outcome, text) for outcome, _, text in rows]),
    }
    written = []
    for name, make in makers.items():
        try:
            with as_write_error(folder.path / name):
                content = make()
            present = folder.read(name)
            if not force and name not in folder.built and present not in (None, content):
                problems.append(
                    warning(say.foreign_overview(), at=Position(str(folder.path / name)))
                )
                continue
            built = RecordEntry(
                digest(content),
                Fingerprint(),
                covers=folder.contents(file for o in outcomes for file in o.files),
            )
            if present == content:
                folder.record({name: built})
            else:
                folder.write({name: (content, built)})
            written.append(folder.path / name)
        except RfreportError as failure:
            problems += failure.problems
    return written


def _index_page(rows: Sequence[tuple[Outcome, int, str]], templates: Templates) -> str:
    if templates.legacy and templates.legacy.serves("overview"):
        variables = {"standings": STATUSES, "fmt": _FORMAT, "printable": printable, "link": quote}
        return templates.legacy.render("overview.html", {"rows": rows, **variables})
    statuses = {text: sum(row[2] == text for row in rows) for text in STATUSES}
    sites = [_site(*row) for row in rows]
    return templates.render("batch_overview.html", {"sites": sites, "statuses": statuses})


def _site(outcome: Outcome, rank: int, status: str) -> dict[str, Any]:
    return {
        "name": printable(outcome.name),
        "source": printable(" · ".join(filter(None, [outcome.id, str(outcome.position)]))),
        "problems": [printable(str(problem)) for problem in outcome.problems],
        "status": status,
        "rank": rank,
        "has_outdated_files": bool(outcome.stale),
        "results": _results(outcome),
        "files": [
            {
                "link": quote(file.name),
                "format": _FORMAT_NAMES[file.suffix],
                "is_signs": file.stem.endswith("-signs"),
            }
            for file in outcome.files
        ],
    }


def _results(outcome: Outcome) -> list[tuple[float, str]]:
    """For each column, the value that it is sorted by and its text."""
    if not (figures := outcome.figures):
        return [(-1, "")] * 5
    distances = (figures.safe_distance_m.general, figures.safe_distance_m.occupational)
    return [
        (figures.antennas, str(figures.antennas)),
        (figures.highest_mw_cm2, _FORMAT.number(figures.highest_mw_cm2)),
        *((meters, _FORMAT.number(meters, "up")) for meters in distances),
        (figures.category, str(figures.category)),
    ]
