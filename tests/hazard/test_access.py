"""When restricted access counts, and the distance that it must cover."""

import json

import pytest

from rfreport import Site, analyze
from rfreport.hazard.sentences import lengths_in
from tests.helpers import ALL_MEASURES, codes, exhibit_text, run, station, write

pytestmark = pytest.mark.usefixtures("coarse_zones")

# A person at 3 m from this antenna is at 3,435% of the limit.
UPLINK = {
    "diameter": "2.4 m",
    "feed_diameter": "10 cm",
    "frequency": "14.25 GHz",
    "gain": "49.2 dBi",
    "feed_power": "600 W",
    "center_height": "2.5 m",
    "min_elevation": 10,
}
# A pedestrian 2 m from this one is at 3,773%.
VAN = {
    "diameter": "0.45 m",
    "feed_diameter": "4 cm",
    "frequency": "14.25 GHz",
    "efficiency": 0.6,
    "feed_power": "25 W",
    "center_height": "2.2 m",
    "min_elevation": 3,
}
TERMINAL_MEASURES = dict.fromkeys(
    ("label", "professional_installation", "power_off_for_maintenance", "beam_path_kept_clear"),
    True,
)
ROPE = "A rope stands 3 m from the antenna."


def uplink(sentence, antenna=UPLINK, **keys):
    measures = ALL_MEASURES | {"restricted_access": sentence}
    given = {"name": "Uplink", "antennas": [antenna], "mitigation": measures}
    return analyze(Site.model_validate(given | keys))


def van(antenna=VAN, kind="vehicle", measures=(), **keys):
    declared = TERMINAL_MEASURES | dict.fromkeys(("restricted_access", *measures), True)
    given = {"name": "Van", "kind": kind, "antennas": [antenna], "mitigation": declared}
    return analyze(Site.model_validate(given | keys))


def test_a_rope_inside_the_required_distance_withholds_compliance():
    analysis = uplink(ROPE)
    assert codes(analysis.verdict.reasons) == ["distance-in-sentence"]
    assert "distance-in-sentence" not in codes(analysis.advice)
    assert "mentions 3 m, but the public must be kept" in exhibit_text(analysis)


def test_the_rope_counts_without_a_mounting_height_too():
    antenna = {key: value for key, value in UPLINK.items() if key != "center_height"}
    # Spillover alone, 600 W / (π R²), is over 10 W/m² out to 4.37 m.
    assert codes(uplink(ROPE, antenna).verdict.reasons) == ["distance-in-sentence"]


@pytest.mark.parametrize(
    ("sentence", "keys"),
    [
        ("A rope stands 30 m from the antenna.", {}),
        ("The 2.4 m dish stands inside a locked fence, 2 m high.", {}),
        ("An 8 ft fence surrounds the site.", {"barrier": "30 m"}),
        ("A rope stands 12 m from the antenna.", {"barrier": "30 m"}),
        (
            "An 8 ft fence surrounds the site.",
            {"areas": [{"name": "Yard", "tier": "occupational", "radius": "30 m"}]},
        ),
    ],
)
def test_a_sentence_that_contradicts_nothing_is_accepted(sentence, keys):
    assert uplink(sentence, **keys).ready_to_file


@pytest.mark.parametrize(
    ("keys", "boundary"),
    [
        ({"barrier": "30 m"}, "the barrier"),
        ({"areas": [{"name": "Yard", "tier": "occupational", "radius": "30 m"}]}, "area"),
    ],
)
def test_a_rope_inside_the_required_distance_contradicts_a_longer_boundary(keys, boundary):
    analysis = uplink(ROPE, **keys)
    [item] = analysis.verdict.reasons
    assert item.code == "distance-in-sentence" and analysis.advice == ()
    assert f"{boundary} was evaluated at 30 m" in item.message and "is 11.0 m" in item.message
    assert "mentions 3 m, but the public must be kept 11.0 m" in exhibit_text(analysis)
    assert uplink(ROPE, confirmed=item.content.parameters["confirmation"], **keys).ready_to_file


def test_a_sentence_that_restates_a_short_barrier_adds_no_second_reason():
    assert codes(uplink(ROPE, barrier="3 m").verdict.reasons) == ["barrier-too-close"]


def test_a_sentence_may_give_the_distance_to_a_fence_behind_the_antenna():
    corners = [["-20 m", "8 m"], ["20 m", "8 m"], ["20 m", "-20 m"], ["-20 m", "-20 m"]]
    yard = {"name": "Yard", "tier": "occupational", "outline": corners}
    sentence = "The fence is at least 26 ft from the antenna."  # 7.92 m
    assert uplink(sentence, UPLINK | {"azimuth": "180"}, areas=[yard]).ready_to_file


