"""What the rules ask of a terminal whatever its exposure, and how the exhibit cites them."""

import pytest

from tests.helpers import RENDERER, codes, exhibit_text, html_text, station

# 4P/A is 0.14 mW/cm², so nothing exceeds a limit.
WEAK = {"type": "panel", "diameter": "0.6 m", "feed_power": "0.1 W", "min_elevation": 10}
INSTALLED = {"professional_installation": True}


@pytest.mark.parametrize("kind", ["ship", "aircraft", "vehicle"])
def test_a_terminal_in_motion_always_needs_qualified_installers(kind):
    assert station({"kind": kind}, **WEAK).missing_measures == ("professional_installation",)
    text = exhibit_text(station({"kind": kind, "mitigation": INSTALLED}, **WEAK))
    assert "install the terminals (47 CFR 25.228(d))" in text
    assert "therefore complies" in text and "prevent public access" not in text


def test_a_fixed_terminal_with_no_excess_needs_none():
    assert station({"kind": "terminal"}, **WEAK).required_measures == ()


@pytest.mark.parametrize(("kind", "is_on_surface"), [("ship", True), ("terminal", False)])
def test_the_label_of_a_terminal_in_motion_goes_on_its_surface(kind, is_on_surface):
    analysis = station({"kind": kind, "mitigation": {"label": True}})
    for text in (exhibit_text(analysis), html_text(RENDERER.html(analysis, True))):
        assert ("the surface of the terminal" in text) == is_on_surface


def test_a_label_has_the_advisory_symbol_and_a_contact():
    named = station({"kind": "terminal", "contact": "Support, 555-0100"})
    html = RENDERER.html(named, True)
    assert 'data-part="advisory-symbol"' in html and "Contact: Support, 555-0100" in html
    assert RENDERER.problems(named, True, False) == []
    unnamed = station({"kind": "terminal"})
    assert "Contact: ____" in RENDERER.html(unnamed, True)
    assert [problem.field for problem in RENDERER.problems(unnamed, True, False)] == ["contact"]


@pytest.mark.parametrize(
    ("kind", "angle", "is_warned"),
    [("aircraft", 2.9, True), ("aircraft", 3, False), ("ship", 0, False)],
)
def test_an_aircraft_on_the_ground_may_not_transmit_below_three_degrees(kind, angle, is_warned):
    analysis = station({"kind": kind}, **WEAK | {"min_elevation": angle})
    assert any("25.205(b)" in problem.message for problem in analysis.problems) == is_warned


@pytest.mark.parametrize(("frequency", "is_receive"), [("3.66 GHz", True), ("3.64 GHz", False)])
def test_the_extended_c_band_is_a_receive_band(frequency, is_receive):
    assert ("receive-band" in codes(station(frequency=frequency).problems)) == is_receive


def test_an_environmental_assessment_is_cited_from_part_1():
    site = {"other_sources": "50%", "places": [{"name": "Gate", "distance": "3 m"}]}
    text = exhibit_text(station(site, center_height="2 m"))
    assert "Environmental Assessment (47 CFR 1.1307(b)(5)(ii))" in text
