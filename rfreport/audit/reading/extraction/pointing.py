"""Extract a satellite arc, whose longitudes could be misread as the station's, or as watts."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...documents.lines import Line
from .candidates import Candidate, Evidence, UnreadLine

_LABEL = re.compile(
    r"(?i)\b(satellite|orbital|geostationary|gso|coordinated) (arc|longitudes?)\b|^\W*arc\b"
)
_END = r"(?<![\w.])(\d{1,3}(?:\.\d+)?) ?(?:°|º|deg\w*\.?)? ?(?:([EW])(?:ast|est|\.? ?L\.?)?\b)?"
_ARC = re.compile(rf"(?i){_END}(?: long\w*)?\.?\s*(?:to|through|and|[-–—/])\s*{_END}")
_ONE_SATELLITE = re.compile(rf"(?i){_END}")
_AZIMUTHS = re.compile(r"(?i)^\W*(antenna )?azimuths?( (range|angles?|limits))*\b[^a-z]*\d")


def find_arcs(lines: Sequence[Line]) -> tuple[list[Candidate | UnreadLine], list[Line]]:
    """Return the arcs, and the lines with their longitudes removed."""
    found: list[Candidate | UnreadLine] = []
    rest = list(lines)
    for index, line in enumerate(lines):
        if _AZIMUTHS.match(line.text):
            found.append(UnreadLine(line, "azimuth"))
        label = _LABEL.search(line.text)
        if not label or not re.search(r"\d", tail := line.text[label.end() :]):
            continue
        # A direction in the label applies to both ends, as in "Satellite arc (deg W): 62 to 135".
        sides = re.findall(r"\b([EW])(?:ast|est|L)?\b", re.split(r"\d", tail)[0])
        ends = [each for each in _ONE_SATELLITE.finditer(tail) if each[2]]
        arc = _ARC.search(tail)
        if arc and (side := arc[4] or (sides[0] if len(sides) == 1 else "")):
            text = f"{arc[1]}{arc[2] or side} to {arc[3]}{side}".upper().replace("TO", "to")
            evidence = Evidence.HINT if ends[2:] else Evidence.WORDS
            found.append(Candidate(("satellite_arc",), text, line, index, evidence))
            tail = tail.replace(arc[0], " ")
        elif ends or "\t" in tail or not re.search(r"[a-z]{4}", tail):
            found.append(UnreadLine(line, "no_value", "satellite_arc"))
        for each in ends:
            tail = tail.replace(each[0], " ")
        rest[index] = replace(line, text=line.text[: label.end()] + tail)
    return found, rest