def test_a_confirmed_fence_height_does_not_cover_the_distance_beside_it():
    sentence = "An 8 ft fence stands 12 m away."
    steep = UPLINK | {"min_elevation": 30}  # the beam clears a head within 4 m
    [item] = uplink(sentence, steep).verdict.reasons
    entry = item.content.parameters["confirmation"]
    confirmed = uplink(sentence, steep, confirmed=entry)
    assert confirmed.ready_to_file
    assert "has confirmed that this is not the distance" in exhibit_text(confirmed)
    shallow = UPLINK | {"min_elevation": 5}  # and now only after 21 m
    assert not uplink(sentence, shallow, confirmed=entry).ready_to_file


@pytest.mark.parametrize(
    ("sentence", "meters"),
    [
        ("A 3 m fence surrounds it", [3]),
        ("Cones stand twenty-five feet away", [7.62]),
        ("A rope stands a meter away", [1]),
        ("Tape at 1,5 m and a gate at 1,500 ft", [1.5, 457.2]),
        ("A rail at 90 cm, or 36 inches", [0.9, 0.9144]),
        ("A rope 3–5 m away", [3]),
        ("Cones mark a 3m antenna exclusion zone, and tape at 120” or 10’", [3, 3.048, 3.048]),
        ("A guard stands 5 yards back, in a yard", [4.572]),
        ("A locked gate, 8 ft tall, closed at 9 a.m.", []),
    ],
)
def test_lengths_are_found_as_people_write_them(sentence, meters):
    assert lengths_in(sentence) == pytest.approx(meters)


def test_check_advises_on_the_room_for_a_required_distance(tmp_path):
    given = {"name": "Uplink", "antennas": [UPLINK], "mitigation": ALL_MEASURES}
    done = run("check", "--strict", write(tmp_path, "a.yaml", json.dumps(given)))
    # The beam's lower edge clears a head at 2.4 / sin 10° − 0.5 / tan 10° = 10.99 m.
    assert done.returncode == 0 and "up to 11.0 m from the antenna" in done.stderr
    assert "the site has room" in done.stderr
    fenced = write(tmp_path, "b.yaml", json.dumps(given | {"barrier": "12 m"}))
    assert "the site has room" not in run("check", fenced).stderr


def test_the_exhibit_calls_a_calculated_distance_required():
    assert "This is a required distance" in exhibit_text(uplink(True))
    assert "This is a required distance" not in exhibit_text(uplink(True, barrier="12 m"))


def test_a_van_in_traffic_cannot_restrict_access():
    analysis = van()
    assert codes(analysis.verdict.reasons) == ["not-ready-to-file"]
    assert "measure-not-met" in codes(analysis.problems)
    assert "limited to authorized personnel" not in exhibit_text(analysis)
    assert codes(van(measures=["mounted_out_of_reach"]).verdict.reasons) == ["mounted-too-low"]


def test_a_parked_van_and_a_ship_can():
    yard = {"name": "Yard", "tier": "occupational", "radius": "30 m"}
    assert van(barrier="30 m").ready_to_file
    assert van(measures=["training"], areas=[yard]).ready_to_file
    assert van(kind="ship").ready_to_file
    assert codes(van(barrier="2 m").verdict.reasons) == ["barrier-too-close"]


def test_a_van_that_needs_no_restriction_is_not_warned_for_declaring_one():
    high = VAN | {"center_height": "4 m", "min_elevation": 30}
    analysis = van(high, measures=["mounted_out_of_reach"])
    assert (analysis.ready_to_file, analysis.problems) == (True, ())


def test_the_body_of_a_car_can_be_the_barrier_for_a_small_antenna():
    whip = {"type": "compact", "frequency": "1620 MHz", "gain": "3 dBi", "feed_power": "0.5 W"}
    whip["center_height"] = "1.5 m"
    assert "restricted_access (with barrier)" in van(whip).verdict.reasons[0].message
    assert van(whip, barrier="0.5 m").ready_to_file


FENCE = {"areas": [{"name": "Yard", "tier": "occupational", "radius": "120 m"}]}


@pytest.mark.parametrize(
    ("boundary", "floor", "is_advised"),
    [
        ({"barrier": "30 m"}, "10 m", True),
        ({"barrier": "30 m"}, "0 m", False),  # it would comply as a public location
        ({"barrier": "120 m"}, "10 m", False),
        ({"areas": [FENCE["areas"][0] | {"radius": "30 m"}]}, "10 m", True),
        (FENCE, "10 m", False),
    ],
)
def test_a_workplace_outside_the_boundary_draws_advice(boundary, floor, is_advised):
    """The near field is 2.3 mW/cm², and at 50 m the axis is 3 + 50 tan 10° = 11.8 m high."""
    roof = {"name": "Roof", "east": "50 m", "north": "0 m", "floor_height": floor}
    site = boundary | {"places": [roof | {"tier": "occupational"}], "mitigation": ALL_MEASURES}
    analysis = station(site, feed_power="40 W", center_height="3 m", min_elevation="10 deg")
    assert analysis.ready_to_file
    assert ("occupational-outside-boundary" in codes(analysis.advice)) == is_advised
