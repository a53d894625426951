"""Combine the exhibits of a build in one PDF, with bookmarks for stations and sections."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..exhibit.pdf.metadata import COMBINED_KEY
from ..messages import building as say
from ..sites import Position, Problem
from ..sites.problems import warning
from .fingerprint import Fingerprint, digest
from .folder import OutputFolder
from .outcome import Outcome
from .record import RecordEntry
from .writing import WriteError, as_write_error, write_atomically


def combine_pdfs(
    outcomes: Sequence[Outcome], target: Path, folder: OutputFolder, problems: list[Problem]
) -> list[Path]:
    from pypdf import PdfReader, PdfWriter  # slow to import, and few runs need it

    exhibits = [(outcome.name, outcome.exhibit_pdf) for outcome in outcomes if outcome.exhibit_pdf]
    if missing := len(outcomes) - len(exhibits):
        message = say.incomplete_combination(missing, len(outcomes))
        problems.append(warning(message, at=Position(str(target))))
    if not exhibits:
        return []
    writer, output = PdfWriter(), io.BytesIO()
    try:
        with as_write_error(target):
            for name, path in exhibits:
                reader, first = PdfReader(path), len(writer.pages)
                writer.append(reader, import_outline=False)
                station = writer.add_outline_item(title=name, page_number=first, is_open=False)
                for title, page in _sections(reader):
                    writer.add_outline_item(title=title, page_number=first + page, parent=station)
        writer.add_metadata(
            {"/Title": "RF Radiation Hazard Analyses", f"/{COMBINED_KEY}": str(len(exhibits))}
        )
        writer.page_mode = "/UseOutlines"
        writer.write(output)
        write_atomically({target: output.getvalue()})
        covers = folder.contents(path for _, path in exhibits)
        entry = RecordEntry(digest(output.getvalue()), Fingerprint(), covers=covers)
        folder.record({folder.relative(target): entry})
    except WriteError as failure:
        problems += failure.problems
        return []
    return [target]


def _sections(reader: Any) -> list[tuple[str, int]]:
    """The bookmarks one level under the exhibit's title, each with its page."""
    under_title = next((item for item in reader.outline if isinstance(item, list)), [])
    items = (item for item in under_title if not isinstance(item, list))
    return [(item.title, reader.get_destination_page_number(item)) for item in items]
