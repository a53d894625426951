"""An exhibit that rfreport wrote: each antenna's two tables, and the inputs that it gives in words.

The rest of it names the same quantities at other distances, which would read as conflicts.
"""

import re
from collections.abc import Sequence

from .candidates import Candidate
from .documents import Line

_LENGTH = r"([\d.]+ (?:c?m|mm|ft(?: [\d.]+ in)?|in))\b"
_IN_WORDS = {
    "type": r"Antenna type (?:Flat )?(panel|Compact|Yagi)",
    "max_scan": r"Widest scan ([\d.]+)°",
    "length": rf"Boom length {_LENGTH}",
    "longest_transmission": r"Longest (?:transmission )?([\d.]+ \w+)",
    "duty_cycle_basis": r"whose basis is: (.*?) "
    r"(?:The table is for|Conclusion|Listed places|Safe distances|Antenna \d|Supporting Calc)",
    "bottom_edge_height": rf"antenna’s bottom edge is {_LENGTH}",
    "center_height": rf"antenna’s center is {_LENGTH}",
    "top_height": rf"antenna’s top edge is {_LENGTH}",
    "min_elevation": r"Its elevation (?:is|ranges from) ([\d.]+)°",
    "max_elevation": r"Its (?:highest elevation is|elevation ranges from [\d.]+° to"
    r"|elevation is(?= [\d.]+°\.)) ([\d.]+)°",
}
_NAMED = re.compile(
    r"(^|\t)(Antenna name|Make and model|Antenna type|Longest transmission|Widest scan"
    r"|Boom length[^\t]*)\t[^\t]*"
)


def own_sections(lines: Sequence[Line]) -> list[tuple[list[Line], list[Candidate]]]:
    """Empty for anyone else's exhibit."""
    texts = [" ".join(line.text.split()) for line in lines]
    ends = [n for n, text in enumerate(texts) if text.startswith("Each level is the highest")]
    opens = [
        n
        for n, text in enumerate(texts)
        if re.fullmatch(r"Antenna Parameters|Antenna \d+(: .*)?|Antennas .*, which are alike", text)
    ]
    if not ends or "Conclusion" not in texts or not opens or opens[0] > ends[0]:
        return []
    starts = [max(n for n in opens if n < end) for end in ends]
    sections = []
    for start, end, stop in zip(starts, ends, [*starts[1:], len(lines)], strict=True):
        words, found = " ".join(texts[start:stop]), []
        for key, pattern in _IN_WORDS.items():
            if match := re.search(pattern, words):
                index = next(
                    n
                    for n in range(start, stop)
                    if len(" ".join(texts[start : n + 1])) > match.start(1)
                )
                found.append(
                    Candidate(
                        (key,), match[1].lower() if key == "type" else match[1], lines[index], index
                    )
                )
        tables = [
            line
            for line in lines[start:end]
            if "\t" in line.text
            and not re.search(r"Page \d+ of \d+$", line.text)
            and line.text.split() != lines[0].text.split()
        ]
        sections.append(([Line(_NAMED.sub("", line.text), line.where) for line in tables], found))
    return sections
