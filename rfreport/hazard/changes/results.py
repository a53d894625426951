"""The main results of two versions of a station, side by side."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..analysis import Analysis
from ..antenna.analysis import AntennaAnalysis
from ..compliance.reasons import EvaluatedLocation
from .matching import Match, bands_of, matched

Value = float | tuple[str, ...] | None  # None where that version has no such result
# Relative differences below these are ignored. The first is the accuracy of the exposure search.
_SEARCH_TOLERANCE, _TOLERANCE = 0.006, 0.0005
_NOT_EXPOSURES = ("feed_power", "eirp", "required_measures")


@dataclass(frozen=True)
class ResultChange:
    quantity: str
    unit: str
    before: Value
    after: Value
    antenna: AntennaAnalysis | None = (
        None  # of the present version; None for a result of the whole station
    )
    location: EvaluatedLocation | None = None  # of the present version

    @property
    def differs(self) -> bool:
        if isinstance(self.before, int | float) and isinstance(self.after, int | float):
            tolerance = _SEARCH_TOLERANCE if self.unit == "%" else _TOLERANCE
            return not math.isclose(self.before, self.after, rel_tol=tolerance)
        return self.before != self.after

    @property
    def direction(self) -> int:
        """1 if it shows more exposure than before, -1 if less, and otherwise 0."""
        before, after = self.before, self.after
        if not (isinstance(before, int | float) and isinstance(after, int | float)):
            return 0
        if not self.differs or self.quantity in _NOT_EXPOSURES:
            return 0
        return 1 if after > before else -1


def unit_symbol(unit: str) -> str:
    """Return the printed form of a unit that results and corrections give in ASCII."""
    return {"mW/cm2": "mW/cm²", "m2": "m²"}.get(unit, unit)


def result_changes(
    before: Analysis, after: Analysis, antennas: Sequence[Match], is_whole: bool
) -> list[ResultChange]:
    """An exhibit that was read from its text gives no reliable geometry, so that is left out."""
    return [
        *_antennas(before, after, antennas),
        *(_geometry(before, after) if is_whole else ()),
        *_requirements(before, after),
    ]


def _bands(analysis: Analysis, entry_index: int | None) -> list[AntennaAnalysis]:
    """Return the bands of an entry's first antenna. Its other antennas are identical."""
    own = [each for each in analysis.antennas if each.entry_index == entry_index]
    return [each for each in own if each.unit == own[0].unit]


def _antennas(
    before: Analysis, after: Analysis, antennas: Sequence[Match]
) -> Iterator[ResultChange]:
    for old_index, new_index in antennas:
        if new_index is None:
            continue
        old_bands, new_bands = _bands(before, old_index), _bands(after, new_index)
        inputs = bands_of(old_bands[0].entry) if old_bands else ()
        pairs = [(o, n) for o, n in matched(inputs, bands_of(new_bands[0].entry)) if n is not None]
        for old_band, new_band in pairs:
            old, new = None if old_band is None else old_bands[old_band], new_bands[new_band]
            earlier, present = (
                _antenna_results(old, after) if old else {},
                _antenna_results(new, after),
            )
            for quantity, unit in present | earlier:
                values = earlier.get((quantity, unit)), present.get((quantity, unit))
                yield ResultChange(quantity, unit, *values, antenna=new)
        if old_bands:
            yield from _over_all_regions_and_bands(old_bands, new_bands)


def _over_all_regions_and_bands(
    before: Sequence[AntennaAnalysis], after: Sequence[AntennaAnalysis]
) -> Iterator[ResultChange]:
    """Compare the maxima, since a region or a band that only one version has cannot be paired."""
    old, new = ([each.levels for each in bands] for bands in (before, after))
    if len(old) != len(new):
        distances = [max(each.governing_safe_distance_m.general for each in v) for v in (old, new)]
        yield ResultChange("longest_distance", "m", distances[0], distances[1], after[-1])
    has_same_regions = len(old) == len(new) and old[0].regions.keys() == new[0].regions.keys()
    if not has_same_regions and bool(old[0].unknown_feed) == bool(new[0].unknown_feed):
        highest = [
            max(r.governing_mw_cm2 for e in v for r in e.regions.values()) for v in (old, new)
        ]
        yield ResultChange("highest_density", "mW/cm2", highest[0], highest[1], after[-1])


