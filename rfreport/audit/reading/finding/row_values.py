"""The candidates that labeled rows hold."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..numbers import direction_of, value_of
from .candidates import LEVELS, POWERS, Basis, Candidate, Findings, Unread, is_limit, keys_for
from .labels import HEDGES, IGNORED, directions, key_of, named, symbolized, words_of
from .qualifiers import is_spectral, qualified_gain, qualified_power
from .quantities import KINDS, Quantity
from .row_units import LIMIT, units_of
from .rows import LIMIT_WORDS, LabeledRow, Value

_DIRECTED = ("frequency", "gain", "gain_ratio", "efficiency", "line_loss", "wavelength")
_MUST_BE_READ = re.compile(r"amplifier.*|carriers|count|.*_(loss|diameter)|duty_cycle|efficiency")
# What a number with no unit can be: by its label alone, and only if it is borne out.
_BARE = ("amplifiers", "carriers", "count", "gain_ratio", "efficiency", "duty_cycle", *LEVELS)
_BARE_HINTS = re.compile(r"gain|.*_(loss|area|elevation)")
_HIGHEST_DBI = 90  # a bare gain over this is a ratio
_ABSENT = re.compile(r"(?i)\b(n/?a|none|not applicable|not calculated|no sub-?\s?reflector)\b")
_DISTANCE = r"(?i)distance|start|begin|extent|length|limit|end\b|boundary|range|calcul|\bR_?[nf]f\b"
_THING = r"example|antenna|dish|uplink|earth|vsat|[a-z]{1,2}[ -]band|reflector|aperture|truck|fly"
_FILLERS = r"power|density|level|equal|less|than|maximum|region|feet|meter|field|axis|ratio|given"
_ENDS_OF_ARC = re.compile(r"(?i)\d[^\t/]{0,9}/ ?\d|\) ?[/,;] ?\d|east|west|corresponding|limits")
# The words that say which look angle is which, as in "35.2 deg (east) / 12.1 deg (west)".
_WHICH_END = re.compile(
    r"(?i)\([^()]*\)(?= ?(?:[/,;]|and\b|or\b))|\b(?:north|south)?(?:east|west)(?:ern)?\b"
)
_EMISSION = re.compile(r"\b(?=\w{7}\b)\d+[KMG]\d*[A-Z]\d[A-Z]\b")  # such as 36M0G7W


class Claim(NamedTuple):
    keys: tuple[str, ...]
    basis: Basis
    words: str = ""  # that stand for a label


@dataclass(frozen=True)
class RowValue:
    """One value of a row, with its unit and the rows next to it."""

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
        """With any numbers that belong to it, as in "EIRP in 1 MHz"."""
        earlier = self.row.values[: self.row.values.index(self.value)]
        others = [each for each in earlier if each.quantity.kind != self.kind]
        return " ".join([*self.row.label.split(), *(each.with_words for each in others)])

    @property
    def remark(self) -> str:
        """The words after it, short of what may be the label of a later value."""
        later = self.row.values[self.row.values.index(self.value) + 1 :]
        after = self.value.after
        if later and re.match(r"\t(?!per\b|in\b|each\b)|.+\t", after):
            return after.partition("\t")[0]
        if not later or later[0].quantity.kind in (self.kind, "gain"):
            return after + "".join(each.quantity.number for each in later[:1])
        return after + later[0].with_words

    def unread(self, reason: str, is_level: bool = False) -> Unread:
        return Unread(self.row.line, reason, self.text, is_level)


Group = list[tuple[Candidate, RowValue]]  # a row's like values


def _frequency(spot: RowValue) -> Claim | None:
    row = spot.row
    if spot.kind != "frequency":
        return None
    # A table of bands or of limits may stand beside the row, or be the row.
    is_beside = re.fullmatch(r"(?i)\W*(L|S|C|X|K[ua]?)(\W+band)?\W*", spot.value.before)
    if (is_beside and spot.value is not row.values[0]) or LIMIT_WORDS.search(row.label):
        return Claim((IGNORED,), Basis.HINT)
    if own := named(row.label, "frequency"):
        return Claim((own[0],), Basis.LABEL)
    if row.key in ("wavelength", "gain"):
        return Claim(("frequency",), Basis.WORDS, "in a label")
    is_uplink = "transmit" in (direction_of(spot.text), *directions(row.line.text))
    return Claim(("frequency",), Basis.WORDS if is_uplink else Basis.HINT)


def _size_of_antenna(spot: RowValue) -> Claim | None:
    """As in "a 3.7 m antenna", whatever the row is about."""
    is_aside = spot.quantity.in_brackets and "\t" not in spot.value.before
    is_own = key_of(spot.row.label, "length").endswith("diameter") and not is_aside
    is_other = spot.kind == "length" and not is_own
    fits = is_other and re.match(rf"(?i)[ -]*({_THING}|terminal)", spot.value.after)
    return Claim(("diameter",), Basis.WORDS) if fits else None


def _size_in_label(spot: RowValue) -> Claim | None:
    """As in "Far field distance (2.4 m)   164 m", where the row's own value has the next cell."""
    row, value = spot.row, spot.value
    if spot.kind != "length" or value is not row.values[0] or "\t" in value.before:
        return None
    is_aside = (
        re.search(r"(^|[(,-]|\b(for|of|the|an?)) ?$", value.before) or value.after[0:1] != "\t"
    )
    has_own_value = any(
        "\t" in each.before and unit and KINDS.get(unit) == "length"
        for each, unit in zip(row.values[1:], units_of(row)[1:], strict=True)
    )
    return Claim((IGNORED,), Basis.HINT) if is_aside and has_own_value else None


