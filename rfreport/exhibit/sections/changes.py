"""The changes from the previous filing: inputs, results and corrected figures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import TYPE_CHECKING

from markupsafe import Markup

from ...hazard import AntennaAnalysis
from ...sites import Antenna
from ..views.designs import Numbers
from .blocks import Cell, Table, bold, joined, number
from .changed_inputs import entry_name, input_table
from .region_tables import region_name
from .writer import LARGEST_PERCENT, SMALLEST_PERCENT, Writer, with_unit

if TYPE_CHECKING:
    from ...hazard.changes import Changes
    from ...hazard.changes.results import ResultChange, Value
    from ...previous import Correction


@dataclass(frozen=True)
class ChangesSection:
    introduction: Markup
    inputs: Table | None
    effect: Markup | None
    results: Table | None
    corrected: Markup | None
    corrections: Table | None


def changes(w: Writer) -> ChangesSection | None:
    if not (found := w.analysis.changes):
        return None
    corrections = _correction_table(w, found)
    corrected = w.say("corrections") if corrections else None
    inputs, results = input_table(w, found), _result_table(w, found)
    introduction = joined(_introduction(w, found))
    if not inputs:
        return ChangesSection(introduction, None, None, None, corrected, corrections)
    compared = w.say("results_compared") if results else None
    effect = joined([w.say(f"exposure_{found.exposure}"), _public_exposure(w, found), compared])
    return ChangesSection(introduction, inputs, effect, results, corrected, corrections)


def _public_exposure(w: Writer, found: "Changes") -> Markup | None:
    """The figure that a reviewer looks for first, if both filings have it and it has changed."""
    result = next((each for each in found.results if each.quantity == "ground_exposure"), None)
    if not (result and isinstance(result.before, float) and isinstance(result.after, float)):
        return None
    before, after = w.percent(result.before), w.percent(result.after)
    low, high = sorted((result.before, result.after))
    if before == after or low < SMALLEST_PERCENT or high > LARGEST_PERCENT:
        return None
    name = "ground_exposure_rises" if result.after > result.before else "ground_exposure_falls"
    return w.say(name, before=before, after=after)


def _introduction(w: Writer, found: "Changes") -> Iterator[Markup]:
    if added := [_present(w, index) for index in found.added_antennas]:
        yield w.say("antennas_added", antennas=added)
    earlier = found.before.site.antennas
    if removed := [_earlier(w, earlier, index) for index in found.removed_antennas]:
        yield w.say("antennas_removed", antennas=removed)
    if found.inputs:
        yield w.say("inputs_changed")
    else:
        yield w.say("inputs_unchanged" if found.previous.is_whole else "stated_inputs_unchanged")
    if found.inputs and not found.previous.is_whole:
        yield w.say("only_stated_inputs_compared")


def _present(w: Writer, entry_index: int) -> Markup:
    return entry_name(w, "antennas", entry_index, w.site.antennas[entry_index].name)


def _earlier(w: Writer, antennas: Sequence[Antenna], index: int) -> Markup:
    return entry_name(w, "antennas", index, antennas[index].name, is_removed=True)


def _result_table(w: Writer, found: "Changes") -> Table | None:
    """An antenna whose results are all unchanged is named in a note, to keep the table short."""
    if not any(each.differs for each in found.results):
        return None
    rows: list[list[Cell]] = []
    has_several = len(w.analysis.antennas) > 1 or w.has_several
    unchanged: list[AntennaAnalysis] = []
    for _, group in groupby(found.results, lambda each: each.antenna and each.antenna.number):
        results = list(group)
        antenna = results[0].antenna
        if antenna and antenna.entry_index in found.added_antennas:
            continue  # there is nothing to compare, and it has a table of its own
        if antenna and has_several and not any(each.differs for each in results):
            unchanged += (a for a in w.analysis.antennas if a.entry_index == antenna.entry_index)
            continue
        if has_several and (antenna or rows):
            title = w.antenna(antenna) if antenna else w.say("whole_station")
            rows.append([Cell(bold(title), span=3)])
        rows += [_result_row(w, each) for each in results]
    changed = {each.antenna.entry_index for each in found.results if each.antenna and each.differs}
    numbers = Numbers.of({a.number: a for a in unchanged if a.entry_index not in changed}.values())
    notes = [w.say("note_changed_results"), w.say("note_same_method")]
    if numbers.values:
        notes.append(w.say("note_unchanged_antennas", antennas=w.antennas(numbers)))
    if added := [a for a in w.analysis.antennas if a.entry_index in found.added_antennas]:
        notes.append(w.say("note_added_antennas", antennas=w.antennas(Numbers.of(added))))
    headings = [Cell(w.say("heading_result"))]
    headings += [number(w.say("heading_previous")), number(w.say("heading_present"))]
    title = w.say("results_title")
    return Table([56, 22, 22], rows, headings, "changed-results", title, [joined(notes)])


def _result_row(w: Writer, result: "ResultChange") -> list[Cell]:
    before, after = (_value(w, result, each) for each in (result.before, result.after))
    name = Cell(_result_name(w, result))
    if isinstance(result.after, tuple) and not result.differs:
        return [Cell(w.say("measures_unchanged", measures=_measures(w, result.after)), span=3)]
    cell = Cell if result.quantity == "required_measures" else number
    return [name, cell(before), cell(bold(after) if before != after else after)]


def _result_name(w: Writer, result: "ResultChange") -> Markup:
    if location := result.location:
        limit = w.limit_name(location.inputs.tier)
        return w.say("compared_exposure", location=w.location(location), limit=limit)
    if result.antenna and result.unit == "mW/cm2" and result.quantity != "highest_density":
        return w.say("compared_density", region=region_name(w, result.antenna, result.quantity))
    return w.say(f"compared_{result.quantity}")


def _value(w: Writer, result: "ResultChange", value: "Value") -> str:
    if value is None:
        return "–"
    if isinstance(value, tuple):
        return w.say("input_choice", text=_measures(w, value))
    match result.unit:
        case "mW/cm2":
            assert result.antenna
            return w.fmt.level(value, result.antenna.levels)
        case "m" if not value:
            is_on_axis = result.quantity.startswith("compliance_distance")
            return w.say("limit_not_exceeded" if is_on_axis else "no_distance")
        case "m":
            is_height = result.quantity == "mounting_height"
            return w.fmt.height(value) if is_height else w.distance(value)
        case "%":
            return w.percent(value)
        case "":
            return w.say(f"category_{value}")
    return with_unit(w.fmt.number(value), result.unit)


def _measures(w: Writer, keys: Sequence[str]) -> Markup:
    names = [w.say(f"missing_{key}") for key in keys]
    return w.say("measures_listed", measures=names) if names else w.say("measures_none")


def _correction_table(w: Writer, found: "Changes") -> Table | None:
    if not (corrections := found.previous.corrections):
        return None
    rows = [_correction_row(w, found, each) for each in corrections]
    headings = [Cell(w.say("heading_figure"))]
    headings += [number(w.say("heading_filed")), number(w.say("heading_corrected"))]
    return Table([44, 20, 36], rows, headings, "corrections", w.say("corrections_title"))


def _correction_row(w: Writer, found: "Changes", correction: "Correction") -> list[Cell]:
    name, earlier = w.say(f"filed_{correction.quantity}"), found.before.site.antennas
    if earlier[1:]:
        index = correction.antenna_index
        present = next(new for old, new in found.antennas if old == index)
        antenna = _earlier(w, earlier, index) if present is None else _present(w, present)
        name = w.say("for_antennas", antennas=antenna, text=name)
    from ...hazard.changes.results import unit_symbol  # only a modification needs that package

    unit = unit_symbol(correction.unit)
    corrected = with_unit(w.fmt.number(correction.corrected), unit)
    levels = next(
        a for a in found.before.antennas if a.entry_index == correction.antenna_index
    ).levels
    if levels.conservative and (higher := levels.conservative.regions.get(correction.quantity)):
        second = with_unit(w.fmt.number(higher.density_mw_cm2), unit)
        is_on_axis = correction.quantity in ("near_field", "transition", "far_field")
        if is_on_axis and higher.density_mw_cm2 > 1.001 * correction.corrected:
            corrected = w.say(
                f"corrected_by_{levels.conservative.by}", first=corrected, second=second
            )
    return [
        Cell(name),
        number(with_unit(w.fmt.specified(correction.filed), unit)),
        number(corrected),
    ]
