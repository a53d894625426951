"""What an exhibit says in words: whose it is, and whether rfreport wrote it."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...sites.files import refusal
from .documents import Line
from .findings import Finding
from .labels import quantity_of
from .quantities import quantities_in

_TITLE = re.compile(
    r"(?:radiation|hazard|exposure) (?:analysis|study|report|assessment)\b"
    r"(?:\s*(?:for|:|-|–)\s+(.+))?",
    re.IGNORECASE,
)
_FACTS = {
    "name": r"(?:earth )?(?:station|site)(?: name)?",
    "licensee": r"licensee|applicant",
    "call_sign": r"call ?sign",
    "file_number": r"file (?:number|no\.?)",
}
_OPENING_LINES = 25


def identity_findings(lines: Sequence[Line]) -> Iterator[Finding]:
    opening = lines[:_OPENING_LINES]
    for line in opening:
        for key, label in _FACTS.items():
            if match := re.search(
                rf"(?:^\s*|\t)(?:{label})(?:\s*[:=]\s*|\t)([^\t]+)", line.text, re.I
            ):
                yield Finding(key, match[1].strip(), line)
    for line, following in zip(opening, lines[1:], strict=False):
        if title := _TITLE.search(line.text):
            name = (title[1] or following.text).strip()
            is_value = "=" in name or "\t" in name or (quantity_of(name) and quantities_in(name))
            if len(name.split()) <= 12 and not is_value and not name.endswith(":"):
                yield Finding("name", name, line if title[1] else following)
            return


def own_exhibit(path: Path, lines: Sequence[Line]) -> tuple[list[Line], list[Finding]] | None:
    """For an exhibit by rfreport: its two tables, and the inputs that it gives in words.

    The rest of it names the same quantities at other distances, which would read as conflicts.
    """
    headings = [line.text.strip() for line in lines]
    if "Site Summary" in headings and "Supporting Calculations" in headings:
        message = (
            "This exhibit covers several antennas, and only one can be read. Use its site file."
        )
        raise refusal(path, "several-antennas", message)
    if not {"Antenna Parameters", "Power Density by Region", "Conclusion"} <= set(headings):
        return None
    start = headings.index("Antenna Parameters")
    end = next(
        (n for n, text in enumerate(headings) if text.startswith("Each level is the highest")), None
    )
    if end is None:
        return None
    findings = []
    patterns = {
        "type": r"Antenna type\s(?:Flat )?(panel|Compact)",
        "duty_cycle_basis": r"whose basis is: (.*?) (?:The table is for|Conclusion|Listed places)",
        "bottom_edge_height": r"antenna’s bottom edge is ([\d.]+ m)",
        "center_height": r"antenna’s center is ([\d.]+ m)",
    }
    words = [" ".join(text.split()) for text in headings[start:]]
    for key, pattern in patterns.items():
        if match := re.search(pattern, " ".join(words)):
            index = next(
                n for n in range(len(words)) if len(" ".join(words[: n + 1])) > match.start(1)
            )
            findings.append(
                Finding(key, match[1].lower() if key == "type" else match[1], lines[start + index])
            )
    tables = [line for line in lines[start:end] if "\t" in line.text]
    named = re.compile(r"^(Antenna name|Make and model|Antenna type)\t[^\t]*")
    return [Line(named.sub("", line.text), line.where) for line in tables], findings
