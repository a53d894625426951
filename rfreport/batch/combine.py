"""Every exhibit of a run in one PDF, with a bookmark each."""

import io
from collections.abc import Sequence
from pathlib import Path

from ..sites import Position, Problem
from ..sites.problems import warning
from .outcome import Outcome
from .writing import WriteError, explained, write_whole


def combine_pdfs(outcomes: Sequence[Outcome], target: Path, problems: list[Problem]) -> list[Path]:
    from pypdf import PdfWriter  # slow to import, and few runs need it

    exhibits = [(outcome.name, outcome.exhibit_pdf) for outcome in outcomes if outcome.exhibit_pdf]
    if missing := len(outcomes) - len(exhibits):
        effect = "lacks their exhibits" if exhibits else "was not written"
        message = f"{missing} of {len(outcomes)} sites failed, so this file {effect}."
        problems.append(warning("incomplete-combination", message, at=Position(str(target))))
    if not exhibits:
        return []
    writer, output = PdfWriter(), io.BytesIO()
    try:
        with explained(target):
            for name, path in exhibits:
                writer.append(path, outline_item=name, import_outline=False)
        writer.add_metadata({"/Title": "RF Radiation Hazard Analyses"})
        writer.page_mode = "/UseOutlines"
        writer.write(output)
        write_whole({target: output.getvalue()})
    except WriteError as failure:
        problems += failure.problems
        return []
    return [target]
