"""Decide which figure each printed result is, by its label and by the computed values."""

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
from ...figures import acceptable_values, agrees, with_decimal_point
from ...known_errors import find_cause
from ..extraction.candidates import DENSITY_KEYS, Candidate, UnreadLine
from ..numbers import figure_of, value_of

FILED_KEYS = tuple(keys_of(Filed))
_ON_AXIS = ("near_field", "far_field", "transition")
_SIZE_TOLERANCE = 0.05
# A value that differs by this factor from a correct copy of the same figure is probably another
# quantity.
_STRAY = 1.25


class ResultMatcher:
    """Sorts the candidates for results into `by_key`, and the rest into `unread`.

    `antenna` is None if too few inputs were read to compute anything.
    """

    def __init__(self, antenna: Antenna | None, has_w_m2: bool) -> None:
        self.antenna, self.has_w_m2 = antenna, has_w_m2
        self.levels = compute_levels(antenna) if antenna else None
        self.acceptable = acceptable_values(antenna, self.levels) if antenna else {}
        self.by_key: dict[str, list[Candidate]] = defaultdict(list)
        self.unread: list[UnreadLine] = []
        self._agreeing_keys: set[str] = set()  # keys for which some candidate agrees
        self.repaired: list[Message] = []

    def fits(self, key: str, text: str) -> bool:
        figure = figure_of(key, text)
        return bool(figure and any(agrees(figure, value) for value in self.acceptable.get(key, ())))

    def match_all(self, candidates: Sequence[Candidate]) -> None:
        results = [each for each in candidates if not each.keys or each.key in FILED_KEYS]
        results = self._without_equation_numbers(results)
        self._agreeing_keys = {
            key for each in results for key in each.keys[:1] if self.fits(key, each.text)
        }
        for candidate in sorted(results, key=lambda each: not each.is_labeled):
            self._match(candidate)

    def _without_equation_numbers(self, results: list[Candidate]) -> list[Candidate]:
        """Drop numbers that may be equation numbers, unless most of them agree with the inputs."""
        listed = [each for each in results if each.may_be_equation_number]
        fitting = sum(self.fits(each.key, each.text) for each in listed)
        if 2 * fitting > len(listed) or all(self._has_known_cause(c.key, c.text) for c in listed):
            return results
        rest = [each for each in results if not each.may_be_equation_number]
        for each in listed:
            # If it is a result after all, it is a wrong one, so the audit must not pass.
            if not any(each.key in other.keys for other in rest):
                self._report_unread(each, "citation")
        return rest

    def _match(self, candidate: Candidate) -> None:
        is_density = not candidate.keys or candidate.key in DENSITY_KEYS
        if is_density and " " not in candidate.text:
            candidate = replace(candidate, text=f"{candidate.text} mW/cm2")
            if self.has_w_m2 or not any(self.fits(key, candidate.text) for key in candidate.keys):
                return self._report_unread(candidate, "density_without_unit")
        if value_of(candidate.key, candidate.text) is None:
            return self._report_unread(candidate, "unusable") if is_density else None
        for key in self._keys(candidate, is_density):
            if self.fits(key, candidate.text):
                return self._keep(key, candidate)
        if self._is_at_its_own_distance(candidate) or self._is_antenna_size(candidate):
            return None
        for key, text in product(candidate.keys, with_decimal_point(candidate.text)):
            if self.fits(key, text):
                self.repaired.append(decimal_point_restored(key, candidate.printed, text))
                return self._keep(key, replace(candidate, text=text))
        return self._match_wrong(candidate, is_density)

    def _match_wrong(self, candidate: Candidate, is_density: bool) -> None:
        """Count a mismatch as an error only if it is labeled, or if a known error explains it."""
        key, text = candidate.key, candidate.text
        explained_key = next(
            (each for each in candidate.keys if self._has_known_cause(each, text)), None
        )
        ratio = (value_of(key, text) or 0) / self.acceptable.get(key, [1])[0]
        is_stray = key in self._agreeing_keys - {"feed_power"} and not 1 / _STRAY < ratio < _STRAY
        # Exhibits calculate the off-axis far field in many ways, so a mismatch proves nothing.
        is_own = key and candidate.is_labeled and not (key == "far_field_off_axis" and self.antenna)
        if is_stray and not is_density and (candidate.column or not explained_key):
            self._report_unread(candidate, "stray", False)
        elif explained_key or (is_own and not is_stray):
            self._keep(explained_key or key, candidate)
        elif key and self.antenna is None:
            self.by_key[key] = self.by_key[key] or [candidate]
        elif is_density or (key not in self.by_key and candidate.is_named):
            self._report_unread(candidate, "unmatched", is_density)

    def _keys(self, candidate: Candidate, is_density: bool) -> list[str]:
        keys = list(candidate.keys)
        if candidate.key in ("near_field", "far_field") and candidate.key in self._agreeing_keys:
            keys.append(f"{candidate.key}_off_axis")  # under a heading that says so
        if candidate.key in ("feed", "subreflector") and candidate.key not in self.acceptable:
            keys += ["feed", "subreflector"]  # exhibits use either name for either part
        return keys + list(DENSITY_KEYS) * (
            is_density and (not candidate.is_labeled or candidate.key in self._agreeing_keys)
        )

    def _is_at_its_own_distance(self, candidate: Candidate) -> bool:
        """Whether an on-axis power density is correct for the distance printed beside it."""
        beam = self.levels and self.levels.beam
        figure, at = figure_of(candidate.key, candidate.text), value_of("", candidate.at or "")
        if not (beam and figure and at and candidate.key in (*_ON_AXIS, "")):
            return False
        # A wrong far-field distance, with the power density that follows from it, is still an
        # error.
        elsewhere = (
            candidate.key != "far_field"
            or candidate.key in self._agreeing_keys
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
        """Whether a distance is the antenna's size, as in "Near field, 2.4 m: 2.29 mW/cm2"."""
        size = self.antenna and self.antenna.diameter_m
        is_distance = candidate.key in ("near_field_extent", "far_field_distance")
        return bool(
            size
            and is_distance
            and candidate.is_in_label
            and abs(candidate.value / size - 1) < _SIZE_TOLERANCE
        )

    def _has_known_cause(self, key: str, text: str) -> bool:
        figure = figure_of(key, text)
        if not (self.antenna and self.levels and figure and key in self.acceptable):
            return False
        return find_cause(key, figure, self.antenna, self.levels) is not None

    def _keep(self, key: str, candidate: Candidate) -> None:
        self.by_key[key].append(replace(candidate, keys=(key,)))

    def _report_unread(self, candidate: Candidate, reason: str, is_density: bool = True) -> None:
        self.unread.append(UnreadLine(candidate.line, reason, candidate.text, is_density))
