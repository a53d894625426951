"""Divide an exhibit's lines into rows, each with one label and its values, and paragraphs."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ...documents.lines import Line
from .labels import (
    IGNORED,
    RATINGS,
    can_continue,
    directions,
    is_unfinished,
    key_of,
    key_of_symbol,
    match_label,
    words_of,
)
from .quantities import KINDS, Quantity, normalized, quantities_in, units_in

LONGEST_LINE = 600  # characters that are read of a row
_HEADING_REACH, _TITLE_REACH = 40, 8  # lines
_SHORTEST_SENTENCE, _LONGEST_LABEL = 6, 15  # words
LIMIT_WORDS = re.compile(
    r"(?i)limit|\bmpe|permissible|allow|controlled|occupational|general pop|public|standard|ansi"
)
# A row of the table of limits in 47 CFR 1.1310, which many exhibits reprint.
_LIMITS_ROW = re.compile(
    r"\W*(0?\.3|1\.34|3(\.0)?|30|300|1,?500) ?(-|to) ?(1\.34|3(\.0)?|30|300|1,?500|"
    r"100,?000)(?![\d.])"
)
_COLUMN_TITLES = re.compile(r"(?i)\b(region|zone|distance|level|finding|assessment)\b")
_SECTION = re.compile(
    r"(?i)\W*(receive|transmit|rx|tx|(up|down)link)( (band|section|spec\w*|param\w*))?\W*"
)
# What follows a size within a label, as in "Near field extent (2.4 m antenna)".
_ENDS_LABEL = re.compile(
    r"(?i)[ -]([\w-]+ )?(antenna|dish|reflector|aperture|diameter|dia\.?)\)?\t"
)
_QUALIFYING_TITLE = re.compile(
    r"(?i)[\d.\s]*((rf |input )?ratings?|(power|feed) (rating|limits)|(\w+ )?per.carrier( \w+)?"
    r"|(\w+ )?(eirp|spectral) densit\w+)\W*"
)
_TAILS = ("diameter", "area", "flange", "off", "surface", "and")
_VERB = re.compile(
    r"\b(is|are|was|were|will|be|been|shall|may|can|would|which|that|whose|because|has|have|we|it"
    r"|gives?|uses?|using|operates?|transmits?(?! [A-Za-z]*(power|gain|freq))|extends|begins|"
    r"keeps|since|sends|radiates|delivers|runs?|requests?|seeks?|proposes?|stands)\b"
)


@dataclass(frozen=True)
class Heading:
    """What a table's heading says about the rows under it."""

    units: tuple[str | None, ...] = ()  # of its columns of numbers; None for a column of limits
    directions: tuple[str, ...] = ()  # "receive" and "transmit" for two columns, or one for all
    text: str = ""


@dataclass(frozen=True)
class Value:
    quantity: Quantity
    line: Line
    before: str  # the words since the last value
    after: str  # and those up to the next

    @property
    def with_words(self) -> str:
        return self.quantity.text(self.quantity.unit) + self.after


@dataclass
class LabeledRow:
    label: str
    values: list[Value]
    line: Line
    index: int  # of its line
    heading: Heading
    own_label: str | None = None  # its label before the next line was joined to it
    column: tuple[int, int] | None = None  # its antenna's index and the count, if each has a row
    is_qualified: bool = False  # it stands under a title such as "Power handling"

    @property
    def subject(self) -> tuple[str, str] | None:
        return match_label(self.label)

    @property
    def key(self) -> str:
        return key_of(self.label)

    def has(self, kind: str) -> bool:
        bare = kind != "frequency" and (kind != "length" or not self.heading.units)
        return any(v.quantity.kind == kind or (bare and not v.quantity.unit) for v in self.values)


@dataclass
class Paragraph:
    index: int
    lines: list[Line] = field(default_factory=list)
    is_qualified: bool = False  # it stands under a title such as "Power handling"


def rows_of(lines: Sequence[Line]) -> tuple[list[LabeledRow], list[Paragraph]]:
    rows: list[LabeledRow] = []
    paragraphs: list[Paragraph] = []
    heading, heading_at, prose_at = Heading(), -1, -2
    for index, line in enumerate(lines):
        text = normalized(line.text[:LONGEST_LINE])
        follows_prose = prose_at == index - 1
        if _LIMITS_ROW.match(text):
            continue
        if _is_prose(text, follows_prose and not re.search(r"[.:]\s*$", lines[prose_at].text)):
            paragraphs += [] if follows_prose else [Paragraph(index)]
            paragraphs[-1].lines.append(line)
            prose_at = index
            continue
        quantities = quantities_in(text)
        if rows and not quantities and _is_formula(text) and _last_index(rows[-1]) == index - 1:
            rows[-1].line = Line(f"{rows[-1].line.text}\n{text}", rows[-1].line.where)
        elif found := _heading(text, quantities):
            heading = _under(heading if heading_at == index - 1 else Heading(), found, rows[-1:])
            heading_at = index
        else:
            has_ended = index - heading_at > _HEADING_REACH or _opens_table(text, quantities)
            heading = Heading() if has_ended else heading
            rows += _rows_in(text, quantities, line, index, heading)
    _mark_qualified([*rows, *paragraphs], lines)
    return _unwrapped(rows), paragraphs


