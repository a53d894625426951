"""An exhibit's lines as rows, each with one label and its values, and as paragraphs of prose."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from .documents import Line
from .labels import can_continue, directions, is_unfinished, named, symbolized, words_of
from .quantities import KINDS, Quantity, normalized, quantities_in, units_in

_LONGEST_LINE = 600
_HEADING_REACH = 40  # lines
LIMIT_WORDS = re.compile(
    r"(?i)limit|\bmpe|permissible|allow|controlled|occupational|general pop|public|standard|ansi"
)
# A row of the table of limits in 47 CFR 1.1310, which many exhibits reprint.
_LIMITS_ROW = re.compile(
    r"\W*(0?\.3|1\.34|3(\.0)?|30|300|1,?500) ?(-|to) ?(1\.34|3(\.0)?|30|300|1,?500|"
    r"100,?000)(?![\d.])"
)
_VERB = re.compile(
    r"\b(is|are|was|were|will|be|been|shall|may|can|would|which|that|whose|because|has|have|we|it"
    r"|gives?|uses?|using|operates?|transmits?(?! [A-Za-z]*(power|gain|freq))|extends|begins|"
    r"keeps|since)\b"
)


@dataclass(frozen=True)
class Heading:
    """What a table's heading says about the rows under it."""

    units: tuple[str | None, ...] = ()  # of its columns of numbers; None for a column of limits
    directions: tuple[str, ...] = ()  # "receive" and "transmit", where a column has each
    text: str = ""


@dataclass(frozen=True)
class Value:
    quantity: Quantity
    line: Line
    before: str  # the words since the last value
    after: str  # and those up to the next


@dataclass
class Row:
    label: str
    values: list[Value]
    line: Line
    index: int  # of its line
    heading: Heading
    own_label: str | None = None  # before the next line was taken for the rest of it
    column: tuple[int, int] | None = None  # in a table with a row an antenna: which, of how many

    @property
    def subject(self) -> tuple[str, str] | None:
        return named(self.label)

    def has(self, kind: str) -> bool:
        bare = kind != "frequency" and (kind != "length" or not self.heading.units)
        return any(v.quantity.kind == kind or (bare and not v.quantity.unit) for v in self.values)


@dataclass
class Paragraph:
    index: int
    lines: list[Line] = field(default_factory=list)


def rows_of(lines: Sequence[Line]) -> tuple[list[Row], list[Paragraph]]:
    rows: list[Row] = []
    paragraphs: list[Paragraph] = []
    heading, heading_at, prose_at = Heading(), -1, -2
    for index, line in enumerate(lines):
        text = normalized(line.text[:_LONGEST_LINE])
        if _LIMITS_ROW.match(text):
            continue
        goes_on = prose_at == index - 1 and not re.search(r"[.:]\s*$", lines[prose_at].text)
        if _is_prose(text, goes_on):
            paragraphs += [] if prose_at == index - 1 else [Paragraph(index)]
            paragraphs[-1].lines.append(line)
            prose_at = index
            continue
        quantities = quantities_in(text)
        if rows and not quantities and _is_formula(text) and _last_index(rows[-1]) == index - 1:
            rows[-1].line = Line(f"{rows[-1].line.text}\n{text}", rows[-1].line.where)
            continue
        if found := _heading(text, quantities):
            above = heading if heading_at == index - 1 else Heading()
            caption = "" if above.text or not rows or rows[-1].values else rows[-1].label
            units = above.units + found.units
            heading = Heading(
                units, found.directions or above.directions, f"{caption} {above.text} {text}"
            )
            heading_at = index
            continue
        another = not quantities and "\t" in text and len(units_in(text)) > 1
        if another or index - heading_at > _HEADING_REACH or re.match(r"(?i)table\b", text):
            heading = Heading()
        rows += _rows_in(text, quantities, line, index, heading)
    return _unwrapped(rows), paragraphs


def _is_formula(text: str) -> bool:
    """Such as the lower half of a fraction, on a line of its own."""
    return bool(re.search(r"[*^²π/]", text)) and not re.search(
        r"[A-Za-z]{5}|(?i:w ?/ ?c?m)|N/A", text.replace("lambda", "")
    )


def _is_prose(text: str, goes_on: bool) -> bool:
    first = text.partition("\t")[0]
    words = len(first.split())
    if goes_on and "\t" not in text and (not text[0].isupper() or words > 6):
        return True
    has_sentence = bool(_VERB.search(first) or re.search(r"[a-z]{3}\. [A-Z][a-z]", first))
    return (words > 5 and has_sentence) or (
        words > 13 and len(re.findall(r"\b(the|of|and|in|an?)\b", first)) > 3
    )