def _antenna_results(antenna: AntennaAnalysis, analysis: Analysis) -> dict[tuple[str, str], float]:
    """Where two values apply, use the higher one, as the compliance finding does."""
    levels = antenna.levels
    results = {("feed_power", "W"): levels.feed_power_w, ("eirp", "dBW"): levels.eirp_dbw}
    for region in levels.accessible_regions:
        if region is not levels.unknown_feed:
            results[region.key, "mW/cm2"] = region.governing_mw_cm2
    for tier in analysis.site.tiers:
        results[f"compliance_distance_{tier}", "m"] = levels.governing_safe_distance_m[tier]
    return results


def _geometry(before: Analysis, after: Analysis) -> Iterator[ResultChange]:
    if before.overlap or after.overlap:
        distances = before.beam_safe_distance_m.general, after.beam_safe_distance_m.general
        yield ResultChange("combined_distance", "m", *distances)
    for quantity, old_m in _distances(before).items():
        if (new_m := _distances(after)[quantity]) is not None or old_m is not None:
            yield ResultChange(quantity, "m", old_m, new_m)
    # At a boundary that was itself calculated, the exposure only restates the limit.
    if _has_stated_boundary(before) or _has_stated_boundary(after):
        yield ResultChange("ground_exposure", "%", _on_the_ground(before), _on_the_ground(after))
    for earlier, present in zip(_listed(before), _listed(after), strict=True):
        for old_index, index in matched([s.inputs for s in earlier], [s.inputs for s in present]):
            if index is not None and not present[index].holds_antenna:
                previous_location = None if old_index is None else earlier[old_index]
                old = _against_limit_of(present[index], previous_location)
                new = present[index].percent_of_limit
                yield ResultChange("exposure", "%", old, new, location=present[index])


def _against_limit_of(
    present: EvaluatedLocation, earlier: EvaluatedLocation | None
) -> float | None:
    """The earlier exposure as a percentage of the limit that applies now."""
    if earlier is None or earlier.holds_antenna:
        return None
    limits = earlier.largest.antenna.levels.limits_mw_cm2
    return earlier.percent_of_limit * limits[earlier.inputs.tier] / limits[present.inputs.tier]


def _listed(analysis: Analysis) -> tuple[Sequence[EvaluatedLocation], ...]:
    plan = analysis.plan
    return analysis.places, plan.areas if plan else (), plan.interiors if plan else ()


def _distances(analysis: Analysis) -> dict[str, float | None]:
    perimeter, is_mounted = (
        analysis.perimeter,
        analysis.verdict.access_control == "mounted_out_of_reach",
    )
    heights = (each.lowest.center_m for each in analysis.installations.values())
    return {
        "ground_distance": None if perimeter.is_drawn else perimeter.safe_distance_m,
        "mounting_height": max(heights) if is_mounted else None,
    }


def _has_stated_boundary(analysis: Analysis) -> bool:
    perimeter = analysis.perimeter
    is_open_ground = perimeter.is_stated and perimeter.safe_distance_m == 0
    return bool(perimeter.is_drawn or perimeter.at_barrier or is_open_ground)


def _on_the_ground(analysis: Analysis) -> float | None:
    perimeter, plan = analysis.perimeter, analysis.plan
    ground = (plan and plan.outside) or perimeter.at_barrier or perimeter.beyond
    return ground.percent_of_limit if ground else None


def _requirements(before: Analysis, after: Analysis) -> Iterator[ResultChange]:
    if after.site.station_kind.is_attended:
        yield ResultChange("category", "", before.category, after.category)
    yield ResultChange("required_measures", "", before.required_measures, after.required_measures)