def is_qualifying_title(text: str) -> bool:
    return bool(RATINGS.search(text) or _QUALIFYING_TITLE.fullmatch(text))


def _mark_qualified(parts: list[LabeledRow | Paragraph], lines: Sequence[Line]) -> None:
    """Mark what is indented under a title such as "Power handling", or else follows it."""

    def indent(index: int) -> int:
        return len(lines[index].text) - len(lines[index].text.lstrip())

    title = None
    for part in sorted(parts, key=lambda each: each.index):
        if isinstance(part, LabeledRow) and _is_title(part) and is_qualifying_title(part.label):
            title = part.index
        elif title is not None:
            is_nested = indent(title + 1) > indent(title)
            has_content = isinstance(part, Paragraph) or bool(part.values)
            is_under = indent(part.index) > indent(title) if is_nested else has_content
            part.is_qualified = is_under and part.index - title <= _TITLE_REACH
            title = title if part.is_qualified else None


def _is_title(row: LabeledRow) -> bool:
    return all(each.quantity.in_brackets for each in row.values) and "\t" not in row.label.strip()


def _under(above: Heading, own: Heading, last_row: list[LabeledRow]) -> Heading:
    """Merge the lines of a heading. A row with no value just above them is the caption."""
    caption = "".join(row.label for row in last_row if not (above.text or row.values))
    text = f"{caption} {above.text} {own.text}"
    return Heading(above.units + own.units, own.directions or above.directions, text)


def _opens_table(text: str, quantities: Sequence[Quantity]) -> bool:
    has_units = not quantities and "\t" in text and len(units_in(text)) > 1
    return has_units or bool(re.match(r"(?i)table\b", text))


def _is_formula(text: str) -> bool:
    """Whether a line is a piece of a formula, such as the lower half of a fraction."""
    return bool(re.search(r"[*^²π/]", text)) and not re.search(
        r"[A-Za-z]{5}|(?i:w ?/ ?c?m)|N/A", text.replace("lambda", "")
    )


def _is_prose(text: str, goes_on: bool) -> bool:
    first = text.partition("\t")[0]
    words = len(first.split())
    if goes_on and "\t" not in text and (not text[:1].isupper() or words > _SHORTEST_SENTENCE):
        return True
    has_sentence = _VERB.search(first) or re.search(r"[a-z]{3}\. [A-Z][a-z]", first)
    is_long = len(re.findall(r"\b[A-Za-z]{2,}\b", first)) > _LONGEST_LABEL
    return is_long or (words >= _SHORTEST_SENTENCE and bool(has_sentence))


def _heading(text: str, quantities: Sequence[Quantity]) -> Heading | None:
    """Recognize a heading such as "Region | Distance (m) | Limit" or "Receive | Transmit"."""
    if any(q.kind != "density" and not q.in_brackets for q in quantities):
        return None
    subject, sides = match_label(text.partition("\t")[0]), directions(text)
    if not quantities and (sorted(sides) == ["receive", "transmit"] or _SECTION.fullmatch(text)):
        return Heading((), tuple(sides), text)
    if subject and subject[0] != IGNORED and (subject[1] == "density" or "\t" not in text):
        return None
    units = _column_units(text)
    is_titled = "\t" in text and _COLUMN_TITLES.search(text) and not subject
    if any(KINDS.get(unit or "") == "density" for unit in units) or (
        is_titled and (units or not quantities)
    ):
        return Heading(tuple(units), (), text)
    return None


def _column_units(text: str) -> list[str | None]:
    units: list[str | None] = []
    for unit, at in (each for each in units_in(text) if KINDS[each[0]] in ("density", "length")):
        cell = re.split(r"\t|\) ", text[:at])[-1] or text[:at].rstrip("\t").rpartition("\t")[2]
        follows_density = KINDS[unit] == "density" and "density" in (
            KINDS.get(u or "") for u in units
        )
        units.append(None if follows_density and LIMIT_WORDS.search(cell) else unit)
    return units


