"""Extract candidates from labeled rows."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..numbers import direction_of, value_of
from .candidates import (
    DENSITY_KEYS,
    POWER_KEYS,
    RESULT_KEYS,
    Candidate,
    Evidence,
    Extraction,
    Interpretation,
    UnreadLine,
    is_limit,
    keys_for,
)
from .labels import (
    IGNORED,
    TENTATIVE_WORDS,
    directions,
    key_of,
    key_of_symbol,
    match_label,
    words_of,
)
from .qualifiers import is_spectral, qualified_gain, qualified_power
from .quantities import KINDS, Quantity
from .row_units import LIMIT, units_of
from .rows import LIMIT_WORDS, LabeledRow, Value

_DIRECTED = ("frequency", "gain", "gain_ratio", "efficiency", "line_loss", "wavelength")
_MUST_BE_READ = re.compile(r"amplifier.*|carriers|count|.*_(loss|diameter)|duty_cycle|efficiency")
# The keys for which a number needs no unit, and those for which it then needs confirmation.
_BARE = ("amplifiers", "carriers", "count", "gain_ratio", "efficiency", "duty_cycle", *DENSITY_KEYS)
_BARE_HINTS = re.compile(r"gain|.*_(loss|area|elevation)")
_HIGHEST_DBI = 90  # a bare gain over this is a ratio
_NOT_APPLICABLE = re.compile(
    r"(?i)\b(n/?a|none|not applicable|not calculated|no sub-?\s?reflector)\b"
)
_DISTANCE = r"(?i)distance|start|begin|extent|length|limit|end\b|boundary|range|calcul|\bR_?[nf]f\b"
_ANTENNA_WORDS = (
    r"example|antenna|dish|uplink|earth|vsat|[a-z]{1,2}[ -]band|reflector|aperture|truck|fly"
)
_FILLERS = r"power|density|level|equal|less|than|maximum|region|feet|meter|field|axis|ratio|given"
_ENDS_OF_ARC = re.compile(r"(?i)\d[^\t/]{0,9}/ ?\d|\) ?[/,;] ?\d|east|west|corresponding|limits")
# The words that say which look angle is which, as in "35.2 deg (east) / 12.1 deg (west)".
_WHICH_END = re.compile(
    r"(?i)\([^()]*\)(?= ?(?:[/,;]|and\b|or\b))|\b(?:north|south)?(?:east|west)(?:ern)?\b"
)
_EMISSION = re.compile(r"\b(?=\w{7}\b)\d+[KMG]\d*[A-Z]\d[A-Z]\b")  # such as 36M0G7W


@dataclass(frozen=True)
class RowValue:
    """One value of a row, with its unit and the neighboring rows."""

    row: LabeledRow
    value: Value
    unit: str | None
    neighbors: Sequence[LabeledRow]  # the likeliest to hold its label first

    @property
    def quantity(self) -> Quantity:
        return self.value.quantity

    @property
    def kind(self) -> str | None:
        return KINDS[self.unit] if self.unit else None

    @property
    def text(self) -> str:
        return self.value.quantity.text(self.unit)

    @property
    def whole_label(self) -> str:
        """The label with any numbers that belong to it, as in "EIRP in 1 MHz"."""
        earlier = self.row.values[: self.row.values.index(self.value)]
        others = [each for each in earlier if each.quantity.kind != self.kind]
        return " ".join([*self.row.label.split(), *(each.with_words for each in others)])

    @property
    def remark(self) -> str:
        """The words after the value, up to what may be the label of a later one."""
        later = self.row.values[self.row.values.index(self.value) + 1 :]
        after = self.value.after
        if later and re.match(r"\t(?!per\b|in\b|each\b)|.+\t", after):
            return after.partition("\t")[0]
        if not later or later[0].quantity.kind in (self.kind, "gain"):
            return after + "".join(each.quantity.number for each in later[:1])
        return after + later[0].with_words

    def unread(self, reason: str, is_density: bool = False) -> UnreadLine:
        return UnreadLine(self.row.line, reason, self.text, is_density)


Group = list[tuple[Candidate, RowValue]]  # the values of a row that have the same keys and unit


def _frequency(item: RowValue) -> Interpretation | None:
    row = item.row
    if item.kind != "frequency":
        return None
    # A table of bands or of limits may stand beside the row, or be the row.
    is_beside = re.fullmatch(r"(?i)\W*(L|S|C|X|K[ua]?)(\W+band)?\W*", item.value.before)
    if (is_beside and item.value is not row.values[0]) or LIMIT_WORDS.search(row.label):
        return Interpretation((IGNORED,), Evidence.HINT)
    if own := match_label(row.label, "frequency"):
        return Interpretation((own[0],), Evidence.LABEL)
    if row.key in ("wavelength", "gain"):
        return Interpretation(("frequency",), Evidence.WORDS, "in a label")
    is_uplink = "transmit" in (direction_of(item.text), *directions(row.line.text))
    return Interpretation(("frequency",), Evidence.WORDS if is_uplink else Evidence.HINT)


def _size_of_antenna(item: RowValue) -> Interpretation | None:
    """Recognize a size such as "a 3.7 m antenna", whatever the row is about."""
    is_aside = item.quantity.in_brackets and "\t" not in item.value.before
    is_own = key_of(item.row.label, "length").endswith("diameter") and not is_aside
    is_other = item.kind == "length" and not is_own
    fits = is_other and re.match(rf"(?i)[ -]*({_ANTENNA_WORDS}|terminal)", item.value.after)
    return Interpretation(("diameter",), Evidence.WORDS) if fits else None


def _size_in_label(item: RowValue) -> Interpretation | None:
    """Ignore a size within a label, as in "Far field distance (2.4 m)   164 m"."""
    row, value = item.row, item.value
    if item.kind != "length" or value is not row.values[0] or "\t" in value.before:
        return None
    is_aside = (
        re.search(r"(^|[(,-]|\b(for|of|the|an?)) ?$", value.before) or value.after[0:1] != "\t"
    )
    has_own_value = any(
        "\t" in each.before and unit and KINDS.get(unit) == "length"
        for each, unit in zip(row.values[1:], units_of(row)[1:], strict=True)
    )
    return Interpretation((IGNORED,), Evidence.HINT) if is_aside and has_own_value else None


def _by_label(item: RowValue) -> Interpretation | None:
    row, value = item.row, item.value
    found = [match_label(label, item.kind) for label in (row.label, row.own_label) if label]
    keys = tuple(dict.fromkeys(key for each in found if each for key in keys_for(each[0])))
    if keys[:1] == ("subreflector",) and re.search(r"feed|horn", words_of(row.label)):
        keys += ("feed",)
    # Unknown words before a later value may be another label.
    is_later = value is not row.values[0] and value.line is row.values[0].line
    before = _WHICH_END.sub(" ", value.before) if keys == ("min_elevation",) else value.before
    is_strange = re.search(rf"\b(?!{_FILLERS})[a-z]{{4}}", words_of(before))
    is_astray = is_later and is_strange and not match_label(value.before, item.kind)
    return Interpretation(keys, Evidence.HINT if is_astray else Evidence.LABEL) if keys else None


def _by_symbol(item: RowValue) -> Interpretation | None:
    key = key_of_symbol(item.row.label, item.kind)
    is_result = key in RESULT_KEYS
    return Interpretation((key,), Evidence.LABEL if is_result else Evidence.WORDS) if key else None


def _by_unit(item: RowValue) -> Interpretation | None:
    """The FCC's notices give a size after an antenna's ID, and an EIRP after an emission."""
    if item.unit == "dBW" and _EMISSION.search(item.row.line.text):
        return Interpretation(("eirp",), Evidence.WORDS, "eirp per carrier")
    if item.unit == "dBW" and not item.row.subject:
        return Interpretation(
            ("eirp",), Evidence.HINT
        )  # so that a lower EIRP does not pass for the highest
    is_length = item.unit == "m" and not item.row.subject
    if is_length and re.search("antenna|dish|model", words_of(item.row.label)):
        is_listed = re.match(r"(?i)\W*(antenna|dish)( (id|type|model))?\t", item.row.label)
        return Interpretation(("diameter",), Evidence.WORDS if is_listed else Evidence.HINT)
    return (
        Interpretation(("gain",), Evidence.HINT)
        if item.kind == "gain" and not item.row.subject
        else None
    )


def _by_neighbor(item: RowValue) -> Interpretation | None:
    """A value alone on its line belongs to a label above or below it that has none."""
    row, kind = item.row, item.kind
    is_alone = not words_of(row.label) and (kind or not row.values[1:])
    if kind != "density" and (row.subject or not is_alone):
        return None
    wanting = [
        (other, key)
        for other in item.neighbors
        if (found := match_label(other.label, kind)) and not other.has(kind or found[1])
        for key in keys_for(found[0])
        if kind or key in (*DENSITY_KEYS, "efficiency")  # a bare number may be a postal code
    ]
    keys = tuple(dict.fromkeys(key for _, key in wanting))
    if len(keys) != 1 or kind in ("density", None) or abs(wanting[0][0].index - row.index) != 1:
        return Interpretation(keys, Evidence.HINT) if keys or kind == "density" else None
    label = wanting[0][0].label
    return Interpretation(
        keys, Evidence.HINT if TENTATIVE_WORDS.search(label) else Evidence.LABEL, words_of(label)
    )


# The first rule that returns an interpretation decides what a value is.
_RULES = (
    _frequency,
    _size_of_antenna,
    _size_in_label,
    _by_label,
    _by_symbol,
    _by_neighbor,
    _by_unit,
)


def find_in_rows(
    rows: Sequence[LabeledRow], extraction: Extraction, at_best: Evidence = Evidence.LABEL
) -> None:
    for number, row in enumerate(rows):
        above = rows[max(0, number - 2) : number][::-1]
        neighbors = [*above[:1], *rows[number + 1 : number + 2], *above[1:]]
        pairs = zip(row.values, units_of(row), strict=True)
        items = [RowValue(row, value, unit, neighbors) for value, unit in pairs if unit != LIMIT]
        if _awaits_value(row):
            extraction.mentioned.setdefault(row.key, row.line)
        # Skip a row of a noise or wind table, whose angle or frequency is not an input.
        kinds = {item.kind for item in items if not item.quantity.in_brackets}
        if "foreign" not in kinds or kinds - {"foreign", "angle", "frequency", None}:
            for each in _candidates(items, extraction):
                extraction.add(replace(each, evidence=max(each.evidence, at_best)))


def _awaits_value(row: LabeledRow) -> bool:
    """Whether the row names a quantity that must be reported if no value is found for it."""
    if _NOT_APPLICABLE.search(row.line.text) or directions(row.label) == ["receive"]:
        return False
    if row.key in DENSITY_KEYS:
        is_distance = row.has("length") or re.search(_DISTANCE, row.label + words_of(row.label))
        return bool(row.has("density") or row.heading.text or not is_distance)
    return bool(_MUST_BE_READ.fullmatch(row.key) and re.search(r"(?i)\d|multi|sev", row.line.text))


def _candidates(items: list[RowValue], extraction: Extraction) -> Iterator[Candidate]:
    groups: dict[object, Group] = defaultdict(list)
    for item in items:
        if isinstance(found := _candidate(item), UnreadLine):
            extraction.add(found)
        elif found:
            groups[found.keys, item.unit].append((found, item))
    at = next((s.text for s in items if s.unit in ("m", "ft") and s.quantity.is_clean), None)
    for group in (_without_limits(_transmitting(group, items)) for group in groups.values()):
        for number, (candidate, item) in enumerate(group):
            later = [] if group[1:] else items[items.index(item) + 1 :]
            printed_finding = item.value.after + "".join(
                each.text + each.value.after for each in later
            )
            column = item.row.column or ((number, len(group)) if group[1:] else None)
            # The two ends of an arc, as in "31.6° / 31.4°", belong to one antenna.
            if candidate.key == "min_elevation" and _ENDS_OF_ARC.search(item.row.line.text):
                column = item.row.column
            is_in_label = "\t" not in item.value.before and item is not items[-1]
            yield replace(
                candidate,
                column=column,
                at=at,
                printed_finding=printed_finding,
                is_in_label=is_in_label,
            )


def _candidate(item: RowValue) -> Candidate | UnreadLine | None:
    row, quantity, is_density = item.row, item.quantity, item.kind == "density"
    meaning = next(filter(None, (rule(item) for rule in _RULES)), None)
    is_a_limit = is_density and (is_limit(quantity, item.unit) or LIMIT_WORDS.search(row.label))
    if item.kind == "foreign" or (is_a_limit and not (meaning and meaning.keys)):
        return None
    if meaning is None or meaning.keys[:1] == (IGNORED,):
        return None if meaning else _with_unfit_unit(item)
    if not quantity.is_clean:
        is_figure = (
            item.unit or re.search(r"\d[.,‚․]|[.,]\d", quantity.number) or not row.values[1:]
        )
        return (
            item.unread(quantity.fault, is_density or meaning.keys[0] in DENSITY_KEYS)
            if is_figure
            else None
        )
    words = row.label + " " + re.split(r"\t|[.;,] ", item.value.after)[0]
    evidence = (
        Evidence.HINT if TENTATIVE_WORDS.search(words) and not is_density else meaning.evidence
    )
    label, heading = f"{words_of(words)} {meaning.words}".strip(), row.heading.text
    found: Candidate | UnreadLine | None
    found = Candidate(meaning.keys, item.text, item.value.line, row.index, evidence, label, heading)
    for step in (_if_ratio, _if_bare, _if_range, _if_loss, _if_gain, _if_power):
        found = step(found, item) if isinstance(found, Candidate) else found
    return found


def _with_unfit_unit(item: RowValue) -> Candidate | UnreadLine | None:
    row, is_area = item.row, item.kind == "area"
    if row.key in ("", IGNORED) or row.values[1:] or item.quantity.in_brackets:
        return None
    if is_area and row.key.endswith("diameter") and item.quantity.is_clean:
        found = Candidate((row.key,), item.text[:-1], row.line, row.index, Evidence.HINT)
        return replace(found, misprint=item.text)
    return (
        item.unread("unfit_unit") if is_area or row.key not in (*DENSITY_KEYS, "off_axis") else None
    )


def _if_ratio(found: Candidate, item: RowValue) -> Candidate:
    if not found.key.startswith("gain") or item.quantity.unit or "-" in item.quantity.digits[1:]:
        return found
    return qualified_gain(found, item.row.label, item.remark, item.unit)


def _if_power(found: Candidate, item: RowValue) -> Candidate | UnreadLine:
    may_be_negative = item.value.before.endswith("\t- ") and " dB" in found.text
    if found.key in POWER_KEYS and (item.row.is_qualified or may_be_negative):
        found = replace(found, evidence=Evidence.HINT)
    if found.key in POWER_KEYS and key_of(item.value.before, "power") == "eirp":
        found = replace(found, keys=("eirp",))  # as in "40 W (EIRP 65 dBW)"
        return qualified_power(found, f"{item.value.before} {item.whole_label}", item.remark)
    return qualified_power(found, item.whole_label, item.remark)


def _if_bare(found: Candidate, item: RowValue) -> Candidate | UnreadLine | None:
    row, key = item.row, found.key
    if item.unit or found.text.endswith(" dBi"):
        return found
    kinds = (value.quantity.kind for value in row.values if value.quantity.unit)
    is_beside = item.quantity.in_brackets or key in (key_of(row.label, kind) for kind in kinds)
    is_whole = key in DENSITY_KEYS and "." not in found.text and not row.heading.units
    if (is_beside and not key.startswith("gain")) or is_whole:
        return None  # it is a remark's, a neighboring table's, or the size of a waveguide
    if key in _BARE or (key.endswith("elevation") and "angle" in found.label):
        return found
    if _BARE_HINTS.fullmatch(key):
        return replace(found, evidence=max(found.evidence, Evidence.LOOSE))
    is_of_limits = re.search(r"\d-\d", found.text) or LIMIT_WORDS.search(row.label)
    if key in POWER_KEYS and is_spectral(row.label):
        return UnreadLine(row.line, "spectral")
    return None if is_of_limits else item.unread("no_unit")


def _if_range(found: Candidate, item: RowValue) -> Candidate | UnreadLine | None:
    ends = re.fullmatch(r"(-?\d*\.?\d+)\.?-(\d*\.?\d+)", item.quantity.digits)
    if not ends or item.kind == "frequency":
        return found
    low, high = sorted(ends.groups(), key=float)
    if found.key == "min_elevation":
        return replace(found, text=f"{low} deg")
    if found.key == "near_field_extent" or (found.key in POWER_KEYS and item.quantity.unit):
        return replace(found, text=f"{high} {item.unit}")
    return item.unread("range", True) if item.kind == "density" else None


def _if_loss(found: Candidate, item: RowValue) -> Candidate | UnreadLine:
    if not found.key.endswith("_loss"):
        return found
    if re.match(r" ?(/|per\b)", item.value.after) and TENTATIVE_WORDS.search(item.row.line.text):
        return item.unread("unfit_unit")  # it is for a length of waveguide
    if not item.quantity.after_leader or found.text.startswith("0"):
        return replace(found, text=found.text.lstrip("-"))
    # No line loses 70 dB, so the leader's last dot is a decimal point.
    return (
        replace(found, text=f"0.{found.text}")
        if item.quantity.number[1:]
        else item.unread("leader")
    )


def _if_gain(found: Candidate, item: RowValue) -> Candidate:
    if found.text.endswith(" dBi"):
        return found
    if found.key == "gain" and not item.unit and (value_of("", found.text) or 0) > _HIGHEST_DBI:
        return replace(found, keys=("gain_ratio",))
    return replace(found, text=f"{item.quantity.digits} dBi") if found.key == "gain" else found


def _transmitting(group: Group, items: list[RowValue]) -> Group:
    """Drop the values that are labeled as receive values. Those that only seem so become hints."""
    in_label, above = directions(items[0].row.label), list(items[0].row.heading.directions)
    is_paired = len(group) == len(above) == 2 and group[0][0].key == "diameter"
    if group[0][0].key not in _DIRECTED and not is_paired:
        return [] if in_label == ["receive"] else group
    bands = [direction_of(item.text) for item in items if item.kind == "frequency"]
    seeming = bands if len(bands) == len(group) else [" ".join(above)] * len(group)
    above = [] if {"receive", "transmit"} <= set(bands) else above  # a heading may be another's
    sides = list(zip(group, _sides_in_words(group, in_label, above), seeming, strict=True))
    sure = [pair for pair, said, seems in sides if (said or seems) != "receive"]
    hints = [
        (replace(c, evidence=Evidence.HINT), s) for (c, s), said, _ in sides if said != "receive"
    ]
    return sure or hints


def _sides_in_words(group: Group, in_label: list[str], above: list[str]) -> Sequence[str | None]:
    for order in (in_label, above):
        if len(order) == len(group) == 2 and "transmit" in order:
            return order
    after = [directions(" ".join(item.value.after.split()[:1])) for _, item in group]
    if not in_label and all(after):
        return [each[0] for each in after]
    sides, current = [], in_label[-1:]
    for _, item in group:
        current = directions(item.value.before)[-1:] or current
        sides.append(current[0] if current and len(set(in_label)) < 2 else None)
    return sides


def _without_limits(group: Group) -> Group:
    """Drop MPE limits, which a row may quote beside its power density or give alone."""
    if not group or not (group[0][0].key in DENSITY_KEYS or group[0][1].kind == "density"):
        return group
    row, value = group[0][1].row, group[0][1].value
    is_about_limit = (
        any(v.quantity.kind == "density" for v in row.values[: row.values.index(value)])
        or LIMIT_WORDS.search(" ".join([value.before, *value.after.partition("\t")[0].split()[:2]]))
        or re.search(r"(?i)safe|below|exceeds?|meets|satisfies|[<>]", value.before)
        or (row.has("length") and "safe" in row.label.lower())
    )
    densities = [
        (c, item) for c, item in group if not is_limit(item.quantity, item.unit or "mW/cm2")
    ]
    return densities or ([] if is_about_limit else group[:1])