def _heading(text: str, quantities: list[Quantity]) -> Heading | None:
    """Such as `Region | Distance (m) | Level (mW/cm2) | Limit (1 mW/cm2)`, or `Receive |
    Transmit`."""
    subject = named(text.partition("\t")[0])
    if any(q.kind != "level" and not q.in_brackets for q in quantities):
        return None
    if len(both := directions(text)) == 2 and len(set(both)) == 2 and not quantities:
        return Heading((), tuple(both), text)
    if subject and (subject[0] != "ignored" and (subject[1] == "level" or "\t" not in text)):
        return None
    units: list[str | None] = []
    for unit, at in units_in(text):
        cell = re.split(r"\t|\) ", text[:at])[-1] or text[:at].rstrip("\t").rpartition("\t")[2]
        if KINDS[unit] in ("level", "length"):
            units.append(
                None
                if KINDS[unit] == "level"
                and LIMIT_WORDS.search(cell)
                and any(u and KINDS[u] == "level" for u in units)
                else unit
            )
    has_level = any(unit and KINDS[unit] == "level" for unit in units)
    titled = (
        re.search(r"(?i)\b(region|zone|distance|level|finding|assessment)\b", text) and "\t" in text
    )
    if has_level or (titled and not subject and (units or not quantities)):
        return Heading(tuple(units), (), text)
    return None


def _rows_in(
    text: str, quantities: list[Quantity], line: Line, index: int, heading: Heading
) -> Iterator[Row]:
    """A line can hold several labels, each with its values, and its label need not come first."""
    starts = [0, *(quantity.end for quantity in quantities)]
    gaps = [
        text[a:b] for a, b in zip(starts, [*(q.start for q in quantities), len(text)], strict=True)
    ]
    row = Row(gaps[0], [], line, index, heading)
    rows = [row]
    for number, quantity in enumerate(quantities):
        before, after = gaps[number], gaps[number + 1]
        if number and _is_mention(row) and not before.startswith("\t"):
            row.label += f" {before}"
        elif number and _starts_row(before, quantity, row):
            # What stands before the last cell or two may be the end of the row on the left.
            ended, _, rest = before.partition("\t")
            own = named(rest, quantity.kind) or (named(rest) and not named(ended))
            row.values[-1] = replace(row.values[-1], after=ended if own else "")
            rows.append(
                row := Row(
                    rest if own else before,
                    [],
                    line,
                    index,
                    heading,
                )
            )
        row.values.append(Value(quantity, line, before, after))
    for row in rows:
        # "Subreflector  N/A  Amplifier power  750 W" is two rows.
        absent = re.match(r"(?i)(.*?\w.*?\b(?:n/a|none))\t(.+)", row.label)
        if absent and named(absent[2]):
            yield replace(row, label=absent[1], values=[])
            row.label = absent[2]
        if (
            len(rows) == 1
            and quantities
            and not row.subject
            and named(gaps[-1])
            and len(words_of(row.label)) < 9
        ):
            row.label += f"\t{gaps[-1]}"
        yield row


def _is_mention(row: Row) -> bool:
    """Whether its values so far are only part of its label, as in "Gain at 14.25 GHz"."""
    return all(v.quantity.unit and not named(row.label, v.quantity.kind) for v in row.values)


def _starts_row(before: str, quantity: Quantity, row: Row) -> bool:
    if named(before, quantity.kind) or named(before):
        is_remark = before.count("(") > before.count(")") and not before.startswith("\t")
        return not is_remark
    in_region = row.subject and row.subject[1] == "level"
    return bool(not in_region and symbolized(before, quantity.kind))


def _unwrapped(rows: list[Row]) -> list[Row]:
    """Join the lines of a name that wraps, around its value or above or below it."""
    joined: list[Row] = []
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


def _last_index(row: Row) -> int:
    return row.index + row.line.text.count("\n")


def _continues(first: Row, second: Row, following: Row | None) -> bool:
    subject, own = first.subject, second.subject
    if first.line.text.count("\n") > 6 or (
        first.has("level") and second.has("level") and first.subject and second.subject
    ):
        return False
    if second.values and not own and not symbolized(second.label, None):
        wanted = second.values[0].quantity.kind
        # A line that starts with "=" goes on with a working. Otherwise only a row that lacks such a
        # value takes one.
        working = second.line.text.lstrip().startswith(("=", ":="))
        fits = named(f"{first.label} {second.label}", wanted)
        lacks = not first.has(wanted or (subject[1] if subject else "number"))
        return bool(
            fits
            and fits[0] != "ignored"
            and (
                working
                or (
                    lacks
                    and (can_continue(second.label) or re.search(r"^\(|[\^*²/]", second.label))
                )
            )
        )
    if not can_continue(second.label) and not (second.label.lstrip().startswith("(") and subject):
        return False
    if first.has("level") and second.has("level"):
        return False
    if is_unfinished(first.label) and len(words_of(first.label).split()) < 9:
        return not (first.values and second.values and own)
    if not subject:
        return bool(not first.values and not own and named(f"{first.label} {second.label}"))
    if second.values:
        # "Subreflector" over "diameter = 22 cm", but not a heading over a row of its own.
        tail = words_of(second.label).split()[:1] in (
            ["diameter"],
            ["area"],
            ["flange"],
            ["off"],
            ["surface"],
            ["and"],
        )
        return not first.values and (tail or not own)
    if is_unfinished(second.label) or (
        following and following.values and not following.subject and own
    ):
        return False  # it begins the next row
    return not own or words_of(second.label).split()[0] in ("off", "and", "surface")