def _rows_in(
    text: str, quantities: Sequence[Quantity], line: Line, index: int, heading: Heading
) -> Iterator[LabeledRow]:
    """A line can hold several labels, each with its values, and its label need not come first."""
    starts = [0, *(quantity.end for quantity in quantities)]
    gaps = [
        text[a:b] for a, b in zip(starts, [*(q.start for q in quantities), len(text)], strict=True)
    ]
    row = LabeledRow(gaps[0], [], line, index, heading)
    rows = [row]
    for number, quantity in enumerate(quantities):
        before, after = gaps[number], gaps[number + 1]
        if number and _is_mention(row) and not before.startswith("\t"):
            row.label += f" {before}"
        elif number and _starts_row(before, quantity, row):
            # What stands before the last cell or two may be the end of the row on the left.
            ended, _, rest = before.partition("\t")
            own = match_label(rest, quantity.kind) or (match_label(rest) and not match_label(ended))
            row.values[-1] = replace(row.values[-1], after=ended if own else "")
            rows.append(row := LabeledRow(rest if own else before, [], line, index, heading))
        row.values.append(Value(quantity, line, before, after))
    for row in rows:
        # "Subreflector  N/A  Amplifier power  750 W" is two rows.
        absent = re.match(r"(?i)(.*?\w.*?\b(?:n/a|none))\t(.+)", row.label)
        if absent and match_label(absent[2]):
            yield replace(row, label=absent[1], values=[])
            row.label = absent[2]
        if (
            not rows[1:]
            and quantities
            and not row.subject
            and key_of(gaps[-1]) not in ("", IGNORED)
        ):
            row.label += f"\t{gaps[-1]}"
        yield row


def _is_mention(row: LabeledRow) -> bool:
    """Whether its values so far are only part of its label, as in "Gain at 14.25 GHz"."""
    return all(v.quantity.unit and not match_label(row.label, v.quantity.kind) for v in row.values)


def _starts_row(before: str, quantity: Quantity, row: LabeledRow) -> bool:
    last = row.values[-1]
    if (
        row.subject
        and last.quantity.kind == "length"
        and "\t" not in last.before
        and _ENDS_LABEL.fullmatch(before)
    ):
        return False
    if match_label(before, quantity.kind) or match_label(before):
        is_remark = before.count("(") > before.count(")") and not before.startswith("\t")
        return not is_remark
    in_region = row.subject and row.subject[1] == "density"
    return bool(not in_region and key_of_symbol(before, quantity.kind))


def _unwrapped(rows: list[LabeledRow]) -> list[LabeledRow]:
    """Join the lines of a name that wraps, around its value or above or below it."""
    joined: list[LabeledRow] = []
    for row, following in zip(rows, [*rows[1:], None], strict=False):
        last = joined[-1] if joined else None
        if (
            last
            and last.index < row.index <= _last_index(last) + 1
            and _continues(last, row, following)
        ):
            if last.values and last.own_label is None:
                last.own_label = last.label
            last.label += f" {row.label}"
            last.values += row.values
            last.line = Line(f"{last.line.text.strip()}\n{row.line.text.strip()}", last.line.where)
        else:
            joined.append(row)
    return joined


def _last_index(row: LabeledRow) -> int:
    return row.index + row.line.text.count("\n")


def _continues(first: LabeledRow, second: LabeledRow, following: LabeledRow | None) -> bool:
    subject, own = first.subject, second.subject
    both_have_densities = first.has("density") and second.has("density")
    if len(first.label.split()) > 2 * _LONGEST_LABEL or (both_have_densities and subject and own):
        return False
    if second.values and not own and not key_of_symbol(second.label, None):
        return _brings_value(first, second)
    is_remark = subject and second.label.lstrip().startswith("(")
    if both_have_densities or not (can_continue(second.label) or is_remark):
        return False
    if is_unfinished(first.label):
        return not (first.values and second.values and own)
    if not subject:
        return bool(not first.values and not own and match_label(f"{first.label} {second.label}"))
    # "Subreflector" over "diameter = 22 cm" is one name, and a heading over a row is not.
    opening = words_of(second.label).partition(" ")[0]
    if second.values:
        return not first.values and (not own or opening in _TAILS)
    begins_next = is_unfinished(second.label) or (
        own and following and following.values and not following.subject
    )
    return not begins_next and (not own or opening in ("off", "and", "surface"))


def _brings_value(first: LabeledRow, second: LabeledRow) -> bool:
    """Whether the second row continues a calculation with "=", or has the first's missing value."""
    kind, subject = second.values[0].quantity.kind, first.subject
    fits = match_label(f"{first.label} {second.label}", kind)
    if not fits or fits[0] == IGNORED:
        return False
    lacks = not first.has(kind or (subject[1] if subject else "number"))
    has_no_label = can_continue(second.label) or re.search(r"^\(|[\^*²/]", second.label)
    return second.line.text.lstrip().startswith(("=", ":=")) or bool(lacks and has_no_label)
