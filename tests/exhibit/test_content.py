"""What an engineer who signs the exhibit would otherwise have to correct."""

import re

import lxml.html
import pypdfium2
import pytest

from rfreport import build
from tests.exhibit.cases import ANALYSES, EXAMPLE_ANALYSES
from tests.helpers import (
    ALL_MEASURES,
    RENDERER,
    codes,
    exhibit_text,
    html_text,
    section_text,
    station,
    table_rows,
)

TRUCK, SHIP = ANALYSES["ku_news_truck"], ANALYSES["ship_terminal"]
IN_PUBLIC = "Maximum power density in publicly accessible areas"


def test_the_sections_are_numbered_and_one_with_nothing_to_say_is_left_out():
    def titles(analysis):
        return [each.text for each in lxml.html.fromstring(RENDERER.html(analysis)).iter("h2")]

    assert titles(TRUCK) == [
        "1. Summary",
        "2. Station Parameters",
        "3. Exposure Limits and Method",
        "4. Power Density by Region",
        "5. Exposure in Accessible Areas",
        "6. Mitigation",
        "7. Conclusion",
        "Appendix: Supporting Calculations",
    ]
    assert titles(station(type="panel", feed_power="2 W"))[4] == "5. Conclusion"


def test_the_trucks_summary_has_the_key_results():
    summary = section_text(TRUCK, "Summary")
    figures = ("0.4222 mW/cm²", "42.2%", "1.5 m (5 ft)", "10 ft (3.05 m)", "246.0 m (808 ft)")
    assert [each for each in (*figures, "MPE", "Category Four") if each not in summary] == []


def test_the_bulletin_is_credited_only_with_its_own_equations():
    assert "Bulletin" not in section_text(TRUCK, "Summary")
    method = section_text(TRUCK, "Limits and Method")
    assert re.search(r"On-axis [^.]* Bulletin 65.* assumptions:.*25\.209.*spillover", method)


def test_the_exposure_at_a_calculated_boundary_is_no_finding():
    assert IN_PUBLIC in table_rows(TRUCK)
    low = station({"mitigation": ALL_MEASURES}, center_height="2 m", min_elevation="5 deg")
    assert IN_PUBLIC not in table_rows(low)
    at_boundary = f"{low.public_level.percent_of_limit:.1f}%"
    assert at_boundary not in exhibit_text(low).partition("Appendix")[0]
    assert "required" in table_rows(low)["Minimum public distance at ground level"][0]


@pytest.mark.parametrize("name", ANALYSES)
def test_the_summarys_distances_are_those_of_the_text_and_of_the_signs(name):
    analysis = ANALYSES[name]
    _, _, body = exhibit_text(analysis).partition("Appendix")[0].partition("1.1310.")
    summary, _, rest = body.partition("Station Parameters")
    summary = summary.partition("Changes from the Previous Filing")[0]
    rest += html_text(RENDERER.html(analysis, signs=True))
    if analysis.ready_to_file:
        distances = re.findall(r"[\d,.]+ m \([\d,.]+ (?:ft|in)\)", summary)
        assert [each for each in distances if each not in rest] == []
    assert summary


def test_a_barrier_is_printed_in_one_way():
    analysis = station({"barrier": "4.6 ft", "mitigation": ALL_MEASURES}, center_height="9 m")
    text = exhibit_text(analysis).partition("Appendix")[0]
    assert text.count("4.6 ft (1.4 m)") >= 2 and "(5 ft)" not in text


def test_the_sum_of_the_beams_is_in_section_4_and_not_in_the_summary():
    analysis = ANALYSES["gateway"]
    summed = f"{analysis.overlap.safe_distance_m.general:,.0f}"[:-1]
    assert re.search(rf"bounding.* {summed}\d", section_text(analysis, "Power Density by Region"))
    assert summed not in section_text(analysis, "Summary")


@pytest.mark.parametrize("name", EXAMPLE_ANALYSES)
def test_no_table_holds_one_value_in_every_cell(name):
    root = lxml.html.fromstring(RENDERER.html(ANALYSES[name]))
    tables = root.xpath("//table[thead]")
    values = [[cell.text_content() for cell in table.iter("td")] for table in tables]
    assert values and [cells for cells in values if len(set(cells)) < 2] == []


def test_one_distance_at_every_elevation_is_a_sentence():
    assert "Compliance distance" in table_rows(TRUCK)
    # The feed region, 0.9 × 2.4 m, is all that exceeds the limit, and it does not tilt.
    analysis = station(feed_power="2 W", center_height="1.5 m")
    assert "Compliance distance" not in table_rows(analysis)
    assert "2.2 m (8 ft)" in section_text(analysis, "Accessible Areas")


