"""Detect what rfreport's own exhibit shows and compliance depends on, but is not imported."""

import re
from collections.abc import Iterator, Sequence

from ...messages import importing
from ...sites import Position, Problem
from ...sites.problems import warning
from ..documents.flow import TextFlow
from ..documents.lines import Line
from .draft import SiteDraft
from .extraction.current_exhibits import unknown_parameters
from .selection.inputs import HEIGHT_KEYS

# For each subject: the keys that can describe it, and the patterns that show it in today's wording
# and in that of earlier releases. A ¶ starts each line.
_SUBJECTS: dict[str, tuple[list[str], *tuple[str, ...]]] = {
    "barrier": (
        ["barrier"],
        r"A barrier will keep|; barrier at \d|The barrier is \d",
        "The public can come no nearer than|, (and )?by a barrier|The barrier must be moved",
    ),
    "places": (
        ["places"],
        r"Maximum exposure in accessible areas(?=.*¶1\. )",
        "¶Listed places|listed place|Head height Limit",
    ),
    "areas": (
        ["areas"],
        "For an area, the position|Restricted area; see|The corners of “",
        "¶Areas ¶|Floor height Limit|has its corners, in",
    ),
    "positions": (
        ["east", "north", "azimuth"],
        r"Figure \d+\. Site plan|Position on the site plan|Antenna positions and azimuth",
        "¶Site Plan ¶|¶Antenna positions? ¶|Plan to scale",
    ),
    "other_sources": (
        ["other_sources"],
        "Other RF sources (at the site )?contribute",
        "that other licensees add|other licensees are stated to add",
    ),
    "shielding": (
        ["shielding"],
        "dB of shielding",
        "shielding lowers the level|the stated shielding",
    ),
    "satellite_arc": (["satellite_arc"], r"Satellite arc [\d–]", r"It looks toward \d"),
    "confirmed": (["confirmed"], "(licensee|applicant) has confirmed", "The licensee confirms"),
    "no_transmit": (["no_transmit"], "Transmission will be inhibited", "allow for that muting"),
    "heights": (
        list(HEIGHT_KEYS),
        r"antenna’s (bottom edge|center|top edge) is \d|Height above the \w+ Elevation",
    ),
}
_WITHHELD = ("Not ready to file", "compliance with 47 CFR 1.1310 is not shown")


def not_imported(lines: Sequence[Line], draft: SiteDraft, at: Position) -> Iterator[Problem]:
    flow = _joined(lines)
    for name, (keys, *wordings) in _SUBJECTS.items():
        is_read = all(each.inputs.keys() & set(keys) for each in draft.antennas)
        if not is_read and (where := _first(wordings, flow)):
            yield warning(importing.shown_but_not_read(name, keys, where), at=at)
    for line in dict.fromkeys(unknown_parameters(lines)):
        yield warning(importing.parameter_not_recognized(line.text, line.where), at=at)
    if where := _first(_WITHHELD, flow):
        yield warning(importing.compliance_was_withheld(where), at=at)


def _joined(lines: Sequence[Line]) -> TextFlow:
    flow = TextFlow()
    for line in lines:
        flow.starts.append((len(flow.text), line.where))
        flow.text += f"¶{' '.join(line.text.split())} "
    return flow


def _first(wordings: Sequence[str], flow: TextFlow) -> str | None:
    """Return where the first match is. A PDF may break a line at any space."""
    found = re.search("|".join(wordings).replace(" ", " ¶?"), flow.text)
    return flow.where(found.start()) if found else None
