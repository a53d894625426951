"""Which of an exhibit's printed results is which, once its inputs are known."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from ....hazard.antenna.levels import compute_levels
from ....messages import Message
from ....messages.reading import decimal_point_restored
from ....sites import Antenna, Filed
from ....sites.model import keys_of
from ....sites.values.units import W_M2_PER_MW_CM2
from ...figures import agrees, readings_of, with_a_point
from ...input_errors import find_cause
from ..finding.candidates import LEVELS, Candidate, Unread
from ..numbers import figure_of, value_of

FILED_KEYS = tuple(keys_of(Filed))
_ON_AXIS = ("near_field", "far_field", "transition")
_NOMINAL = 0.05
_STRAY = 1.25  # this far from a right value of the same figure, it is more likely another quantity


class Results:
    """`antenna` is None if the inputs are too few to compute anything."""

    def __init__(self, antenna: Antenna | None, has_w_m2: bool) -> None:
        self.antenna, self.has_w_m2 = antenna, has_w_m2
        self.levels = compute_levels(antenna) if antenna else None
        self.readings = readings_of(antenna) if antenna else {}
        self.by_key: dict[str, list[Candidate]] = defaultdict(list)
        self.unread: list[Unread] = []
        self._right: set[str] = set()  # keys for which some candidate agrees
        self.repaired: list[Message] = []

    def fits(self, key: str, text: str) -> bool:
        figure = figure_of(key, text)
        return bool(figure and any(agrees(figure, value) for value in self.readings.get(key, ())))

    def place_all(self, candidates: Sequence[Candidate]) -> None:
        results = [each for each in candidates if not each.keys or each.key in FILED_KEYS]
        results = self._without_citations(results)
        self._right = {
            key for each in results for key in each.keys[:1] if self.fits(key, each.text)
        }
        for candidate in sorted(results, key=lambda each: not each.is_labeled):
            self._place(candidate)

    def _without_citations(self, results: list[Candidate]) -> list[Candidate]:
        """Numbers that may be those of equations are results if the inputs give most of them."""
        listed = [each for each in results if each.may_be_citation]
        fitting = sum(self.fits(each.key, each.text) for each in listed)
        if 2 * fitting > len(listed) or all(self._is_slip(c.key, c.text) for c in listed):
            return results
        rest = [each for each in results if not each.may_be_citation]
        for each in listed:
            # If it is a result after all, it is a wrong one, so the audit must not pass.
            if not any(each.key in other.keys for other in rest):
                self._give_up(each, "citation")
        return rest

    def _place(self, candidate: Candidate) -> None:
        is_level = not candidate.keys or candidate.key in LEVELS
        if is_level and " " not in candidate.text:
            candidate = replace(candidate, text=f"{candidate.text} mW/cm2")
            if self.has_w_m2 or not any(self.fits(key, candidate.text) for key in candidate.keys):
                return self._give_up(candidate, "bare_level")
        if value_of(candidate.key, candidate.text) is None:
            return self._give_up(candidate, "unusable") if is_level else None
        for key in self._keys(candidate, is_level):
            if self.fits(key, candidate.text):
                return self._keep(key, candidate)
        if self._is_at_its_own_distance(candidate) or self._is_antenna_size(candidate):
            return None
        for key, text in product(candidate.keys, with_a_point(candidate.text)):
            if self.fits(key, text):
                self.repaired.append(decimal_point_restored(key, candidate.printed, text))
                return self._keep(key, replace(candidate, text=text))
        return self._place_wrong(candidate, is_level)

    def _place_wrong(self, candidate: Candidate, is_level: bool) -> None:
        """It is held against the filer only beside its own label, or if a known slip gives it."""
        key, text = candidate.key, candidate.text
        slipped = next((each for each in candidate.keys if self._is_slip(each, text)), None)
        ratio = (value_of(key, text) or 0) / self.readings.get(key, [1])[0]
        is_stray = key in self._right - {"feed_power"} and not 1 / _STRAY < ratio < _STRAY
        # Off the axis, exhibits use many methods.
        is_own = key and candidate.is_labeled and not (key == "far_field_off_axis" and self.antenna)
        if is_stray and not is_level and (candidate.column or not slipped):
            self._give_up(candidate, "stray", False)
        elif slipped or (is_own and not is_stray):
            self._keep(slipped or key, candidate)
        elif key and self.antenna is None:
            self.by_key[key] = self.by_key[key] or [candidate]
        elif is_level or (key not in self.by_key and candidate.is_named):
            self._give_up(candidate, "unmatched", is_level)

    def _keys(self, candidate: Candidate, is_level: bool) -> list[str]:
        keys = list(candidate.keys)
        if candidate.key in ("near_field", "far_field") and candidate.key in self._right:
            keys.append(f"{candidate.key}_off_axis")  # under a heading that says so
        if candidate.key in ("feed", "subreflector") and candidate.key not in self.readings:
            keys += ["feed", "subreflector"]  # exhibits use either name for either part
        return keys + list(LEVELS) * (
            is_level and (not candidate.is_labeled or candidate.key in self._right)
        )

    def _is_at_its_own_distance(self, candidate: Candidate) -> bool:
        """A level that is right for the distance beside it, as somewhere in the transition
        region."""
        beam = self.levels and self.levels.beam
        figure, at = figure_of(candidate.key, candidate.text), value_of("", candidate.at or "")
        if not (beam and figure and at and candidate.key in (*_ON_AXIS, "")):
            return False
        # A wrong distance with the level that follows from it is a mistake, not another place.
        elsewhere = (
            candidate.key != "far_field"
            or candidate.key in self._right
            or bool(re.search(r"\bat\b", candidate.label))
        )
        if elsewhere and agrees(figure, beam.on_axis(at) / W_M2_PER_MW_CM2):
            for each in self.by_key.values():
                each[:] = [
                    other
                    for other in each
                    if other.index != candidate.index or self.fits(other.key, other.text)
                ]
            return True
        return False

    def _is_antenna_size(self, candidate: Candidate) -> bool:
        """As in "Near field, 2.4 m: 2.29 mW/cm2". It is often rounded, or in feet."""
        size = self.antenna and self.antenna.diameter_m
        is_distance = candidate.key in ("near_field_extent", "far_field_distance")
        return bool(
            size
            and is_distance
            and candidate.is_in_label
            and abs(candidate.value / size - 1) < _NOMINAL
        )

    def _is_slip(self, key: str, text: str) -> bool:
        figure = figure_of(key, text)
        if not (self.antenna and self.levels and figure and key in self.readings):
            return False
        return find_cause(key, figure, self.antenna, self.levels) is not None

    def _keep(self, key: str, candidate: Candidate) -> None:
        self.by_key[key].append(replace(candidate, keys=(key,)))

    def _give_up(self, candidate: Candidate, reason: str, is_level: bool = True) -> None:
        self.unread.append(Unread(candidate.line, reason, candidate.text, is_level))