def test_a_large_exposure_is_a_multiple_of_the_limit():
    def at(watts):  # in the near field, 16ηP/πD² is 5.747% of the limit for each watt
        place = {"name": "Roof", "distance": "30 m", "height": "9 m"}
        return exhibit_text(station({"places": [place]}, center_height="3 m", feed_power=watts))

    assert "“Roof” is 977.0% of the" in at("170 W")
    assert "“Roof” is 11.5 times the" in at("200 W")


def test_a_ships_elevation_is_relative_to_its_deck():
    parameters = section_text(SHIP, "Station Parameters")
    assert re.search(r"relative to the deck ?−15°", parameters)
    for phrase in ("Form 312", "Elevation angle"):
        assert phrase in section_text(TRUCK, "Station Parameters") and phrase not in parameters


def test_the_gain_is_given_with_its_frequency():
    assert "46.6 dBi at 14.25 GHz" in section_text(TRUCK, "Station Parameters")


def test_a_power_limit_is_left_out_below_one_percent_of_the_operating_power():
    def text(watts):  # 4P/a at a 5 cm feed reaches 1 mW/cm² at 4.908 mW
        keys = {"diameter": "0.74 m", "feed_diameter": "5 cm", "feed_power": watts}
        return exhibit_text(station({"kind": "terminal"}, **keys))

    assert "0.004908 W" in text("0.4 W") and "0.004908 W" not in text("0.6 W")


def test_the_largest_type_on_every_sign_gives_the_general_population_distances():
    root = lxml.html.fromstring(RENDERER.html(TRUCK, signs=True))
    leads = [" ".join(each.text_content().split()) for each in root.find_class("sign-lead")]
    assert [re.findall(r"([\d.]+) m", each) for each in leads] == [["246.0", "2.4"]] * 4
    assert all(each.endswith("Do not stand under the antenna.") for each in leads)
    style = root.findtext(".//style")
    lead, text = (
        float(re.search(rf"\.sign-{name} {{[^}}]*font-size: ([\d.]+)", style)[1])
        for name in ("lead", "text")
    )
    assert lead > text


@pytest.mark.parametrize("contact", [{}, {"contact": "Desk"}])
def test_signs_without_a_contact_have_a_line_to_fill_in_and_a_warning(tmp_path, contact):
    site = station({"mitigation": ALL_MEASURES} | contact).site
    [outcome] = build(site, tmp_path, formats=["html"], signs=True).outcomes
    assert outcome.status == "built" and codes(outcome.problems) == ["missing-key"] * (not contact)
    signs = html_text(outcome.files[-1].read_text("utf-8"))
    assert f"Contact: {contact.get('contact', '_______')}" in signs


def test_with_other_sources_the_summary_names_the_highest_exposure_and_no_power_density():
    """The point with the most exposure is then not the one with the highest power density."""
    places = [
        {"name": "Deck", "distance": "8 m"},
        {"name": "Mast", "distance": "300 m", "other_sources": "90%"},
    ]
    rows = table_rows(station({"places": places, "barrier": "20 m"}, center_height="6 m"))
    [value] = rows[
        "Maximum exposure in publicly accessible areas, assuming the required mitigation measures"
    ]
    assert "Mast" in value and "including other RF sources" in value and "mW" not in value


def test_no_finding_is_given_for_the_first_20_cm_of_a_compact_antenna():
    keys = {"type": "compact", "frequency": "1.6 GHz", "gain": "5 dBi", "feed_power": "1.5 W"}
    text = exhibit_text(station(diameter=None, efficiency=None, **keys))
    assert "Occupational: limit not exceeded beyond 20 cm" in text
    assert "does not exceed the occupational limit" not in text


@pytest.mark.parametrize(("elevation", "is_said"), [(10, True), (30, False)])
def test_the_roof_structure_is_mentioned_only_if_the_beam_reaches_it(elevation, is_said):
    """The beam's edge starts 2.4 m × cos(elevation) below a center that is 2.3 m above the roof."""
    roof = {"name": "Roof", "tier": "occupational", "radius": "9 m", "height": "10 m"}
    analysis = station({"areas": [roof]}, center_height="12.3 m", min_elevation=elevation)
    assert ("is roof structure" in exhibit_text(analysis)) == is_said


@pytest.mark.parametrize(("watts", "findings"), [(10, 0), (200, 1), (1000, 2)])
def test_the_off_axis_estimate_is_qualified_where_spillover_exceeds_the_limit(watts, findings):
    """At one diameter, P/πR² is 0.055, 1.1 and 5.5 mW/cm², and the estimate is below 1."""
    assert exhibit_text(station(feed_power=f"{watts} W")).count("except near") == findings