def _by_label(spot: RowValue) -> Claim | None:
    row, value = spot.row, spot.value
    found = [named(label, spot.kind) for label in (row.label, row.own_label) if label]
    keys = tuple(dict.fromkeys(key for each in found if each for key in keys_for(each[0])))
    if keys[:1] == ("subreflector",) and re.search(r"feed|horn", words_of(row.label)):
        keys += ("feed",)
    # Unknown words before a later value may be another label.
    is_later = value is not row.values[0] and value.line is row.values[0].line
    before = _WHICH_END.sub(" ", value.before) if keys == ("min_elevation",) else value.before
    is_strange = re.search(rf"\b(?!{_FILLERS})[a-z]{{4}}", words_of(before))
    is_astray = is_later and is_strange and not named(value.before, spot.kind)
    return Claim(keys, Basis.HINT if is_astray else Basis.LABEL) if keys else None


def _by_symbol(spot: RowValue) -> Claim | None:
    key = symbolized(spot.row.label, spot.kind)
    is_result = key in (*LEVELS, "near_field_extent", "far_field_distance")
    return Claim((key,), Basis.LABEL if is_result else Basis.WORDS) if key else None


def _by_unit(spot: RowValue) -> Claim | None:
    """The FCC's notices give a size after an antenna's ID, and an EIRP after an emission."""
    if spot.unit == "dBW" and _EMISSION.search(spot.row.line.text):
        return Claim(("eirp",), Basis.WORDS, "eirp per carrier")
    if spot.unit == "dBW" and not spot.row.subject:
        return Claim(("eirp",), Basis.HINT)  # so that a lower EIRP does not pass for the highest
    is_length = spot.unit == "m" and not spot.row.subject
    if is_length and re.search("antenna|dish|model", words_of(spot.row.label)):
        is_listed = re.match(r"(?i)\W*(antenna|dish)( (id|type|model))?\t", spot.row.label)
        return Claim(("diameter",), Basis.WORDS if is_listed else Basis.HINT)
    return Claim(("gain",), Basis.HINT) if spot.kind == "gain" and not spot.row.subject else None


