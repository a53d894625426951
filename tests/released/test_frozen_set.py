"""Copies from release 0.2.0, and how an older folder meets the current templates."""

import json
import re

import pytest

from rfreport import Renderer, Site, build
from rfreport.exhibit.legacy import coverage
from rfreport.exhibit.templates import BUILT_IN
from tests.exhibit.cases import ANALYSES
from tests.helpers import (
    EXAMPLES,
    RENDERER,
    claims_compliance,
    codes,
    edited_copies,
    fleet,
    html_text,
    station,
    write,
)
from tests.released.releases import COPIES, SECOND, THIRD, stored_analysis

PRINTED = json.loads((THIRD / "printed.json").read_text("utf-8"))
ZONE_SIZES = re.compile(r"\d+ m² \([\d.]+%\)|−2[67]\.\d to \d\d\.\d−1\d\.\d(?= to)")
TRUCK = ANALYSES["ku_news_truck"]
ROOF = {"name": "Roof", "distance": "30 m", "height": "9 m"}
OVER = station({"places": [ROOF], "barrier": "30 m"}, center_height="3 m")
NOT_FOR_THE_EXHIBIT = {
    *("letterhead.html", "exhibit.css", "advisory.svg"),
    *("signs.html", "card.html", "label.html", "plan.kml", "overview.html"),
}


def is_frozen(html):
    """Only the current exhibit speaks of MPE limits."""
    return "maximum permissible" not in html_text(html)


def test_the_frozen_set_is_what_that_release_copied_out():
    frozen = {path.name: path.read_text("utf-8") for path in (BUILT_IN / "legacy").iterdir()}
    stamp = re.compile(r"\S+ Copied from rfreport 0\.2\.0 .*\n\Z")
    assert frozen == {name: stamp.sub("", copy) for name, copy in COPIES.items()}


@pytest.fixture
def all_edited(with_all_edited):
    return with_all_edited(THIRD)


@pytest.mark.parametrize("name", PRINTED)
def test_edited_copies_print_what_that_release_printed(all_edited, name):
    analysis = stored_analysis(SECOND, name.removesuffix(".yaml"))
    html = re.sub("(?s)<svg.*?</svg>", "", all_edited.html(analysis))
    now, then = html_text(html), PRINTED[name]
    if name == "fenced_teleport.yaml":  # its zones are smaller, since its antennas follow the arc
        now, then = (ZONE_SIZES.sub("", text) for text in (now, then))
    assert now == then


# The frozen set has no words for a building's interior, which governs a result at these.
INDOORS = ("rooftop", "over_the_fence")


@pytest.mark.parametrize("name", INDOORS)
def test_they_give_way_where_an_interior_governs(all_edited, name):
    assert "Building under" in html_text(all_edited.html(ANALYSES[name]))
    assert set(codes(all_edited.problems(ANALYSES[name]))) == {"outdated-template"}


def test_they_give_way_for_bands_and_positions(all_edited):
    assert "that full power" in html_text(all_edited.html(ANALYSES["gateway"]))
    assert set(codes(all_edited.problems(ANALYSES["gateway"]))) == {"outdated-template"}


# These use `radome_diameter`, `kind: device` and `previous`.
NEWER = ("ship_terminal", "l_band_data_terminal", "truck_modification")


@pytest.mark.parametrize("name", NEWER)
def test_they_give_way_for_a_newer_key(all_edited, name):
    assert not is_frozen(all_edited.html(ANALYSES[name]))
    assert set(codes(all_edited.problems(ANALYSES[name]))) == {"outdated-template"}


@pytest.mark.parametrize("name", [n for n in ANALYSES if n not in (*INDOORS, *NEWER, "gateway")])
def test_all_of_them_serve_every_example(all_edited, name):
    analysis = ANALYSES[name]
    html, signs = all_edited.html(analysis), all_edited.html(analysis, signs=True)
    assert is_frozen(html) and signs != RENDERER.html(analysis, signs=True)
    assert claims_compliance(html_text(html)) == analysis.ready_to_file
    assert all_edited.problems(analysis, kml=True) == []


