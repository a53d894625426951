"""Of the readings that an exhibit allows, the set that its own figures bear out best."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from pydantic import ValidationError

from ....hazard.antenna.crosschecks import EFFICIENCY_TOLERANCE, LOWEST_EFFICIENCY
from ....hazard.antenna.levels import compute_levels
from ....hazard.doubts import LOWEST_CREDIBLE_EFFICIENCY
from ....sites import Antenna
from ...figures import agrees, figures_with
from ..finding.candidates import POWERS
from ..numbers import figure_of
from .options import ByKey, Option, frequency_options, gain_options, size_options, stated
from .powers import power_options

_SIZES = ("diameter", "major_axis", "width")
# For a blank, so that the other inputs can still be checked. No real figure follows from these.
_STAND_INS = {POWERS: ("feed_power", "1e-12 W"), ("gain", "efficiency"): ("efficiency", "5%")}
_MORE_STAND_INS = {_SIZES: ("diameter", "98.76 m"), ("frequency",): ("frequency", "98.76 GHz")}


class Merit(NamedTuple):
    """Sets of readings are compared by each of these in turn. More is better."""

    is_credible: bool  # no hint or restored point gives the dish a gain that it cannot have
    agreeing: int  # printed figures that follow from the inputs
    kept: int  # less one for each hint that displaces a named value
    is_possible: bool  # the gain is one that the dish can have
    unrepaired: int  # less one for each restored point
    fitting: int  # the gain suits the size and the frequency; so does the efficiency
    named: int  # less one for each hint
    preferred: int  # less each reading's place in its list


def choose_inputs(by_key: ByKey, fixed: Mapping[str, str], is_power_in_doubt: bool) -> list[Option]:
    """`fixed` holds keys that are not in doubt."""
    has_aperture = fixed.get("type") not in ("compact", "yagi")
    groups = [
        size_options("diameter", by_key) if has_aperture else [],
        frequency_options(by_key),
        gain_options(by_key),
        stated("efficiency", by_key),
        power_options(by_key, is_power_in_doubt),
        size_options("subreflector_diameter", by_key),
        size_options("feed_diameter", by_key),
    ]
    is_named = [any(map(_is_named, group)) for group in groups]
    groups = [
        group if named else [Option(), *group]
        for group, named in zip(groups, is_named, strict=True)
    ]

    def merit(options: Sequence[Option]) -> Merit:
        texts = dict(fixed) | {k: e.text for each in options for k, e in each.entries.items()}
        agreeing, is_possible, fitting = _support(texts, by_key)
        repairs = sum(each.is_repair for each in options)
        return Merit(
            is_credible=is_possible or all(map(_is_named, options[:3])),
            agreeing=agreeing,
            kept=-sum(
                each.is_hint and named for each, named in zip(options, is_named, strict=True)
            ),
            is_possible=is_possible
            and (fitting > 0 or not any(each.is_repair for each in options[:3])),
            unrepaired=-repairs,
            fitting=fitting,
            named=-sum(each.is_hint for each in options),
            preferred=-sum(group.index(each) for group, each in zip(groups, options, strict=True)),
        )

    best = [next(filter(_is_named, group)) for group in groups]
    # The size, the frequency and the gain confirm one another, so they are tried together.
    plain = ([each for each in group if not each.is_repair] for group in groups[:3])
    best = max(([*first, *best[3:]] for first in product(*plain)), key=merit)
    for number, group in [*enumerate(groups)] * 2:
        if group[1:]:
            best = max(([*best[:number], each, *best[number + 1 :]] for each in group), key=merit)
    return best


def _is_named(option: Option) -> bool:
    return not (option.is_hint or option.is_repair)


def antenna_of(texts: Mapping[str, object], with_any_blank: bool = False) -> Antenna | None:
    keys = dict(texts)
    for wanted, (key, text) in (_STAND_INS | (_MORE_STAND_INS if with_any_blank else {})).items():
        if not keys.keys() & set(wanted) and not (
            key == "diameter" and keys.get("type") in ("compact", "yagi")
        ):
            keys[key] = text
    try:
        return Antenna.model_validate(keys)
    except ValidationError:
        return None


def _support(texts: Mapping[str, str], by_key: ByKey) -> tuple[int, bool, int]:
    antenna = antenna_of({k: text.removesuffix(" per carrier") for k, text in texts.items()}, True)
    if antenna is None:
        return 0, False, 0
    levels = compute_levels(antenna)
    usual, halved = (figures_with(antenna, change) for change in ({}, {"surface_formula": "2P/A"}))
    computed = {key: [usual[key], halved[key]] for key in usual} | {
        "gain_ratio": [levels.gain.ratio]
    }
    for part in ("feed", "subreflector"):  # a bare area is in square meters or centimeters
        area = math.pi * (getattr(antenna, f"{part}_diameter_m") or 0) ** 2 / 4
        computed[f"{part}_area"] = [area, area * 1e4] if area else []
    sources = {text.partition(" per")[0] for text in texts.values()}
    agreeing = sum(
        any(
            agrees(figure, value)
            for each in by_key[key]
            if (figure := figure_of(key, each.text))
            and not (key in POWERS and key in texts)
            and each.text not in sources - {texts.get("amplifier_power")}
            for value in values
        )
        for key, values in computed.items()
        if key in by_key
    )
    implied = levels.gain.implied_efficiency or levels.gain.efficiency
    if not implied or not {"gain", "frequency"} <= texts.keys() or not texts.keys() & set(_SIZES):
        return agreeing, True, 0
    is_usual = LOWEST_CREDIBLE_EFFICIENCY[antenna.type] < implied <= 1
    matches = bool(
        antenna.efficiency and abs(implied / antenna.efficiency - 1) < EFFICIENCY_TOLERANCE
    )
    return agreeing, LOWEST_EFFICIENCY < implied <= 1, is_usual + matches
