"""What rfreport's own exhibit shows, compliance depends on, and the text reader does not read."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...messages import importing
from ...sites import Position, Problem
from ...sites.problems import warning
from ..documents.flow import Flow
from ..documents.lines import Line
from .choosing.inputs import MOUNTS
from .draft import SiteDraft


@dataclass(frozen=True)
class _Subject:
    keys: tuple[str, ...]  # any one of which would describe it
    wordings: tuple[str, ...]  # patterns, for what any release prints; ¶ starts a line


_SUBJECTS = {
    "barrier": _Subject(
        ("barrier",),
        ("The public can come no nearer than", "by a barrier", "The barrier must be moved"),
    ),
    "places": _Subject(("places",), ("¶Listed places", "listed place", "Head height Limit")),
    "areas": _Subject(("areas",), ("¶Areas ¶", "Floor height Limit", "has its corners, in")),
    "positions": _Subject(
        ("east", "north", "azimuth"), ("¶Site Plan ¶", "¶Antenna positions? ¶", "Plan to scale")
    ),
    "other_sources": _Subject(
        ("other_sources",), ("that other licensees add", "other licensees are stated to add")
    ),
    "shielding": _Subject(("shielding",), ("shielding lowers the level", "the stated shielding")),
    "satellite_arc": _Subject(("satellite_arc",), (r"It looks toward \d",)),
    "confirmed": _Subject(("confirmed",), ("The licensee confirms",)),
    "no_transmit": _Subject(("no_transmit",), ("allow for that muting",)),
    "heights": _Subject(
        MOUNTS,
        ("antenna’s (bottom edge|center|top edge) is", r"Height above the \w+ Elevation"),
    ),
}
_WITHHELD = ("Not ready to file", "compliance with 47 CFR 1.1310 is not shown")


def not_imported(lines: Sequence[Line], draft: SiteDraft, at: Position) -> Iterator[Problem]:
    flow = _joined(lines)
    for name, subject in _SUBJECTS.items():
        is_read = all(each.inputs.keys() & set(subject.keys) for each in draft.antennas)
        if not is_read and (where := _first(subject.wordings, flow)):
            yield warning(importing.shown_but_not_read(name, subject.keys, where), at=at)
    if where := _first(_WITHHELD, flow):
        yield warning(importing.compliance_was_withheld(where), at=at)


def _joined(lines: Sequence[Line]) -> Flow:
    flow = Flow()
    for line in lines:
        flow.starts.append((len(flow.text), line.where))
        flow.text += f"¶{' '.join(line.text.split())} "
    return flow


def _first(wordings: Sequence[str], flow: Flow) -> str | None:
    """A PDF may break a line at any space."""
    found = re.search("|".join(wordings).replace(" ", " ¶?"), flow.text)
    return flow.where(found.start()) if found else None
