"""The candidates that a document's labeled rows hold."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from .candidates import GARBLED, LEVELS, Candidate, Findings, Unread, is_limit, keys_for, with_unit
from .labels import IGNORED, directions, named, symbolized, words_of
from .quantities import KINDS, Quantity, units_in
from .rows import LIMIT_WORDS, Row, Value

_DIRECTED = ("frequency", "gain", "gain_ratio", "efficiency", "line_loss", "wavelength")
_MUST_BE_READ = (
    *(
        "amplifier_power",
        "amplifiers",
        "carriers",
        "count",
        "line_loss",
        "radome_loss",
        "duty_cycle",
    ),
    *("subreflector_diameter", "feed_diameter", "efficiency"),
)
_ABSENT = re.compile(r"(?i)\b(n/?a|none|not applicable|not calculated|no sub-?\s?reflector)\b")
_DISTANCE_WORDS = re.compile(
    r"distance|start|begin|extent|length|limit|end\b|boundary|range|calculation"
)
_ANTENNA_AFTER = re.compile(
    r"(?i)[ -]*(example|antenna|dish|uplink|earth|vsat|[a-z]{1,2}[ -]band|reflector|aperture|truck"
    r"|flyaway|terminal)"
)
_OTHER_WORDS = re.compile(
    r"\b(?!power|density|level|equal|less|than|maximum|region|feet|meter|field|axis|ratio|"
    r"given)[a-z]{4}"
)


def find_in_rows(rows: Sequence[Row], findings: Findings) -> None:
    for number, row in enumerate(rows):
        subject = row.subject
        if subject and subject[0] in LEVELS and not _ABSENT.search(row.line.text):
            only_distance = row.has("length") or _DISTANCE_WORDS.search(words_of(row.label))
            only_distance = only_distance or re.search(r"\bR_?[nf]f\b", row.label)
            if row.has("level") or row.heading.text or not only_distance:
                findings.regions_named.setdefault(subject[0], row.line)
        if (
            subject
            and subject[0] in _MUST_BE_READ
            and re.search(r"\d", row.line.text)
            and not _ABSENT.search(row.line.text)
        ):
            findings.inputs_named.setdefault(subject[0], row.line)
        _RowReader(
            row, rows[max(0, number - 2) : number][::-1], rows[number + 1 : number + 2], findings
        ).read()


@dataclass
class _RowReader:
    row: Row
    above: Sequence[Row]  # the nearest first
    below: Sequence[Row]
    findings: Findings

    def read(self) -> None:
        row, found = self.row, []
        units = self._units()
        for value, unit in zip(row.values, units, strict=True):
            if unit != "limit" and (candidate := self._candidate(value, unit)):
                found.append((candidate, value, unit))
        groups = defaultdict(list)
        for candidate, value, unit in found:
            groups[candidate.keys, unit].append((candidate, value))
        distance = next(
            (
                with_unit(v.quantity, u)
                for v, u in zip(row.values, units, strict=True)
                if u in ("m", "ft") and v.quantity.is_clean
            ),
            None,
        )
        for (_, unit), group in groups.items():
            group = self._without_limits(self._transmitting(group), unit)
            for number, (candidate, value) in enumerate(group):
                column = row.column or ((number, len(group)) if len(group) > 1 else None)
                verdict = self._words_after(value) if len(group) == 1 else value.after
                self.findings.found.append(
                    replace(candidate, column=column, at=distance, verdict=verdict)
                )

    def _words_after(self, value: Value) -> str:
        later = self.row.values[self.row.values.index(value) + 1 :]
        return value.after + "".join(
            with_unit(v.quantity, v.quantity.unit) + v.after for v in later
        )

    def _units(self) -> list[str | None]:
        """Each value's own unit, or else that of its row or of its column."""
        row = self.row
        units = [value.quantity.unit for value in row.values]
        bare = [n for n, unit in enumerate(units) if unit is None]
        if not bare:
            return units
        stated = [
            unit for unit, _ in units_in("\t".join([row.label, *(v.after for v in row.values)]))
        ]
        stated = [unit for unit in stated if named(row.label, KINDS[unit])]
        subject = row.subject
        if (
            not stated
            and subject
            and subject[1] != "level"
            and units[-1]
            and len(units) > len(bare)
            and bare[0] == 0
            and subject[1] == KINDS[units[-1]] != "gain"
        ):
            stated = [units[-1]]  # "2.4  3.7 m": one unit for a row of antennas
        if stated:
            own = (
                [u for u, _ in units_in(v.after) if u in stated]
                or [u for u, _ in units_in(v.before) if u in stated]
                for v in row.values
            )
            return [
                unit or next(iter(near), stated[-1]) for unit, near in zip(units, own, strict=True)
            ]
        if subject and subject[1] != "level":
            return units
        columns = [unit or "limit" for unit in row.heading.units]
        levels = [unit for unit in columns if KINDS.get(unit) != "length"]
        lengths = [unit for unit in columns if KINDS.get(unit) == "length"]
        if any(KINDS.get(unit or "") == "level" for unit in units):
            columns, levels = lengths, []
        elif any(KINDS.get(unit or "") == "length" for unit in units):
            columns = levels
        for choice in (columns, levels, [unit for unit in columns if unit != "limit"]):
            if (
                choice
                and len(bare) % len(choice) == 0
                and (len(bare) == len(choice) or len(set(columns)) == 1)
            ):
                for n, unit in zip(bare, choice * len(bare), strict=False):
                    units[n] = unit
                break
        else:
            if len(bare) == 1 and levels:
                units[bare[0]] = levels[0]
        return units

    def _candidate(self, value: Value, unit: str | None) -> Candidate | None:
        row, quantity = self.row, value.quantity
        kind = KINDS[unit] if unit else None
        keys, firm = self._keys(value, kind)
        key = keys[0] if keys else ""
        if key == IGNORED or kind == "density" or (not keys and kind != "level"):
            return None
        if not quantity.is_clean:
            if unit or re.search(r"\d[.,]|[.,]\d", quantity.number) or len(row.values) == 1:
                self._unread(GARBLED, kind == "level" or key in LEVELS)
            return None
        if unit is None and not self._stands_bare(key, value):
            return None
        if (
            kind == "level"
            and not keys
            and (is_limit(quantity, unit) or LIMIT_WORDS.search(row.label))
        ):
            return None
        text = with_unit(quantity, unit)
        if "-" in quantity.digits[1:].lower().replace("e-", "") and kind != "frequency":
            ends = quantity.digits.split("-")
            if key not in ("near_field_extent", "min_elevation"):
                if kind == "level":
                    self._unread("gives a range in place of a level", True)
                return None
            text = f"{ends[-1] if key == 'near_field_extent' else ends[0]} {unit}"
        if key.endswith("_loss") and not (text := self._loss(text.lstrip("-"), quantity)):
            return None
        text += "i" * (key == "gain" and unit == "dB")
        if key == "gain" and unit is None:
            keys, text = (
                (("gain_ratio",), text)
                if abs(float(quantity.digits)) > 90
                else (keys, f"{text} dBi")
            )
        in_label = key == "frequency" and (row.subject or ("",))[0] in ("wavelength", "gain")
        label = words_of(f"{row.label} {value.after if len(value.after) < 25 else ''}")
        return Candidate(
            keys,
            text,
            value.line,
            row.index,
            firm,
            label,
            heading=row.heading.text,
            is_in_label=in_label,
        )

    def _keys(self, value: Value, kind: str | None) -> tuple[tuple[str, ...], bool]:
        row, quantity = self.row, value.quantity
        if kind == "frequency":
            own = named(row.label, kind)
            # A table of bands or of limits may stand beside the row, or be the row.
            beside = value is not row.values[0] and re.fullmatch(
                r"\W*(L|S|C|X|K[ua]?)(\W+band)?\W*", value.before, re.I
            )
            return () if beside or LIMIT_WORDS.search(row.label) else (
                own[0] if own else "frequency",
            ), bool(own)
        is_size = (named(row.label, "length") or ("",))[0].endswith("diameter")
        if kind == "length" and not is_size and _ANTENNA_AFTER.match(value.after):
            return ("diameter",), False
        found = [named(label, kind) for label in (row.label, row.own_label) if label]
        if keys := tuple(dict.fromkeys(key for each in found if each for key in keys_for(each[0]))):
            if keys[0] == "subreflector" and re.search(r"feed|horn", words_of(row.label)):
                keys += ("feed",)
            # Unknown words before a later value may be another label.
            unknown = (
                value is not row.values[0]
                and value.line is row.values[0].line
                and _OTHER_WORDS.search(words_of(value.before))
            )
            return keys, not (unknown and not named(value.before, kind))
        if symbol := symbolized(row.label, kind):
            return (symbol,), len(row.label.partition("\t")[0].strip()) > 2
        if (
            row.subject
            and row.subject[1] != "level"
            and value is row.values[0]
            and len(row.values) == 1
            and not quantity.in_brackets
        ) or (row.subject and kind == "area" and len(row.values) == 1):
            self._unread("has no value with a unit that fits", False)
        if (
            quantity.unit == "m"
            and not row.subject
            and re.search("antenna|dish|model", words_of(row.label))
        ):
            return ("diameter",), False
        if kind == "gain" and not row.subject:
            return ("gain",), False
        if row.subject and kind != "level":
            return (), False
        # A value alone on its line belongs to a label above or below it that has none.
        wanting = [
            (other, found_key)
            for other in (*self.above[:1], *self.below, *self.above[1:])
            if (found_key := named(other.label, kind)) and not other.has(kind or found_key[1])
        ]
        keys = tuple(dict.fromkeys(key for _, each in wanting for key in keys_for(each[0])))
        alone = not words_of(row.label)
        if kind is None and not (alone and len(row.values) == 1):
            return (), False
        return keys if alone or kind == "level" else (), alone and kind not in (
            "level",
            None,
        ) and len(keys) == 1 and abs(wanting[0][0].index - row.index) == 1

    def _stands_bare(self, key: str, value: Value) -> bool:
        """Whether a number with no unit can be this key's value."""
        row = self.row
        if key in ("gain", "gain_ratio"):
            return True
        with_unit_too = any(
            v.quantity.unit and (named(row.label, v.quantity.kind) or ("",))[0] == key
            for v in row.values
        )
        if with_unit_too or value.quantity.in_brackets:
            return False  # it belongs to a table beside this one, or to a remark
        if key in (
            "efficiency",
            "duty_cycle",
            "amplifiers",
            "carriers",
            "count",
            "line_loss",
            "radome_loss",
            "min_elevation",
            "max_elevation",
        ):
            return True
        # A level's unit is left to the other figures to bear out.
        if key in LEVELS:
            return True
        if not re.search(r"\d-\d", value.quantity.digits) and not LIMIT_WORDS.search(row.label):
            self._unread("has a number with no unit that fits", False)
        return False

    def _transmitting(self, group: list[tuple[Candidate, Value]]) -> list[tuple[Candidate, Value]]:
        if group[0][0].key not in _DIRECTED:
            return [] if directions(self.row.label) == ["receive"] else group
        in_label = directions(self.row.label)
        for order in (in_label, list(self.row.heading.directions)):
            if len(order) == len(group) == 2 and "transmit" in order:
                return [group[order.index("transmit")]]
        marked_after = not in_label and all(directions(value.after[:12]) for _, value in group)
        kept, current = [], in_label[-1:]
        for candidate, value in group:
            current = (
                directions(value.after[:12])[:1]
                if marked_after
                else directions(value.before)[-1:] or current
            )
            kept += (
                [(candidate, value)] if current != ["receive"] or len(set(in_label)) == 2 else []
            )
        return kept

    def _without_limits(
        self, group: list[tuple[Candidate, Value]], unit: str | None
    ) -> list[tuple[Candidate, Value]]:
        """A row may quote the limit beside its level, or be about the limit alone."""
        if not group or not (group[0][0].key in LEVELS or KINDS.get(unit or "") == "level"):
            return group
        levels = [pair for pair in group if not is_limit(pair[1].quantity, unit or "mW/cm2")]
        value = group[0][1]
        is_first = not any(
            v.quantity.kind == "level" for v in self.row.values[: self.row.values.index(value)]
        )
        about_limit = LIMIT_WORDS.search(
            value.before + value.after[:14].partition("\t")[0]
        ) or re.search(r"(?i)safe|below|exceeds?|meets|satisfies|[<>]", value.before)
        return levels or (
            []
            if about_limit
            or not is_first
            or (self.row.has("length") and "safe" in self.row.label.lower())
            else group[:1]
        )

    def _loss(self, text: str, quantity: Quantity) -> str:
        if not quantity.after_leader or text.startswith("0"):
            return text
        if len(quantity.number) > 1:  # no line loses 70 dB, so the last dot is a decimal point
            return f"0.{text}"
        self._unread(f"could be {text} or 0.{text}, because the leader runs into the number", False)
        return ""

    def _unread(self, reason: str, is_level: bool) -> bool:
        self.findings.unread.append(Unread(self.row.line, reason, is_level))
        return False
