"""An occupant who moves away from the listed position."""

import pytest
import yaml

from rfreport import Site, analyze
from rfreport.hazard.people.occupants import cabin_maxima
from tests.helpers import EXAMPLES, codes, exhibit_text


def analyzed(example, *changes):
    keys = yaml.safe_load((EXAMPLES / f"{example}.yaml").read_text("utf-8"))
    return analyze(Site.model_validate(keys | {"places": [keys["places"][0] | c for c in changes]}))


@pytest.mark.parametrize("example", ["vehicle_terminal", "aircraft_terminal"])
def test_the_maximum_is_that_of_a_row_of_evaluation_points(example):
    row = analyzed(example, *({"name": f"P{n}", "distance": f"{n / 10} m"} for n in range(40)))
    one = analyzed(example, {})
    [worst] = cabin_maxima(one.site, one.places).values()
    highest = max(place.percent_of_limit for place in row.places)
    assert highest * 0.999 <= worst.percent_of_limit <= highest * 1.05


@pytest.mark.parametrize(
    ("shielding", "exceeds", "is_excepted"),
    [("2 dB", True, False), ("4 dB", False, False), ("7 dB", False, True)],
)
def test_shielding_that_is_enough_only_directly_under_the_antenna(shielding, exceeds, is_excepted):
    """Unshielded, the passenger is at 143%, the beam at 227%, and its steered bound at 453%."""
    analysis = analyzed("vehicle_terminal", {"shielding": shielding})
    assert not analysis.places[0].exceeds
    assert ("occupant-elsewhere" in codes(analysis.problems)) == exceeds
    assert ("This measure applies outside the shielding" in exhibit_text(analysis)) == is_excepted


@pytest.mark.parametrize(("shielding", "is_claimed"), [("2 dB", False), ("10 dB", True)])
def test_a_maximum_for_the_occupants_is_claimed_only_if_it_covers_all(shielding, is_claimed):
    text = exhibit_text(analyzed("vehicle_terminal", {}, {"name": "Guide", "shielding": shielding}))
    assert ("Maximum exposure of an occupant" in text) == is_claimed
    assert ("highest exposure of an occupant" in text) == is_claimed
