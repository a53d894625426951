"""Recognize an exhibit in the current wording that lost its stored inputs, as by printing.

Only the table of parameters and the tables of regions are read. The rest gives the same quantities
at other distances, which would be reported as conflicts.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ....sites.values.units import tidy
from ...documents.lines import Line
from .candidates import Candidate
from .labels import key_of

_PARAMETERS = re.compile(r"Table \d+\. Antenna and transmitter parameters")
_REGIONS = re.compile(r"Table \d+\. Maximum power density by region(?:, Antennas? (\d+))?")
_END_OF_TABLE = re.compile(r"(?:Table |Figure )?\d+\. [A-Z][^\t]*$")
_REGION_ROW = re.compile(r".*\t([\d.,]+)\t((?:Complies|Exceeds|Estimate).*)")
_SECOND_ROW = re.compile(r"\((from the|4P/A)")
# A PDF may break the printed headings over several lines.
_REGION_HEADINGS = ("Region", "Location", "Power density (mW/cm²)", "General", "Occupational")
_DUTY_BASIS = re.compile(
    r"duty cycle (?:of|is) [\d.]+%, on the following basis: (.*?\.)(?: [A-Z\d]|$)"
)
# A label with no key is read elsewhere, follows from the others, or is reported as not imported.
_KEYS = {
    "Antenna designation|Make and model|Overall height for Form 312": "",
    "Azimuth.*|Satellite arc|Position on the site plan": "",
    "Antenna type": "type",
    "Quantity": "count",
    "Antenna diameter": "diameter",
    "Major axis": "major_axis",
    "Minor axis": "minor_axis",
    "Aperture width": "width",
    "Aperture height": "height",
    "Aperture area": "area",
    "Subreflector diameter": "subreflector_diameter",
    "Feed aperture diameter": "feed_diameter",
    "Feed distance.*": "feed_distance",
    "Radome diameter": "radome_diameter",
    "Maximum scan angle": "max_scan",
    "Boom length": "length",
    "Transmit frequency": "frequency",
    "Wavelength": "wavelength",
    "Transmit gain": "gain",
    "Aperture efficiency": "efficiency",
    "Amplifier power": "amplifier_power",
    "Number of amplifiers": "amplifiers",
    "Line loss": "line_loss",
    "Power at the antenna flange": "feed_power",
    "Radome loss": "radome_loss",
    "Maximum EIRP": "eirp",
    "Duty cycle": "duty_cycle",
    "Longest transmission": "longest_transmission",
    "Lower edge height above.*": "bottom_edge_height",
    "Center height above.*": "center_height",
    "Overall height above.*": "top_height",
    "Elevation .*": "elevation",
}
_TYPES = {"panel": "panel", "Yagi": "yagi", "Compact": "compact"}
_KINDS = {
    "transportable earth station": "transportable",
    "earth station terminal": "terminal",
    "shipboard earth station": "ship",
    "aircraft earth station": "aircraft",
    "vehicle-mounted earth station": "vehicle",
}


@dataclass
class _Column:
    """One antenna, or several identical ones."""

    found: list[Candidate] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)  # for the general reader


def current_exhibit_sections(lines: Sequence[Line]) -> list[tuple[list[Line], list[Candidate]]]:
    """Return each antenna's table rows and known values, or nothing for any other exhibit."""
    lines = _plain(lines)
    columns = _parameter_columns(lines)
    if not columns or not any(_REGIONS.match(line.text) for line in lines):
        return []
    for caption, rows in _tables(_REGIONS, lines):
        if column := columns.get(caption[1] or next(iter(columns))):
            regions = []
            for index, line in rows:
                row, second = _REGION_ROW.fullmatch(line.text), _SECOND_ROW.search(line.text)
                if row and second:
                    key = key_of(line.text[: second.start()], "density")
                    key += "_bulletin" if second[1] == "4P/A" else "_worse"
                    text = f"{row[1]} mW/cm2"
                    column.found.append(
                        Candidate((key,), text, line, index, printed_finding=row[2])
                    )
                elif row:
                    regions.append(line)
            for first in regions[:1]:
                headings = "\t".join(_REGION_HEADINGS[: first.text.count("\t") + 1])
                column.lines += [Line(headings, first.where), *regions]
    # The method gives the basis of each duty cycle, in the order of the antennas.
    timed = [(c, each) for c in columns.values() for each in c.found if each.key == "duty_cycle"]
    bases = _DUTY_BASIS.findall(" ".join(line.text for line in lines))
    for (column, duty), text in zip(timed, bases, strict=True) if len(timed) == len(bases) else ():
        column.found.append(Candidate(("duty_cycle_basis",), text, duty.line, duty.index))
    return [(column.lines, column.found) for column in columns.values()]