def _by_neighbor(spot: RowValue) -> Claim | None:
    """A value alone on its line belongs to a label above or below it that has none."""
    row, kind = spot.row, spot.kind
    is_alone = not words_of(row.label) and (kind or not row.values[1:])
    if kind != "level" and (row.subject or not is_alone):
        return None
    wanting = [
        (other, key)
        for other in spot.neighbors
        if (found := named(other.label, kind)) and not other.has(kind or found[1])
        for key in keys_for(found[0])
        if kind or key in (*LEVELS, "efficiency")  # a bare number may be a postal code
    ]
    keys = tuple(dict.fromkeys(key for _, key in wanting))
    if len(keys) != 1 or kind in ("level", None) or abs(wanting[0][0].index - row.index) != 1:
        return Claim(keys, Basis.HINT) if keys or kind == "level" else None
    label = wanting[0][0].label
    return Claim(keys, Basis.HINT if HEDGES.search(label) else Basis.LABEL, words_of(label))


# The first that has a claim says what a value is.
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
    rows: Sequence[LabeledRow], findings: Findings, at_best: Basis = Basis.LABEL
) -> None:
    for number, row in enumerate(rows):
        above = rows[max(0, number - 2) : number][::-1]
        neighbors = [*above[:1], *rows[number + 1 : number + 2], *above[1:]]
        pairs = zip(row.values, units_of(row), strict=True)
        spots = [RowValue(row, value, unit, neighbors) for value, unit in pairs if unit != LIMIT]
        if _awaits_value(row):
            findings.named.setdefault(row.key, row.line)
        # A row of a table of noise or of wind has an angle or a frequency, and it is not ours.
        kinds = {spot.kind for spot in spots if not spot.quantity.in_brackets}
        if "foreign" not in kinds or kinds - {"foreign", "angle", "frequency", None}:
            for each in _candidates(spots, findings):
                findings.add(replace(each, basis=max(each.basis, at_best)))


def _awaits_value(row: LabeledRow) -> bool:
    if _ABSENT.search(row.line.text) or directions(row.label) == ["receive"]:
        return False
    if row.key in LEVELS:
        is_distance = row.has("length") or re.search(_DISTANCE, row.label + words_of(row.label))
        return bool(row.has("level") or row.heading.text or not is_distance)
    return bool(_MUST_BE_READ.fullmatch(row.key) and re.search(r"(?i)\d|multi|sev", row.line.text))


def _candidates(spots: list[RowValue], findings: Findings) -> Iterator[Candidate]:
    groups: dict[object, Group] = defaultdict(list)
    for spot in spots:
        if isinstance(found := _candidate(spot), Unread):
            findings.add(found)
        elif found:
            groups[found.keys, spot.unit].append((found, spot))
    at = next((s.text for s in spots if s.unit in ("m", "ft") and s.quantity.is_clean), None)
    for group in (_without_limits(_transmitting(group, spots)) for group in groups.values()):
        for number, (candidate, spot) in enumerate(group):
            later = [] if group[1:] else spots[spots.index(spot) + 1 :]
            verdict = spot.value.after + "".join(each.text + each.value.after for each in later)
            column = spot.row.column or ((number, len(group)) if group[1:] else None)
            # The two ends of an arc, as in "31.6° / 31.4°", belong to one antenna.
            if candidate.key == "min_elevation" and _ENDS_OF_ARC.search(spot.row.line.text):
                column = spot.row.column
            is_in_label = "\t" not in spot.value.before and spot is not spots[-1]
            yield replace(candidate, column=column, at=at, verdict=verdict, is_in_label=is_in_label)


