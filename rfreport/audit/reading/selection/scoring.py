"""Select the combination of options that agrees best with the exhibit's own figures."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from pydantic import ValidationError

from ....hazard.antenna.crosschecks import EFFICIENCY_TOLERANCE, LOWEST_EFFICIENCY
from ....hazard.antenna.levels import compute_levels
from ....hazard.compliance.review_items import LOWEST_CREDIBLE_EFFICIENCY
from ....sites import Antenna
from ...figures import HALVED_BY_2P_OVER_A, agrees, computed_figures, figures_with
from ..extraction.candidates import POWER_KEYS, Evidence
from ..numbers import figure_of
from .options import ByKey, Option, frequency_options, gain_options, size_options, stated
from .powers import power_options

_SIZES, _NO_APERTURE = ("diameter", "major_axis", "width"), ("compact", "yagi")
# These replace a missing input, so that the others can still be checked. Their values are so
# unusual that no printed figure can follow from them.
_PLACEHOLDERS = {
    POWER_KEYS: {"feed_power": "1e-12 W"},
    ("gain", "efficiency"): {"efficiency": "5%"},
}
_SCORING_PLACEHOLDERS = {
    _SIZES: {"diameter": "98.76 m"},
    ("frequency",): {"frequency": "98.76 GHz"},
}


class Score(NamedTuple):
    """How good a combination is. The fields are compared in order, and higher is better."""

    is_credible: bool  # no hint or repair gives the dish an impossible gain
    agreeing: int  # the number of printed figures that follow from the inputs
    kept: int  # minus the number of hints that replace a named value
    is_possible: bool  # the gain is one that the dish can have
    unrepaired: int  # minus the number of restored decimal points
    fitting: int  # one for a usual gain at this size and frequency, one for a matching efficiency
    named: int  # minus the number of hints
    preferred: int  # minus the sum of the options' positions in their lists


def choose_inputs(
    by_key: ByKey, fixed: Mapping[str, str], uncertain_powers: set[str]
) -> list[Option]:
    """Return the best option for each input. `fixed` holds the keys that are already decided."""
    alternatives: list[Iterable[Option]] = [
        () if fixed.get("type") in _NO_APERTURE else size_options("diameter", by_key),
        frequency_options(by_key),
        gain_options(by_key),
        stated("efficiency", by_key),
        power_options(by_key, uncertain_powers),
        size_options("subreflector_diameter", by_key),
        size_options("feed_diameter", by_key),
    ]
    # An input with no named value may also be left blank.
    groups = [g if any(o.is_named for o in g) else [Option(), *g] for g in map(list, alternatives)]

    consistency = cache(lambda texts: _consistency(dict(texts), by_key))

    def score(options: Sequence[Option]) -> Score:
        texts = dict(fixed) | {k: e.text for each in options for k, e in each.entries.items()}
        agreeing, is_possible, fitting = consistency(frozenset(texts.items()))
        pairs, core = list(zip(options, groups, strict=True)), options[:3]
        evidence = [e.source.evidence for each in core for e in each.entries.values() if e.source]
        return Score(
            is_credible=is_possible or all(each.is_named for each in core),
            agreeing=agreeing,
            kept=-sum(each.is_hint and bool(group[0].entries) for each, group in pairs),
            is_possible=is_possible and (fitting > 0 or not any(o.is_repair for o in core)),
            unrepaired=-sum(each.is_repair for each in options),
            fitting=0 if Evidence.HINT in evidence else fitting,
            named=-sum(each.is_hint for each in options),
            preferred=-sum(group.index(each) for each, group in pairs),
        )

    best = [next(each for each in group if each.is_named) for group in groups]
    # The size, the frequency and the gain confirm one another, so they are tried together.
    plain = ([each for each in group if not each.is_repair] for group in groups[:3])
    sets = [[*first, *best[3:]] for first in product(*plain)]
    best = max(sets, key=score) if sets[1:] else sets[0]
    for number, group in [*enumerate(groups)] * 2:
        if group[1:]:
            best = max(([*best[:number], each, *best[number + 1 :]] for each in group), key=score)
    return best


def antenna_of(texts: Mapping[str, object], with_any_blank: bool = False) -> Antenna | None:
    """Return an antenna with placeholders for missing inputs, or None if it is not valid."""
    keys = dict(texts)
    for wanted, placeholder in (
        _PLACEHOLDERS | (_SCORING_PLACEHOLDERS if with_any_blank else {})
    ).items():
        is_not_needed = wanted == _SIZES and keys.get("type") in _NO_APERTURE
        keys |= {} if is_not_needed or keys.keys() & set(wanted) else placeholder
    try:
        return Antenna.model_validate(keys)
    except ValidationError:
        return None


def _consistency(texts: Mapping[str, str], by_key: ByKey) -> tuple[int, bool, int]:
    """Return the `agreeing`, `is_possible` and `fitting` parts of the score."""
    antenna = antenna_of({k: text.removesuffix(" per carrier") for k, text in texts.items()}, True)
    if antenna is None:
        return 0, False, 0
    levels = compute_levels(antenna)
    gain, usual = levels.gain, computed_figures(levels)
    may_be_halved = by_key.keys() & set(HALVED_BY_2P_OVER_A)
    halved = figures_with(antenna, {"surface_formula": "2P/A"}) if may_be_halved else usual
    computed = {key: [usual[key], halved[key]] for key in usual.keys() - texts.keys()}
    computed["gain_ratio"] = [gain.ratio]
    for part in ("feed", "subreflector"):  # a bare area is in square meters or centimeters
        area = math.pi * (getattr(antenna, f"{part}_diameter_m") or math.nan) ** 2 / 4
        computed[f"{part}_area"] = [area, area * 1e4]
    agreeing = 0
    for key in computed.keys() & by_key.keys():
        figures = filter(None, (figure_of(key, each.text) for each in by_key[key]))
        agreeing += any(agrees(*pair) for pair in product(figures, computed[key]))
    implied = gain.implied_efficiency or gain.efficiency
    if not implied or not {"gain", "frequency"} <= texts.keys() or not texts.keys() & set(_SIZES):
        return agreeing, True, 0
    is_usual = LOWEST_CREDIBLE_EFFICIENCY[antenna.type] < implied <= 1
    matches = abs(implied / (antenna.efficiency or math.inf) - 1) < EFFICIENCY_TOLERANCE
    return agreeing, LOWEST_EFFICIENCY < implied <= 1, is_usual + matches
