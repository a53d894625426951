"""A roof or a height that the user forgot must not drop out of the evaluation in silence."""

import pytest

from rfreport import analyze, load_sites
from tests.helpers import ALL_MEASURES, codes, exhibit_text, run, station, write

ROOF = {"name": "Our roof", "tier": "occupational", "radius": "15 m"}
SITE = """\
name: A
antennas: [{diameter: 2.4 m, frequency: 14.25 GHz, gain: 49 dBi,
  feed_power: 200 W, center_height: 5 m}]
mitigation:
  {signs: true, restricted_access: true, training: true, power_off_for_maintenance: true,
   beam_path_kept_clear: true}
"""


@pytest.mark.parametrize(
    ("entry", "field"),
    [
        ("areas: [{name: B, radius: 5 m, east: 0 m, north: 90 m, height: %s}]", "areas[0].height"),
        ("places: [{name: Bank, distance: 90 m, floor_height: %s}]", "places[0].floor_height"),
        ("places: [{name: Bank, distance: 90 m, height: %s}]", "places[0].height"),
    ],
)
def test_an_empty_height_draws_a_warning(tmp_path, entry, field):
    def warned(height):
        problems = analyze(load_sites(write(tmp_path, "a.yaml", SITE + entry % height))[0]).problems
        return [each.field for each in problems if each.code == "missing-height"]

    assert (warned(""), warned("1 m")) == ([field], [])


@pytest.mark.parametrize(
    ("areas", "antenna", "warnings", "advice"),
    [
        ([ROOF], {"center_height": "29 m"}, ["missing-height"], ["roof-not-evaluated"]),
        ([], {"center_height": "29 m"}, [], ["roof-not-evaluated"]),
        ([], {"center_height": "7 m"}, [], []),
        ([ROOF | {"height": "0 m"}], {"center_height": "5 m"}, [], []),
        ([ROOF | {"height": "20 m"}], {"center_height": "29 m"}, [], []),
        ([ROOF], {"center_height": "5 m", "measured_from_roof": True}, [], ["roof-not-evaluated"]),
        (
            [ROOF | {"height": "20 m"}],
            {"center_height": "29 m", "measured_from_roof": True},
            ["heights-from-two-surfaces"],
            [],
        ),
    ],
)
def test_a_missing_roof_is_reported(areas, antenna, warnings, advice):
    analysis = station({"areas": areas, "mitigation": ALL_MEASURES}, feed_power="20 W", **antenna)
    assert (codes(analysis.problems), codes(analysis.advice)) == (warnings, advice)
    is_from_roof = "measured_from_roof" in antenna and not warnings
    assert ("Rooms below the roof were not evaluated." in exhibit_text(analysis)) == is_from_roof


def test_check_gives_the_distance_that_the_exhibit_commits_to(tmp_path):
    path = write(tmp_path, "a.yaml", SITE.replace("center_height: 5 m", "center_height: 29 m"))
    # Spillover falls to 10 W/m² at √(200 / 10π) = 2.52 m, and P/A holds for two diameters.
    assert "within 4.8 m (16 ft) of the center" in exhibit_text(analyze(load_sites(path)[0]))
    assert "Restricted access within 4.8 m of the antenna's center" in run("check", path).stdout


@pytest.mark.parametrize(("tier", "is_hinted"), [({}, True), ({"tier": "general"}, False)])
def test_an_area_around_the_antenna_with_no_tier_may_be_meant_as_restricted(tier, is_hinted):
    analysis = station({"areas": [{"name": "Yard", "radius": "9 m"} | tier]}, center_height="2 m")
    [reason] = [each for each in analysis.verdict.reasons if each.code == "area-over-limit"]
    assert ("set tier to occupational" in reason.message) == is_hinted


@pytest.mark.parametrize(("floor", "is_said"), [("0 m", True), ("31 m", False)])
def test_no_distance_is_called_unnecessary_beside_a_failing_roof(tmp_path, floor, is_said):
    text = SITE.replace("center_height: 5 m", "center_height: 29 m")
    text += f"barrier: 6 m\nplaces: [{{name: Bank, distance: 40 m, floor_height: {floor}}}]"
    path = write(tmp_path, "a.yaml", text)
    assert ("none required" in run("check", path).stdout) == is_said
    assert ("None required" in exhibit_text(analyze(load_sites(path)[0]))) == is_said