def _candidate(spot: RowValue) -> Candidate | Unread | None:
    row, quantity, is_level = spot.row, spot.quantity, spot.kind == "level"
    claim = next(filter(None, (rule(spot) for rule in _RULES)), None)
    is_a_limit = is_level and (is_limit(quantity, spot.unit) or LIMIT_WORDS.search(row.label))
    if spot.kind == "foreign" or (is_a_limit and not (claim and claim.keys)):
        return None
    if claim is None or claim.keys[:1] == (IGNORED,):
        return None if claim else _with_unfit_unit(spot)
    if not quantity.is_clean:
        is_figure = (
            spot.unit or re.search(r"\d[.,‚․]|[.,]\d", quantity.number) or not row.values[1:]
        )
        return (
            spot.unread(quantity.fault, is_level or claim.keys[0] in LEVELS) if is_figure else None
        )
    words = row.label + " " + re.split(r"\t|[.;,] ", spot.value.after)[0]
    basis = Basis.HINT if HEDGES.search(words) and not is_level else claim.basis
    label, heading = f"{words_of(words)} {claim.words}".strip(), row.heading.text
    found: Candidate | Unread | None
    found = Candidate(claim.keys, spot.text, spot.value.line, row.index, basis, label, heading)
    for step in (_if_ratio, _if_bare, _if_range, _if_loss, _if_gain, _if_power):
        found = step(found, spot) if isinstance(found, Candidate) else found
    return found


def _with_unfit_unit(spot: RowValue) -> Candidate | Unread | None:
    row, is_area = spot.row, spot.kind == "area"
    if row.key in ("", IGNORED) or row.values[1:] or spot.quantity.in_brackets:
        return None
    if is_area and row.key.endswith("diameter") and spot.quantity.is_clean:
        found = Candidate((row.key,), spot.text[:-1], row.line, row.index, Basis.HINT)
        return replace(found, misprint=spot.text)
    return spot.unread("unfit_unit") if is_area or row.key not in (*LEVELS, "off_axis") else None


def _if_ratio(found: Candidate, spot: RowValue) -> Candidate:
    if not found.key.startswith("gain") or spot.quantity.unit or "-" in spot.quantity.digits[1:]:
        return found
    return qualified_gain(found, spot.row.label, spot.remark, spot.unit)


def _if_power(found: Candidate, spot: RowValue) -> Candidate | Unread:
    may_be_negative = spot.value.before.endswith("\t- ") and " dB" in found.text
    if found.key in POWERS and (spot.row.is_qualified or may_be_negative):
        found = replace(found, basis=Basis.HINT)
    if found.key in POWERS and key_of(spot.value.before, "power") == "eirp":
        found = replace(found, keys=("eirp",))  # as in "40 W (EIRP 65 dBW)"
        return qualified_power(found, f"{spot.value.before} {spot.whole_label}", spot.remark)
    return qualified_power(found, spot.whole_label, spot.remark)


def _if_bare(found: Candidate, spot: RowValue) -> Candidate | Unread | None:
    row, key = spot.row, found.key
    if spot.unit or found.text.endswith(" dBi"):
        return found
    kinds = (value.quantity.kind for value in row.values if value.quantity.unit)
    is_beside = spot.quantity.in_brackets or key in (key_of(row.label, kind) for kind in kinds)
    is_whole = key in LEVELS and "." not in found.text and not row.heading.units
    if (is_beside and not key.startswith("gain")) or is_whole:
        return None  # it is a remark's, a neighboring table's, or the size of a waveguide
    if key in _BARE or (key.endswith("elevation") and "angle" in found.label):
        return found
    if _BARE_HINTS.fullmatch(key):
        return replace(found, basis=max(found.basis, Basis.LOOSE))
    is_of_limits = re.search(r"\d-\d", found.text) or LIMIT_WORDS.search(row.label)
    if key in POWERS and is_spectral(row.label):
        return Unread(row.line, "spectral")
    return None if is_of_limits else spot.unread("no_unit")


