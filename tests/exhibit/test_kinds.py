"""What an exhibit, a label and a card say for each kind of station."""

import math
import re

import pytest

from rfreport import Renderer, RenderError, Site, analyze
from tests.exhibit.cases import EXAMPLE_ANALYSES as EXAMPLES
from tests.hazard.test_kinds import MOUNTED, SITES, judged
from tests.helpers import (
    ALL_MEASURES,
    HOSTILE,
    RELEASES,
    RENDERER,
    claims_compliance,
    edited_copies,
    exhibit_text,
    html_text,
    pdf_pages,
    section_text,
    station,
    word_text,
    write,
)
from tests.released.releases import COPIES

TERMINALS = [name for name, each in EXAMPLES.items() if not each.site.station_kind.is_attended]


def signs_text(analysis):
    return html_text(re.sub("<svg.*?</svg>", "", RENDERER.html(analysis, signs=True)))


def whole_text(analysis):
    return html_text(RENDERER.html(analysis)) + signs_text(analysis)


ONLY_IF_ATTENDED = ("trained", "occupational/controlled", "Occupational", "Category", "fence")
ONLY_IF_STATIONARY = (r"\bground\b", "true north")


def test_an_attended_stations_exhibit_has_personnel_and_ground():
    text = whole_text(EXAMPLES["fenced_teleport"])
    assert all(re.search(each, text) for each in (*ONLY_IF_ATTENDED, *ONLY_IF_STATIONARY))


@pytest.mark.parametrize("name", TERMINALS)
def test_a_terminals_exhibit_has_no_personnel_and_no_foreign_ground(name):
    analysis = EXAMPLES[name]
    text = whole_text(analysis)
    assert ("user manual" if name == "l_band_data_terminal" else "mitigation plan") in text
    assert not re.findall("|".join(ONLY_IF_ATTENDED), text)
    if analysis.site.station_kind.is_in_motion:
        assert not re.findall("|".join(ONLY_IF_STATIONARY), text, re.IGNORECASE)


def test_a_beam_that_points_down_is_not_said_to_be_cleared():
    assert "diameter below the beam axis" in exhibit_text(station(center_height="2 m"))
    assert "diameter below the beam axis" not in exhibit_text(EXAMPLES["ship_terminal"])


def test_twenty_models_are_compared_and_never_summed():
    first = SITES["blanket"]["antennas"][0]
    models = [
        first | {"name": f"Model {n}", "feed_power": f"{1 + n / 20} W", "count": 100 + n}
        for n in range(20)
    ]
    analysis = analyze(Site.model_validate(SITES["blanket"] | {"antennas": models}))
    summary = section_text(analysis, "Summary")
    assert "20 models" in summary and claims_compliance(summary)
    parameters = section_text(analysis, "Station Parameters")
    assert all(f"Model {n}" in parameters and str(100 + n) in parameters for n in range(20))
    for phrase in ("at the same time", "single axis", "beams overlap"):
        assert phrase in exhibit_text(EXAMPLES["gateway"]) and phrase not in exhibit_text(analysis)


@pytest.mark.parametrize(
    ("name", "points"), [("home_terminal", (288, 216)), ("ship_terminal", (432, 288))]
)
def test_a_label_fits_its_antenna(name, points):
    html = RENDERER.html(EXAMPLES[name], signs=True)
    assert re.findall(r'width="(\d+)pt" height="(\d+)pt"', html) == [tuple(map(str, points))]


def test_a_labels_diagram_is_to_scale():
    html = RENDERER.html(EXAMPLES["home_terminal"], signs=True)
    shaded = re.findall(r'<path d="([^"]+)"[^>]*data-part="region"', html)[-1]
    outlines = re.findall("M([^MZ]+)", shaded)
    corners = [[tuple(map(float, pair.split(","))) for pair in each.split()] for each in outlines]
    ball, strip = corners[0], corners[-1]
    radius, length, width = math.dist(*ball[:2]), math.dist(*strip[:2]), math.dist(*strip[1:3])
    assert [radius / length, width / length] == pytest.approx(
        [0.666 / 16.09, 1.48 / 16.09], rel=0.01
    )