@pytest.mark.parametrize("name", COPIES)
def test_one_of_them_selects_the_frozen_set_for_the_documents_that_use_it(tmp_path, name):
    renderer = Renderer(edited_copies(THIRD, tmp_path, name))
    for analysis in (TRUCK,) if name in NOT_FOR_THE_EXHIBIT else (TRUCK, OVER):
        html = renderer.html(analysis)
        assert is_frozen(html) == (name not in NOT_FOR_THE_EXHIBIT)
        assert claims_compliance(html_text(html)) == analysis.ready_to_file


@pytest.mark.parametrize(
    ("name", "end", "file"),
    [
        ("method.html", "", "ku_news_truck.html"),
        ("signs.html", "</body>", "ku_news_truck-signs.html"),
        ("overview.html", "</body>", "index.html"),
    ],
)
def test_an_edit_is_printed_and_draws_advice(tmp_path, name, end, file):
    write(tmp_path, f"t/{name}", COPIES[name].replace(end, f"<p>Our words.</p>{end}", 1))
    sources = [EXAMPLES / "ku_news_truck.yaml", fleet(tmp_path, 1)]
    result = build(
        sources, tmp_path / "out", formats=["html"], signs=True, templates=tmp_path / "t"
    )
    assert "Our words." in (tmp_path / "out" / file).read_text("utf-8")
    [advice] = result.advice
    assert advice.code == "legacy-template" and name in advice.message


def test_an_edited_kml_template_is_used(tmp_path):
    write(
        tmp_path, "plan.kml", COPIES["plan.kml"].replace("<Document>", "<Document><open>1</open>")
    )
    assert b"<open>1</open>" in Renderer(tmp_path).kml(ANALYSES["fenced_teleport"])


def test_unedited_copies_are_ignored(tmp_path):
    for name, copy in COPIES.items():
        write(tmp_path, f"t/{name}", copy.replace("\n", "\r\n"))
    renderer = Renderer(tmp_path / "t")
    for signs in (False, True):
        assert renderer.html(TRUCK, signs) == RENDERER.html(TRUCK, signs)
    result = build(TRUCK.site, tmp_path / "out", formats=["html"], templates=tmp_path / "t")
    assert result.ok and not result.advice


@pytest.mark.parametrize("release", [SECOND, THIRD], ids=lambda folder: folder.name)
def test_a_letterhead_and_a_style_sheet_carry_over(tmp_path, release):
    edits = {
        "letterhead.html": "<p>Acme RF, for {{ site.name }}</p>",
        "exhibit.css": "p { color: navy }",
    }
    for name, edit in edits.items():
        copy = (release / "templates" / name).read_text("utf-8")
        write(tmp_path, f"t/{name}", copy + edit)
    result = build(TRUCK.site, tmp_path, formats=["html", "docx"], templates=tmp_path / "t")
    html = (tmp_path / "ku_news_truck.html").read_text("utf-8")
    assert not is_frozen(html) and "p { color: navy }" in html
    assert html_text(html).count("Acme RF, for Ku News Truck 4") == 1
    assert result.ok and not result.advice and not result.outcomes[0].problems


def assert_gives_way(folder, analysis, feature):
    renderer = Renderer(edited_copies(THIRD, folder, "method.html"))
    assert renderer.html(analysis) == RENDERER.html(analysis)
    [problem] = renderer.problems(analysis)
    assert codes([problem]) == ["outdated-template"] and f"({feature})" in problem.message


def test_a_key_outside_the_closed_list_gives_the_current_set(tmp_path, monkeypatch):
    monkeypatch.setitem(coverage._KEYS, Site, coverage._KEYS[Site].replace("barrier", ""))
    assert_gives_way(tmp_path, OVER, "barrier")
    assert is_frozen(Renderer(tmp_path).html(station()))


def test_a_reason_outside_the_closed_list_gives_the_current_set(tmp_path, monkeypatch):
    monkeypatch.setattr(coverage, "_REASONS", coverage._REASONS - {"place-over-limit"})
    assert_gives_way(tmp_path, OVER, "place-over-limit")
    assert is_frozen(Renderer(tmp_path).html(station()))