def _if_range(found: Candidate, spot: RowValue) -> Candidate | Unread | None:
    ends = re.fullmatch(r"(-?\d*\.?\d+)\.?-(\d*\.?\d+)", spot.quantity.digits)
    if not ends or spot.kind == "frequency":
        return found
    low, high = sorted(ends.groups(), key=float)
    if found.key == "min_elevation":
        return replace(found, text=f"{low} deg")
    if found.key == "near_field_extent" or (found.key in POWERS and spot.quantity.unit):
        return replace(found, text=f"{high} {spot.unit}")
    return spot.unread("range", True) if spot.kind == "level" else None


def _if_loss(found: Candidate, spot: RowValue) -> Candidate | Unread:
    if not found.key.endswith("_loss"):
        return found
    if re.match(r" ?(/|per\b)", spot.value.after) and HEDGES.search(spot.row.line.text):
        return spot.unread("unfit_unit")  # it is for a length of waveguide
    if not spot.quantity.after_leader or found.text.startswith("0"):
        return replace(found, text=found.text.lstrip("-"))
    # No line loses 70 dB, so the leader's last dot is a decimal point.
    return (
        replace(found, text=f"0.{found.text}")
        if spot.quantity.number[1:]
        else spot.unread("leader")
    )


def _if_gain(found: Candidate, spot: RowValue) -> Candidate:
    if found.text.endswith(" dBi"):
        return found
    if found.key == "gain" and not spot.unit and (value_of("", found.text) or 0) > _HIGHEST_DBI:
        return replace(found, keys=("gain_ratio",))
    return replace(found, text=f"{spot.quantity.digits} dBi") if found.key == "gain" else found


def _transmitting(group: Group, spots: list[RowValue]) -> Group:
    """Without the values that are said to be for receiving. Those that seem so become hints."""
    in_label, above = directions(spots[0].row.label), list(spots[0].row.heading.directions)
    is_paired = len(group) == len(above) == 2 and group[0][0].key == "diameter"
    if group[0][0].key not in _DIRECTED and not is_paired:
        return [] if in_label == ["receive"] else group
    bands = [direction_of(spot.text) for spot in spots if spot.kind == "frequency"]
    seeming = bands if len(bands) == len(group) else [" ".join(above)] * len(group)
    above = [] if {"receive", "transmit"} <= set(bands) else above  # a heading may be another's
    sides = list(zip(group, _sides_in_words(group, in_label, above), seeming, strict=True))
    sure = [pair for pair, said, seems in sides if (said or seems) != "receive"]
    hints = [(replace(c, basis=Basis.HINT), s) for (c, s), said, _ in sides if said != "receive"]
    return sure or hints


def _sides_in_words(group: Group, in_label: list[str], above: list[str]) -> Sequence[str | None]:
    for order in (in_label, above):
        if len(order) == len(group) == 2 and "transmit" in order:
            return order
    after = [directions(" ".join(spot.value.after.split()[:1])) for _, spot in group]
    if not in_label and all(after):
        return [each[0] for each in after]
    sides, current = [], in_label[-1:]
    for _, spot in group:
        current = directions(spot.value.before)[-1:] or current
        sides.append(current[0] if current and len(set(in_label)) < 2 else None)
    return sides


def _without_limits(group: Group) -> Group:
    """A row may quote the limit beside its level, or be about the limit alone."""
    if not group or not (group[0][0].key in LEVELS or group[0][1].kind == "level"):
        return group
    row, value = group[0][1].row, group[0][1].value
    is_about_limit = (
        any(v.quantity.kind == "level" for v in row.values[: row.values.index(value)])
        or LIMIT_WORDS.search(" ".join([value.before, *value.after.partition("\t")[0].split()[:2]]))
        or re.search(r"(?i)safe|below|exceeds?|meets|satisfies|[<>]", value.before)
        or (row.has("length") and "safe" in row.label.lower())
    )
    levels = [(c, spot) for c, spot in group if not is_limit(spot.quantity, spot.unit or "mW/cm2")]
    return levels or ([] if is_about_limit else group[:1])