def test_a_label_needs_no_contact_and_keeps_text_as_text():
    assert "Stay out of the beam for 16.1 m" in signs_text(judged("home-dish"))
    analysis = judged("home-dish", contact=HOSTILE)
    assert HOSTILE in word_text(RENDERER.render(analysis, "docx", signs=True))
    assert "<b>{{" not in RENDERER.html(analysis, signs=True)


@pytest.mark.parametrize("height", [{"center_height": "1.5 m"}, {"bottom_edge_height": "3 m"}, {}])
def test_no_one_at_the_cards_rope_is_over_the_limit(height):
    site = {"kind": "transportable", "contact": "Desk", "mitigation": ALL_MEASURES}
    keys = {"feed_diameter": "9 cm", "feed_power": "400 W"} | height
    [card, *_] = pdf_pages(RENDERER.render(station(site, **keys), "pdf", signs=True))
    rows = re.findall(r"(\d+)° or higher ([\d.]+)\sm", card)
    assert rows[0][0] == "5" and len({distance for _, distance in rows}) == len(rows)
    assert len(rows) >= (1 if "bottom_edge_height" in height else 8)
    assert "Contact: Desk" in card
    for elevation, distance in rows:
        own = (
            keys | {"min_elevation": elevation} | ({} if height else {"bottom_edge_height": "0 m"})
        )
        assert station(site | {"barrier": f"{distance} m"}, **own).ready_to_file
        assert not station(site | {"barrier": f"{float(distance) - 0.15} m"}, **own).ready_to_file


def test_a_station_in_motion_gets_no_map():
    with pytest.raises(RenderError, match="in motion"):
        RENDERER.kml(judged("ship", latitude="30 N", longitude="80 W"))


@pytest.mark.filterwarnings("ignore:.*outdated-template")
@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
@pytest.mark.parametrize("name", SITES)
def test_older_edited_templates_do_not_misdescribe_a_new_kind(tmp_path, release, name):
    analysis = judged(name, contact="Desk")
    renderer = Renderer(edited_copies(release, tmp_path))
    text = html_text(renderer.html(analysis))
    assert "outdated-template" in {problem.code for problem in renderer.problems(analysis)}
    assert claims_compliance(text) == analysis.ready_to_file
    if name not in ("cubesat-yagi", "as-filers-write"):
        assert "Plan for Mitigation" in text
        assert "level ground" not in text + html_text(renderer.html(analysis, signs=True))
    elif name == "as-filers-write":
        assert "level ground" in text


def test_an_older_template_that_leaves_out_the_conditions_gets_them_added(tmp_path):
    stamp = COPIES["conclusion.html"].splitlines()[-1]
    write(tmp_path, "conclusion.html", f"<!-- ours -->\n{stamp}")
    analysis = judged("ship", mitigation=MOUNTED)
    text = html_text(Renderer(tmp_path).html(analysis))
    assert "Lowest height of the center" in text
    assert "does not transmit from azimuth 150° to 210°" in text


def test_the_card_names_the_azimuths_that_the_verdict_rests_on():
    site = {"kind": "transportable", "contact": "Desk"}
    assert "only at azimuth 170° to 190°" in signs_text(
        station(site, center_height="2 m", azimuth="170 to 190")
    )


def test_with_no_height_the_beam_is_kept_clear_as_well_as_the_antenna():
    measures = MOUNTED | {"restricted_access": True}
    text = section_text(judged("home-dish", mitigation=measures), "Mitigation")
    assert "within 0.67 m" in text and re.search(r"kept clear[^.]* 16\.1 m", text)
    assert not judged(
        "home-dish", mitigation=measures | {"beam_path_kept_clear": False}
    ).ready_to_file
