"""Of the readings that an exhibit allows, the set that its own figures bear out best."""

import math
from collections.abc import Mapping, Sequence
from itertools import product

from pydantic import ValidationError

from ...hazard.antenna.crosschecks import EFFICIENCY_TOLERANCE
from ...hazard.antenna.levels import compute_levels
from ...hazard.doubts import RECEIVE_BANDS_MHZ
from ...sites import Antenna
from ..figures import agrees, figures_with
from .candidates import LEVELS
from .numbers import figure_of
from .options import (
    ByKey,
    Option,
    frequency_options,
    gain_options,
    power_options,
    size_options,
    stated,
)

POWER_KEYS = ("amplifier_power", "feed_power", "eirp")
_MOST_COMBINATIONS = 300
_UNUSABLE = -20.0
_SOUND = {"diameter": "2 m", "frequency": "14 GHz"}


def choose_inputs(by_key: ByKey, fixed: Mapping[str, str]) -> list[Option]:
    """`fixed` holds keys that are not in doubt."""
    groups = [
        size_options("diameter", by_key),
        frequency_options(by_key),
        gain_options(by_key),
        stated("efficiency", by_key.get("efficiency", ())) or [Option()],
        power_options(by_key),
        size_options("subreflector_diameter", by_key),
        size_options("feed_diameter", by_key),
    ]

    def score(options: Sequence[Option]) -> float:
        texts = dict(fixed) | {
            key: entry.text for each in options for key, entry in each.entries.items()
        }
        return _support(texts, by_key) - sum(each.cost for each in options)

    best = [min(group, key=lambda option: option.cost) for group in groups]
    # The size, the frequency and the gain confirm one another, so they are tried together.
    if math.prod(map(len, groups[:3])) <= _MOST_COMBINATIONS:
        best = max((best, *([*first, *best[3:]] for first in product(*groups[:3]))), key=score)
    for _ in range(2):
        for number, group in enumerate(groups):
            if len(group) > 1:
                best = max(
                    (best, *([*best[:number], option, *best[number + 1 :]] for option in group)),
                    key=score,
                )
    return best


def antenna_of(texts: Mapping[str, object]) -> Antenna | None:
    """With stand-ins for a missing power or efficiency, so that the rest can still be checked."""
    keys = dict(texts)
    if not keys.keys() & set(POWER_KEYS):
        keys["feed_power"] = "1e-12 W"
    if not keys.keys() & {"gain", "efficiency"}:
        keys["efficiency"] = "5%"
    try:
        return Antenna.model_validate(keys)
    except ValidationError:
        return None


def _support(texts: Mapping[str, str], by_key: ByKey) -> float:
    antenna = antenna_of(texts)
    if antenna is None:
        # Each value that can be read at all still counts for something.
        return _UNUSABLE + sum(
            antenna_of(_SOUND | {key: text}) is not None for key, text in texts.items()
        )
    levels = compute_levels(antenna)
    readings = [figures_with(antenna, {}), figures_with(antenna, {"surface_formula": "2P/A"})]
    readings[0]["gain_ratio"] = levels.gain.ratio
    support = 0.0
    for key, candidates in by_key.items():
        figures = [figure for each in candidates if (figure := figure_of(key, each.text))]
        own = key in texts and key in POWER_KEYS  # an input does not confirm itself
        if not own and any(
            key in each and agrees(f, each[key]) for f in figures for each in readings
        ):
            # Levels all move together, so they count for less than figures that stand alone.
            support += 0.95 if key in LEVELS else 1
    if "gain" in texts and levels.aperture:
        implied = levels.gain.implied_efficiency or levels.gain.efficiency or 0
        support += 1 if 0.25 < implied <= 1 else -3 if implied > 1 or implied < 0.01 else 0
        if antenna.efficiency and abs(implied / antenna.efficiency - 1) < EFFICIENCY_TOLERANCE:
            support += 0.5
    return support - is_receive_band(levels.frequency_mhz)


def is_receive_band(mhz: float) -> bool:
    return any(low <= mhz <= high for low, high in RECEIVE_BANDS_MHZ)
