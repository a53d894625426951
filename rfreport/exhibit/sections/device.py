"""What the exhibit says of a mobile device, where that differs from an installed station."""

from collections.abc import Iterator
from dataclasses import replace

from markupsafe import Markup

from ...hazard.antenna.point_source import PointSource
from ...hazard.device import Separation
from ...hazard.rules.limits import MINOR_PERCENT
from ...hazard.worksheet.steps import UNRECORDED, Calculator
from ...sites.values.units import W_M2_PER_MW_CM2
from .blocks import Cell, joined, label, marked_input
from .conclusion import Conclusion
from .mitigation import Mitigation, duty_cycles
from .summary import Summary
from .writer import CLOSEST_RANGE, Writer


def required_distance(w: Writer, separation: Separation) -> str:
    return w.distance(separation.required_m) if separation.needs_label else CLOSEST_RANGE


def labeled_distance(w: Writer, separation: Separation) -> str:
    if separation.is_stated:
        return w.fmt.specified_length(separation.labeled_m)
    return required_distance(w, separation)


def density_at_separation(w: Writer, sheet: Calculator = UNRECORDED) -> float | None:
    """The power density in W/m² at the stated separation, if one formula covers all directions."""
    separation, (antenna, *others) = w.analysis.separation, w.analysis.antennas
    if not (separation and separation.is_stated) or others or w.analysis.overlap:
        return None
    field = antenna.levels.governing_field
    return field.on_axis(separation.labeled_m, sheet) if isinstance(field, PointSource) else None


def device_summary(w: Writer, separation: Separation, summary: Summary) -> Summary:
    finding = summary.finding
    if w.analysis.ready_to_file:
        has_duty_cycle = any(antenna.levels.duty_cycle < 1 for antenna in w.analysis.antennas)
        finding = joined(
            [
                w.say("device_finding", distance=labeled_distance(w, separation)),
                w.say("finding_duty_cycle") if has_duty_cycle else None,
            ]
        )
    rows = [[label(w.say(name)), Cell(value)] for name, value in _results(w, separation)]
    return replace(summary, finding=finding, results=replace(summary.results, rows=rows))


def _results(w: Writer, separation: Separation) -> Iterator[tuple[str, str]]:
    name = "device_distance" if separation.needs_label else "device_distance_by_rule"
    yield "result_required_separation", w.say(name, distance=required_distance(w, separation))
    if separation.stated_m is not None:
        stated = marked_input("separation", w.fmt.specified_length(separation.stated_m))
        yield "result_stated_separation", stated
    if (w_m2 := density_at_separation(w)) is not None:
        levels = w.analysis.antennas[0].levels
        value = w.say(
            "density_and_combined_exposure" if levels.other_percent else "density_and_exposure",
            density=w.density(w_m2 / W_M2_PER_MW_CM2, levels),
            exposure=w.exposure(
                100 * w_m2 / levels.limits_w_m2.general + levels.other_percent, "general"
            ),
        )
        yield "result_at_separation", value
    yield "result_label", w.say("label_required" if separation.needs_label else "label_optional")


def device_mitigation(w: Writer, separation: Separation) -> Mitigation | None:
    declared, distance = w.analysis.verdict.declared, labeled_distance(w, separation)
    measures: list[Markup] = []
    # A separation that is too short is what the manual says, and the exhibit cannot promise more.
    if separation.is_stated or separation.stated_m is None:
        measures.append(w.say("device_instructions", distance=distance))
    if declared.label:
        measures.append(w.say("device_label"))
    measures += duty_cycles(w)
    measures += [w.say("measure_in_own_words", text=text) for text in declared.other]
    return Mitigation(w.say("device_measures"), measures, None, None, None) if measures else None


def device_conclusion(w: Writer, separation: Separation, conclusion: Conclusion) -> Conclusion:
    name = "device_exceeds_within" if separation.needs_label else "device_never_exceeds"
    texts = [w.say(name, distance=required_distance(w, separation))]
    if w.analysis.ready_to_file:
        name = "device_complies_by_label" if separation.needs_label else "device_complies"
        texts.append(w.say(name, distance=labeled_distance(w, separation)))
        if w.site.other_sources_percent > 100 - MINOR_PERCENT:
            texts.insert(1, w.say("device_excess_from_other_sources"))
    else:
        texts.append(w.say("not_ready_conclusion"))
    return replace(conclusion, paragraph=joined(texts))
