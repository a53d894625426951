"""Recognize an exhibit in the wording of rfreport's earlier releases.

Only each antenna's two tables and the inputs in its sentences are read. The rest gives the same
quantities at other distances, which would be reported as conflicts.
"""

import re
from collections.abc import Sequence
from itertools import accumulate

from ...documents.lines import Line
from .candidates import Candidate

_LENGTH = r"([\d.]+ (?:c?m|mm|ft(?: [\d.]+ in)?|in))\b"
_IN_WORDS = {
    "type": r"Antenna type (?:Flat )?(panel|Compact|Yagi)",
    "max_scan": r"Widest scan ([\d.]+)°",
    "length": rf"Boom length {_LENGTH}",
    "longest_transmission": r"Longest (?:transmission )?([\d.]+ \w+)",
    "duty_cycle_basis": r"whose basis is: (.*?) "
    r"(?:The table is for|Conclusion|Listed places|Safe distances|Antenna \d|Supporting Calc)",
    "bottom_edge_height": rf"antenna’s bottom edge is {_LENGTH}",
    "center_height": rf"(?:antenna’s center is|and its center) {_LENGTH}",
    "top_height": rf"antenna’s top edge is {_LENGTH}",
    "no_transmit": r"does not transmit (.*?)\. The results",
    "min_elevation": r"Its elevation (?:is|ranges from) (−?[\d.]+)°",
    "max_elevation": r"Its (?:highest elevation is|elevation ranges from −?[\d.]+° to"
    r"|elevation is(?= [\d.]+°\.)) ([\d.]+)°",
}
_OF_THE_SITE = {
    "The station is transportable, and": ("kind", "transportable"),
    "This is a terminal on its user’s": ("kind", "terminal"),
    "This is a terminal aboard a ship": ("kind", "ship"),
    "This is a terminal on an aircraft": ("kind", "aircraft"),
    "This is a terminal on a vehicle": ("kind", "vehicle"),
    "Models Compared": ("blanket", "true"),
    "Under this blanket": ("blanket", "true"),
}
_NAMED = re.compile(
    r"(^|\t)(Antenna name|Make and model|Antenna type|Longest transmission|Widest scan"
    r"|Boom length[^\t]*)\t[^\t]*"
)


def earlier_exhibit_sections(lines: Sequence[Line]) -> list[tuple[list[Line], list[Candidate]]]:
    """Return each antenna's table rows and known values, or nothing for any other exhibit."""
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
                lengths = accumulate(len(text) + 1 for text in texts[start:stop])
                index = start + sum(length <= match.start(1) for length in lengths)
                found.append(Candidate((key,), _as_value(key, match[1]), lines[index], index))
        tables = [
            line
            for line in lines[start:end]
            if "\t" in line.text
            and not re.search(r"Page \d+ of \d+$", line.text)
            and line.text.split() != lines[0].text.split()
        ]
        sections.append(([Line(_NAMED.sub("", line.text), line.where) for line in tables], found))
    return sections


def _as_value(key: str, text: str) -> str:
    if key == "no_transmit":
        text = text.replace("at any azimuth", "0 to 360").replace(", or ", "; ")
        text = re.sub("from azimuth | an elevation of|°", "", text)
    return text.lower() if key == "type" else text.replace("−", "-")


def earlier_exhibit_site_keys(lines: Sequence[Line]) -> list[Candidate]:
    return [
        Candidate((key,), value, line, index)
        for index, line in enumerate(lines)
        for words, (key, value) in _OF_THE_SITE.items()
        if words in line.text
    ]
