"""A public area that overlaps an occupational area never loses a part in silence."""

import pytest

from tests.hazard.plan.test_survey import KNOWN, SITE, box
from tests.helpers import claims_compliance, codes, exhibit_text, station

pytestmark = pytest.mark.usefixtures("coarse_zones")

# The dish points south, and exceeds the general population limit out to 13.8 m.
FENCE = box(-20, -20, 20, 20, name="Fence", tier="occupational")


def with_lot(*bounds, height="0 m", site=None, **antenna):
    areas = [FENCE, box(*bounds, name="Lot", height=height)]
    return station(SITE | {"areas": areas} | (site or {}), **KNOWN | antenna)


@pytest.mark.parametrize("height", ["0 m", "0.9 m"])
def test_a_lot_that_is_mostly_fenced_and_in_the_beam_withholds_compliance(height):
    analysis = with_lot(-5, -25, 5, -5, height=height)
    item = analysis.verdict.reasons[0]
    assert (item.code, item.field) == ("area-inside-fence", "areas[1]")
    assert 'About 75% of the public area "Lot" lies inside' in item.message
    # The near field is 16 × 0.65 × 200 W / (π × 2.4² m²), or 11.49 mW/cm².
    assert analysis.plan.areas[1].fenced_part.exposure.percent_of_limit == pytest.approx(
        1149, rel=1e-3
    )
    assert codes(analysis.problems) == ["area-inside-fence"]
    text = exhibit_text(analysis)
    assert "About 75% of the publicly accessible area “Lot”" in text and not claims_compliance(text)


def test_a_confirmation_holds_until_the_overlap_changes():
    [item] = with_lot(-5, -25, 5, -5).verdict.reasons
    confirming = {"confirmed": item.content.parameters["confirmation"]}
    confirmed = with_lot(-5, -25, 5, -5, site=confirming)
    assert confirmed.ready_to_file and confirmed.problems == ()
    assert "the public cannot enter the part of “Lot”" in exhibit_text(confirmed)
    assert not with_lot(-5, -21, 5, -5, site=confirming).ready_to_file


def test_a_lot_that_is_barely_larger_than_the_fence_withholds_compliance():
    assert codes(with_lot(-21, -21, 21, 21).verdict.reasons) == ["area-inside-fence"]


def test_a_fenced_part_that_reaches_a_feed_of_unknown_size_withholds_compliance():
    [item] = with_lot(-5, -25, 5, 5, feed_power="2 W", feed_diameter=None).verdict.reasons
    assert item.code == "area-inside-fence" and "too close to an antenna" in item.message


@pytest.mark.parametrize(
    ("bounds", "percent", "exceeds"),
    [((-5, 10, 5, 22.5), 80, False), ((-5, -65, 5, -5), 25, True), ((15, 0, 65, 9), 10, False)],
)
def test_any_other_overlap_is_a_warning(bounds, percent, exceeds):
    analysis = with_lot(*bounds)
    [warning] = analysis.problems
    assert analysis.ready_to_file
    assert (warning.code, warning.field) == ("area-inside-fence", "areas[1]")
    assert f"About {percent}%" in warning.message and '"Fence"' in warning.message
    assert ("Exposure in that part reaches" in warning.message) == exceeds


@pytest.mark.parametrize(
    "bounds",
    [(20, -20, 60, 20), (19.7, -30, 60, 30), (-60, -60, 60, 60), (-19.8, -20, 90, 90)],
    ids=["shared fence line", "traced over the fence line", "around the fence", "in a corner"],
)
def test_an_ordinary_lot_raises_nothing(bounds):
    analysis = with_lot(*bounds)
    assert analysis.ready_to_file and analysis.problems == ()