def unknown_parameters(lines: Sequence[Line]) -> list[Line]:
    """The rows of the table of parameters that are not as the built-in templates print them."""
    return [line for column in _parameter_columns(_plain(lines)).values() for line in column.lines]


def _plain(lines: Sequence[Line]) -> list[Line]:
    return [Line(re.sub(r"[^\S\t]+", " ", line.text).strip(), line.where) for line in lines]


def _tables(
    caption: re.Pattern[str], lines: Sequence[Line]
) -> Iterator[tuple[re.Match[str], list[tuple[int, Line]]]]:
    """Yield each table's caption and its indexed rows, without page headers and footers."""
    heads = {
        lines[index + step].text
        for index, line in enumerate(lines[:-1])
        if re.search(r"Page \d+ of \d+$", line.text)
        for step in (0, 1)
    }
    for start, line in enumerate(lines):
        if found := caption.match(line.text):
            later = range(start + 1, len(lines))
            end = next((n for n in later if _END_OF_TABLE.match(lines[n].text)), len(lines))
            rows = [(n, lines[n]) for n in range(start + 1, end) if "\t" in lines[n].text]
            yield found, [(n, row) for n, row in rows if row.text not in heads]


def _parameter_columns(lines: Sequence[Line]) -> dict[str, _Column]:
    """Return the columns by their first antenna number. A lone antenna has two values a row."""
    columns: dict[str, _Column] = {}
    for _, rows in _tables(_PARAMETERS, lines):
        numbers: list[str] = []
        for index, line in rows:
            cells = line.text.split("\t")
            if cells[0] == "Parameter":
                numbers = re.findall(r"\tAntennas? (\d+)", line.text)
                continue
            if len(cells) == len(numbers) if numbers else len(cells) % 2:
                cells = _with_wrapped_label(cells, lines[index - 1 : index + 2 : 2])
            if not numbers and len(cells) % 2 == 0:
                entries = [("1", *pair) for pair in zip(cells[::2], cells[1::2], strict=True)]
            elif len(cells) == len(numbers) + 1:
                entries = [(n, cells[0], cell) for n, cell in zip(numbers, cells[1:], strict=True)]
            else:
                entries = [(n, "", line.text) for n in numbers or ["1"]]
            for number, label, value in entries:
                _read(label, value, line, index, columns.setdefault(number, _Column()))
    return columns


def _with_wrapped_label(cells: list[str], neighbors: Sequence[Line]) -> list[str]:
    """In a PDF, a label of two lines may stand half above its row and half below it."""
    label = " ".join(line.text for line in neighbors)
    if "\t" in label or _key_of(label) is None:
        return cells
    place = 0 if _key_of(cells[0]) is None else 2
    return [*cells[:place], label, *cells[place:]]


def _key_of(label: str) -> str | None:
    return next((key for labels, key in _KEYS.items() if re.fullmatch(labels, label)), None)


def _read(label: str, value: str, line: Line, index: int, column: _Column) -> None:
    if (key := _key_of(label)) is None:
        column.lines.append(Line(f"{label}\t{value}".strip(), line.where))
    elif key and tidy(value) != "-" and "estimated" not in value:
        for each, text in _values(key, tidy(value)):
            column.found.append(Candidate((each,), text, line, index, label=label.lower()))


def _values(key: str, value: str) -> Iterator[tuple[str, str]]:
    if key == "type":
        yield from ((key, name) for word, name in _TYPES.items() if word in value)
    elif key == "elevation":
        angles = re.findall(r"(-?[\d.]+)°( \(assumed\))?", value)
        if angles and not angles[-1][1]:
            yield from [("min_elevation", f"{angles[0][0]} deg")] if not angles[0][1] else []
            yield from [("max_elevation", f"{angles[-1][0]} deg")] if angles[-1][0] != "90" else []
    else:
        text = re.split(r" \(| at ", value)[0].replace("²", "2").replace("°", " deg")
        yield key, re.sub(r"(?<=\d),(?=\d{3})", "", text)


def current_exhibit_site_keys(lines: Sequence[Line]) -> Iterator[Candidate]:
    """The kind of station, from the sentence that opens the summary."""
    for index, line in enumerate(lines):
        if line.text.startswith("This exhibit evaluates"):
            opening = " ".join(" ".join(each.text for each in lines[index : index + 3]).split())
            station = re.split("operated by|Power densities were", opening)[0]
            kinds = (kind for words, kind in _KINDS.items() if words in station)
            yield from (Candidate(("kind",), kind, line, index) for kind in kinds)
            if "blanket" in station:
                yield Candidate(("blanket",), "true", line, index)
            return
