"""The candidates that labeled rows hold."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..numbers import direction_of
from .candidates import (
    GARBLED,
    LEVELS,
    POWERS,
    Basis,
    Candidate,
    Findings,
    Unread,
    is_limit,
    keys_for,
)
from .labels import HEDGES, IGNORED, directions, named, symbolized, words_of
from .quantities import KINDS
from .row_units import LIMIT, units_of
from .rows import LIMIT_WORDS, Row, Value

_DIRECTED = ("frequency", "gain", "gain_ratio", "efficiency", "line_loss", "wavelength")
_COUNTS = ("amplifiers", "carriers", "count")
_MUST_BE_READ = (
    *_COUNTS,
    "amplifier_power",
    "line_loss",
    "radome_loss",
    "duty_cycle",
    "efficiency",
    "subreflector_diameter",
    "feed_diameter",
)
# What a number with no unit can be, and how far its label alone is to be trusted for it.
_BARE = {
    **dict.fromkeys((*_COUNTS, *LEVELS, "gain_ratio", "efficiency", "duty_cycle"), Basis.LABEL),
    **dict.fromkeys(
        ("gain", "line_loss", "radome_loss", "feed_area", "subreflector_area"), Basis.HINT
    ),
    **dict.fromkeys(("min_elevation", "max_elevation"), Basis.HINT),
}
_HIGHEST_DBI = 90  # a bare gain over this is a ratio
_ABSENT = re.compile(r"(?i)\b(n/?a|none|not applicable|not calculated|no sub-?\s?reflector)\b")
_DISTANCE_WORDS = re.compile(
    r"(?i)distance|start|begin|extent|length|limit|end\b|boundary|range|calculation|\bR_?[nf]f\b"
)
_ANTENNA_AFTER = re.compile(
    r"(?i)[ -]*(example|antenna|dish|uplink|earth|vsat|[a-z]{1,2}[ -]band|reflector|aperture|truck"
    r"|flyaway|terminal)"
)
_OTHER_WORDS = re.compile(
    r"\b(?!power|density|level|equal|less|than|maximum|region|feet|meter|field|axis|ratio|given)[a-z]{4}"
)
_EMISSION = re.compile(r"\b(?=\w{7}\b)\d+[KMG]\d*[A-Z]\d[A-Z]\b")  # such as 36M0G7W


class Claim(NamedTuple):
    keys: tuple[str, ...]
    basis: Basis
    words: str = ""  # that stand for a label


@dataclass(frozen=True)
class Spot:
    """One value of a row, with its unit and the rows next to it."""

    row: Row
    value: Value
    unit: str | None
    neighbors: Sequence[Row]  # the likeliest to hold its label first

    @property
    def kind(self) -> str | None:
        return KINDS[self.unit] if self.unit else None

    @property
    def text(self) -> str:
        return self.value.quantity.text(self.unit)


def _frequency(spot: Spot) -> Claim | None:
    row = spot.row
    if spot.kind != "frequency":
        return None
    # A table of bands or of limits may stand beside the row, or be the row.
    is_beside = re.fullmatch(r"(?i)\W*(L|S|C|X|K[ua]?)(\W+band)?\W*", spot.value.before)
    if (is_beside and spot.value is not row.values[0]) or LIMIT_WORDS.search(row.label):
        return Claim((IGNORED,), Basis.HINT)
    if own := named(row.label, "frequency"):
        return Claim((own[0],), Basis.LABEL)
    if (row.subject or ("",))[0] in ("wavelength", "gain"):
        return Claim(("frequency",), Basis.WORDS, "in a label")
    is_uplink = "transmit" in (direction_of(spot.text), *directions(row.line.text))
    return Claim(("frequency",), Basis.WORDS if is_uplink else Basis.HINT)


def _size_of_antenna(spot: Spot) -> Claim | None:
    """As in "a 3.7 m antenna", whatever the row is about."""
    is_labeled = (named(spot.row.label, "length") or ("",))[0].endswith("diameter")
    fits = spot.kind == "length" and not is_labeled and _ANTENNA_AFTER.match(spot.value.after)
    return Claim(("diameter",), Basis.WORDS) if fits else None


def _by_label(spot: Spot) -> Claim | None:
    row, value = spot.row, spot.value
    found = [named(label, spot.kind) for label in (row.label, row.own_label) if label]
    keys = tuple(dict.fromkeys(key for each in found if each for key in keys_for(each[0])))
    if keys[:1] == ("subreflector",) and re.search(r"feed|horn", words_of(row.label)):
        keys += ("feed",)
    # Unknown words before a later value may be another label.
    is_later = value is not row.values[0] and value.line is row.values[0].line
    is_astray = (
        is_later
        and _OTHER_WORDS.search(words_of(value.before))
        and not named(value.before, spot.kind)
    )
    return Claim(keys, Basis.HINT if is_astray else Basis.LABEL) if keys else None


def _by_symbol(spot: Spot) -> Claim | None:
    key = symbolized(spot.row.label, spot.kind)
    is_result = key in (*LEVELS, "near_field_extent", "far_field_distance")
    return Claim((key,), Basis.LABEL if is_result else Basis.WORDS) if key else None


def _in_a_notice(spot: Spot) -> Claim | None:
    """The FCC's notices give a size after an antenna's ID, and an EIRP after an emission."""
    if spot.unit == "dBW" and _EMISSION.search(spot.row.line.text):
        return Claim(("eirp",), Basis.WORDS, "eirp per carrier")
    if (
        spot.unit == "m"
        and not spot.row.subject
        and re.search("antenna|dish|model", words_of(spot.row.label))
    ):
        is_listed = re.match(r"(?i)\W*(antenna|dish)( (id|type|model))?\t", spot.row.label)
        return Claim(("diameter",), Basis.WORDS if is_listed else Basis.HINT)
    return None


def _by_neighbor(spot: Spot) -> Claim | None:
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


def _by_unit(spot: Spot) -> Claim | None:
    return Claim(("gain",), Basis.HINT) if spot.kind == "gain" and not spot.row.subject else None


# The first that has a claim says what a value is.
_RULES: tuple[Callable[[Spot], Claim | None], ...] = (
    _frequency, _size_of_antenna, _by_label, _by_symbol, _in_a_notice, _by_neighbor, _by_unit
)  # fmt: skip


def find_in_rows(rows: Sequence[Row], findings: Findings, at_best: Basis = Basis.LABEL) -> None:
    for number, row in enumerate(rows):
        above = rows[max(0, number - 2) : number][::-1]
        neighbors = [*above[:1], *rows[number + 1 : number + 2], *above[1:]]
        spots = [
            Spot(row, v, u, neighbors)
            for v, u in zip(row.values, units_of(row), strict=True)
            if u != LIMIT
        ]
        _note_subject(row, findings)
        if not _is_foreign(spots):
            findings.found += [
                replace(each, basis=max(each.basis, at_best))
                for each in _candidates(spots, findings)
            ]


def _is_foreign(spots: list[Spot]) -> bool:
    """A row of a table of noise or of wind has an angle or a frequency, and it is not ours."""
    kinds = {spot.kind for spot in spots if not spot.value.quantity.in_brackets}
    return "foreign" in kinds and kinds <= {"foreign", "angle", "frequency", None}


def _note_subject(row: Row, findings: Findings) -> None:
    key = row.subject[0] if row.subject and not _ABSENT.search(row.line.text) else ""
    is_distance = row.has("length") or _DISTANCE_WORDS.search(f"{row.label} {words_of(row.label)}")
    if key in LEVELS:
        is_due = bool(row.has("level") or row.heading.text or not is_distance)
    else:
        is_due = key in _MUST_BE_READ and bool(re.search(r"(?i)\d|multi|several", row.line.text))
    if is_due and directions(row.label) != ["receive"]:
        findings.named.setdefault(key, row.line)


def _candidates(spots: list[Spot], findings: Findings) -> list[Candidate]:
    groups: dict[object, list[tuple[Candidate, Spot]]] = defaultdict(list)
    for spot in spots:
        found = _candidate(spot)
        if isinstance(found, Unread):
            findings.unread.append(found)
        elif found:
            groups[found.keys, spot.unit].append((found, spot))
    at = next((s.text for s in spots if s.unit in ("m", "ft") and s.value.quantity.is_clean), None)
    candidates = []
    for group in (_without_limits(_transmitting(group, spots)) for group in groups.values()):
        for number, (candidate, spot) in enumerate(group):
            later = (
                spot.row.values[spot.row.values.index(spot.value) + 1 :] if not group[1:] else []
            )
            verdict = spot.value.after + "".join(
                v.quantity.text(v.quantity.unit) + v.after for v in later
            )
            column = spot.row.column or ((number, len(group)) if group[1:] else None)
            candidates.append(replace(candidate, column=column, at=at, verdict=verdict))
    return candidates


def _candidate(spot: Spot) -> Candidate | Unread | None:
    row, quantity = spot.row, spot.value.quantity
    claim = next(filter(None, (rule(spot) for rule in _RULES)), None)
    is_a_limit = spot.kind == "level" and (
        is_limit(quantity, spot.unit) or LIMIT_WORDS.search(row.label)
    )
    if spot.kind == "foreign" or (is_a_limit and not (claim and claim.keys)):
        return None
    if claim is None:
        return _with_unfit_unit(spot)
    if claim.keys[:1] == (IGNORED,):
        return None
    if not quantity.is_clean:
        is_figure = spot.unit or re.search(r"\d[.,]|[.,]\d", quantity.number) or not row.values[1:]
        is_level = spot.kind == "level" or claim.keys[0] in LEVELS
        return Unread(row.line, GARBLED, is_level, quantity.number) if is_figure else None
    tail = re.split(r"\t|[.;,] ", spot.value.after)[0]
    label = f"{words_of(f'{row.label} {tail}')} {claim.words}".strip()
    is_hedged = not {*claim.keys} & {*LEVELS} and HEDGES.search(f"{row.label} {tail}")
    basis = Basis.HINT if is_hedged else claim.basis
    found = Candidate(
        claim.keys, spot.text, spot.value.line, row.index, basis, label, heading=row.heading.text
    )
    for step in (_if_bare, _if_range, _if_loss, _if_gain):
        if not isinstance(result := step(found, spot), Candidate):
            return result
        found = result
    return found


def _with_unfit_unit(spot: Spot) -> Candidate | Unread | None:
    row = spot.row
    if (
        not row.subject
        or row.values[1:]
        or spot.value.quantity.in_brackets
        or row.subject[0] == IGNORED
    ):
        return None
    if spot.kind == "area" and row.subject[0].endswith("diameter") and spot.value.quantity.is_clean:
        remark = f"reads {spot.text}, which is no length"
        return Candidate(
            row.subject[:1], spot.text[:-1], row.line, row.index, Basis.HINT, remark=remark
        )
    is_due = row.subject[1] != "level" or spot.kind == "area"
    return (
        Unread(row.line, "has no value with a unit that fits", False, spot.text) if is_due else None
    )


def _if_bare(found: Candidate, spot: Spot) -> Candidate | Unread | None:
    row, key = spot.row, found.key
    if spot.unit:
        return found
    has_unit_too = any(
        v.quantity.unit and (named(row.label, v.quantity.kind) or ("",))[0] == key
        for v in row.values
    )
    if not key.startswith("gain") and (has_unit_too or spot.value.quantity.in_brackets):
        return None  # it belongs to a table beside this one, or to a remark
    if key in LEVELS and "." not in found.text and not row.heading.text:
        return None  # such as the size of a waveguide
    if key in _BARE:
        is_angle = key.endswith("elevation") and "angle" in found.label
        return found if is_angle else replace(found, basis=max(found.basis, _BARE[key]))
    if re.search(r"\d-\d", found.text) or LIMIT_WORDS.search(row.label):
        return None
    return Unread(row.line, "has a number with no unit that fits", False, found.text)


def _if_range(found: Candidate, spot: Spot) -> Candidate | Unread | None:
    ends = re.fullmatch(r"(-?\d+(?:\.\d+)?)-(\d*\.?\d+)", spot.value.quantity.digits)
    if not ends or spot.kind == "frequency":
        return found
    low, high = sorted(ends.groups(), key=float)
    if found.key == "min_elevation":
        return replace(found, text=f"{low} deg")
    if found.key == "near_field_extent" or (found.key in POWERS and spot.value.quantity.unit):
        return replace(found, text=f"{high} {spot.unit}")
    is_level = spot.kind == "level"
    return Unread(spot.row.line, "gives a range in place of a level", True) if is_level else None


def _if_loss(found: Candidate, spot: Spot) -> Candidate | Unread:
    text, quantity = found.text.lstrip("-"), spot.value.quantity
    if not found.key.endswith("_loss"):
        return found
    if not quantity.after_leader or text.startswith("0"):
        return replace(found, text=text)
    if quantity.number[1:]:  # no line loses 70 dB, so the last dot is a decimal point
        return replace(found, text=f"0.{text}")
    return Unread(
        spot.row.line, f"could be {text} or 0.{text}, because the leader runs into the number"
    )


def _if_gain(found: Candidate, spot: Spot) -> Candidate:
    number = spot.value.quantity.digits
    if found.key != "gain":
        return found
    if spot.unit is None and abs(float(number)) > _HIGHEST_DBI:
        return replace(found, keys=("gain_ratio",))
    return replace(found, text=f"{number} dBi")


Group = list[tuple[Candidate, Spot]]


def _transmitting(group: Group, spots: list[Spot]) -> Group:
    """Without the values that are said to be for receiving. Those that seem so become hints."""
    row = spots[0].row
    in_label, above = directions(row.label), list(row.heading.directions)
    if group[0][0].key not in _DIRECTED:
        return [] if in_label == ["receive"] else group
    sides = _sides_in_words(group, in_label, above)
    bands = [direction_of(spot.text) for spot in spots if spot.kind == "frequency"]
    seeming = (
        bands if len(bands) == len(group) else [above[0] if len(above) == 1 else None] * len(group)
    )
    kept = [
        (pair, seems == "receive" and not side)
        for pair, side, seems in zip(group, sides, seeming, strict=True)
        if side != "receive"
    ]
    sure = [pair for pair, is_doubtful in kept if not is_doubtful]
    return sure or [(replace(candidate, basis=Basis.HINT), spot) for (candidate, spot), _ in kept]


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
    levels = [
        pair for pair in group if not is_limit(pair[1].value.quantity, pair[1].unit or "mW/cm2")
    ]
    return levels or ([] if is_about_limit else group[:1])