def test_the_appendix_derives_the_far_field_value_that_governs():
    """PG/4πR² at 370.4 m, for G = 4π × 0.6 × 23.76 / 0.049² and for the stated 45.9 dBi."""
    appendix = exhibit_text(ANALYSES["pssi_c27"]).partition("Appendix: Supporting")[2]
    assert re.search(r"Far field \(not governing\).*?= 1\.440 mW/cm²", appendix)
    assert re.search(r"Far field, from the stated efficiency.*?= 2\.762 mW/cm²", appendix)


@pytest.mark.parametrize(("head", "is_said"), [("10.2 m", True), ("8 m", False)])
def test_a_point_just_outside_the_main_beam_is_pointed_out(head, is_said):
    """At 30° and 20 m, the axis is 13.55 m high, and the beam's edge is 2.4 m / cos 30° lower."""
    place = {"name": "Terrace", "distance": "20 m", "height": head}
    analysis = station({"places": [place]}, center_height="2 m", min_elevation=30)
    assert ("passes about 0.5 m from a person at “Terrace.”" in exhibit_text(analysis)) == is_said


def test_the_bulletins_distance_is_given_where_the_upper_bound_shortens_it():
    """22.65 W/m² × 5.942 m / 10 W/m² is 13.46 m."""
    assert "Equation 17 would give 13.5 m" in exhibit_text(ANALYSES["vehicle_terminal"])


def test_a_sign_distance_of_two_diameters_is_explained():
    assert "4.8 m (16 ft) is two diameters" in exhibit_text(station())
    assert "is two diameters" not in exhibit_text(station(feed_power="20 W"))


def test_the_trucks_signs_do_not_reach_past_its_barrier():
    """Spillover falls to 10 W/m² at √(166.35 / 10π) = 2.301 m, and the feed region is 0.9 D."""
    rows = [cells for name, cells in table_rows(TRUCK).items() if name.startswith("Category")]
    assert [cells[1] for cells in rows] == [
        "2.4 m (8 ft), and beneath the reflector",
        "1.7 m (6 ft), and beneath the reflector",
        "1.7 m (6 ft)",
    ]


def test_a_terminal_out_of_reach_is_also_kept_away_from_windows():
    assert "no window, balcony or stair" in exhibit_text(ANALYSES["vsat_blanket"])
    assert "no window, balcony or stair" not in exhibit_text(ANALYSES["vehicle_terminal"])


def test_the_bulletins_off_axis_estimate_is_given_beside_a_beam():
    """The near field is 6.379 mW/cm², and one hundredth of it is 6.4% of the limit."""
    assert table_rows(ANALYSES["rooftop"])["Hotel terrace, by the bulletin’s estimate"][-3:] == [
        "0.06379",
        "6.4%",
        "Complies",
    ]


@pytest.mark.parametrize(("percent", "is_said"), [("150%", True), ("50%", False)])
def test_a_finding_that_rests_on_the_five_percent_rule_says_so(percent, is_said):
    site = {"other_sources": percent, "mitigation": ALL_MEASURES}
    analysis = station(site, feed_power="2 W", center_height="2 m", min_elevation="30 deg")
    assert analysis.ready_to_file
    for section in ("Summary", "Conclusion"):
        assert ("contributes no more than 5%" in section_text(analysis, section)) == is_said


@pytest.mark.parametrize(
    ("keys", "exception"),
    [
        ({"tier": "occupational"}, "trained personnel may be at “Booth” although"),
        ({"shielding": "10 dB", "shielding_basis": "steel"}, "The shielding at “Booth” keeps"),
    ],
)
@pytest.mark.parametrize(("floor", "is_in_beam"), [("10 m", True), ("0 m", False)])
def test_a_complying_location_in_the_beam_is_excepted_from_the_clear_beam(
    keys, exception, floor, is_in_beam
):
    """The near field is 2.3 mW/cm², and at 50 m the axis is 3 + 50 tan 10° = 11.8 m high."""
    place = {"name": "Booth", "distance": "50 m", "floor_height": floor} | keys
    site = {"places": [place], "mitigation": ALL_MEASURES}
    if is_in_beam and "shielding" in keys:
        site["confirmed"] = ["shielded-in-beam at places[0].shielding = 10 dB (Booth)"]
    analysis = station(site, feed_power="40 W", center_height="3 m", min_elevation="10 deg")
    assert analysis.ready_to_file
    assert (exception in exhibit_text(analysis)) == is_in_beam


def test_the_wider_beam_of_the_far_field_is_mentioned_only_if_the_far_field_exceeds_the_limit():
    assert "full gain is conservatively assumed within 3° of the axis" in exhibit_text(
        ANALYSES["ku_news_truck"]
    )
    assert "full gain is conservatively assumed within" not in exhibit_text(
        ANALYSES["home_terminal"]
    )


def test_a_terminals_summary_gives_the_power_density_at_its_feed():
    """4P/a is 407.4 mW/cm² for 2 W and a 5 cm feed."""
    summary = section_text(ANALYSES["home_terminal"], "Summary")
    assert re.search(r"at the antenna itself\s*407\.4 mW/cm²", summary)


def test_a_style_sheet_that_resizes_figures_leaves_a_label_at_its_stated_size():
    page = RENDERER.html(ANALYSES["home_terminal"], signs=True)
    resized = page.replace("</style>", "figure svg { width: 60%; height: auto }</style>")
    assert resized != page
    with (
        pypdfium2.PdfDocument(RENDERER.convert(page, "pdf", "letter")) as plain,
        pypdfium2.PdfDocument(RENDERER.convert(resized, "pdf", "letter")) as restyled,
    ):
        assert plain[0].render().to_pil() == restyled[0].render().to_pil()


def test_the_room_under_an_antenna_is_also_given_without_the_step_at_the_roof():
    """P/A is 111.4 W / 4.524 m² = 2.463 mW/cm², and the roof attenuates it by 10 dB."""
    assert "With the shielding, it gives 24.6% of the" in exhibit_text(ANALYSES["rooftop"])
    assert "Section 5, it is 24.6%" in section_text(ANALYSES["rooftop"], "Conclusion")


def test_the_sign_distances_also_apply_to_an_operator_inside_a_truck():
    assert "beneath the reflector or within 1.7 m" in exhibit_text(TRUCK)
    assert "inside a vehicle or shelter" in exhibit_text(TRUCK)
    assert "vehicle or shelter" not in exhibit_text(ANALYSES["rooftop"])


def test_the_summary_does_not_call_a_figure_the_maximum_if_an_occupants_is_higher():
    """The near field is 50.56 mW/cm², which 20 dB reduces to 50.6% of the limit."""
    summary = section_text(ANALYSES["aircraft_terminal"], "Summary")
    assert "50.6%" in summary and IN_PUBLIC not in summary
    assert IN_PUBLIC in section_text(ANALYSES["vehicle_terminal"], "Summary")


def test_workers_in_a_restricted_area_do_not_break_the_commitment_to_a_clear_beam():
    assert "entry is instead subject to the controls" in exhibit_text(ANALYSES["fenced_teleport"])
    assert "entry is instead subject to the controls" not in exhibit_text(TRUCK)


def test_a_beam_that_complies_is_said_to_do_so_only_beyond_the_feed():
    """The largest feed region is 0.9 × 1.8 m = 1.62 m."""
    summary = section_text(ANALYSES["vsat_blanket"], "Summary")
    assert "not exceeded beyond the regions at the antenna, which end within 1.7 m" in summary


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("ku_news_truck", "limit within 2.4 m (8 ft) of the antenna"),  # √(166.35 / 10π) = 2.301
        ("rooftop", "as little as 4 dB of shielding"),  # 10 log 2.463 = 3.91
        ("rooftop", "Between reflector and roof"),
        ("vsat_blanket", "477.5 mW/cm² (feed aperture), where"),  # 4 × 6 W / π (4 cm)²
        ("rooftop", "rests on these assumptions"),
        ("vehicle_terminal", "1. Passenger (after shielding)"),
        ("flyaway", "the longest distance in Table 3 that covers those angles"),
        ("pssi_c27", "will be those that 47 CFR 1.1307(b)(4) requires"),
        ("rooftop", "That figure allows for 10 dB of shielding."),
        ("vehicle_terminal", "no more than 4.530 mW/cm²"),  # 2.265 / cos 60°
        (
            "vehicle_terminal",
            "4.530 mW/cm² before shielding",
        ),  # 4.530, less 20 dB
        ("vsat_blanket", "the next multiple of 0.1 m above"),  # 2.600 m is required as 2.7 m
    ],
)
def test_a_figure_is_qualified_only_where_it_needs_to_be(name, sentence):
    assert sentence in exhibit_text(ANALYSES[name])
    assert sentence not in exhibit_text(ANALYSES["fenced_teleport"])


def test_the_height_limits_begin_near_enough_for_a_building_across_the_street():
    """The axis is 4.24 + 10 tan 10° = 6.00 m high, and the beam's edge is 1.8 / cos 10° lower."""
    rows = table_rows(TRUCK)
    assert (rows["Horizontal distance"][0], rows["Head height limit"][0]) == (
        "10 m (33 ft)",
        "4.1 m (13 ft)",
    )


def test_the_height_limits_show_the_dip_where_the_far_field_begins():
    """At 92 m, the 3° cone is 4.24 + 92 tan 7° = 15.5 m high, against 16.5 m at 80 m."""
    rows = table_rows(TRUCK)
    heights = dict(zip(rows["Horizontal distance"], rows["Head height limit"], strict=True))
    assert heights["92 m (302 ft)"] == "15.5 m (50 ft)"
