"""A column that could decide compliance is understood, or keeps its station from being filed."""

import csv
import io

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from rfreport import Antenna, Site, analyze, load_sites
from rfreport.app.form.labels import label_of
from rfreport.audit import import_exhibit
from rfreport.hazard import review
from rfreport.sites import read_sites
from rfreport.sites.model import Mitigation, keys_of
from rfreport.sites.sheets import headings
from tests.helpers import (
    ALL_MEASURES,
    RENDERER,
    ROOT,
    claims_compliance,
    codes,
    exhibit_text,
    write,
)

CASES = ROOT / "tests/sites/sheets/cases"
READY = {
    "Name": "Yard",
    "Diameter (m)": "2.4",
    "Frequency (GHz)": "14.25",
    "Gain (dBi)": "49.2",
    "Feed Power (W)": "300",
    "Center Height (m)": "2",
    **dict.fromkeys(ALL_MEASURES, "yes"),
}


def sheet(folder, *rows, delimiter=",", after=""):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([rows[0], *(row.values() for row in rows)])
    return write(folder, "fleet.csv", text.getvalue() + after)


def checked(folder, more, **options):
    [reading] = read_sites(sheet(folder, READY | more, **options))
    return review(reading)


def reasons(folder, more, **options):
    return codes(checked(folder, more, **options).analysis.verdict.reasons)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("barrier-distance", [["barrier-too-close"]]),
        ("nearest-public", [["barrier-too-close"]]),
        ("centerline-agl", [["mounted-too-low"]]),
        ("widest-scan", [["mounted-too-low"]]),
        ("kind-cells", [["not-ready-to-file"], [], ["not-ready-to-file"]]),
    ],
)
def test_a_sheet_gives_the_same_station_as_its_site_file(name, expected):
    rows, files = (load_sites(CASES / f"{name}{suffix}") for suffix in (".csv", ".same.yaml"))
    for row, file in zip(rows, files, strict=True):
        assert row.model_dump(warnings=False) == file.model_dump(warnings=False)
    assert [codes(analyze(site).verdict.reasons) for site in rows] == expected


def test_excels_escapes_are_decoded():
    [site] = load_sites(CASES / "line-break-escape.xlsx")
    assert site.location == "1 Madeup Road Pretendville, KS"
    assert "locked.\nThe key" in site.notes[0]


@pytest.mark.parametrize("mark", ["_x000B_", "_x000b_", "\v", "_x0020_", "_x0002_"])
def test_an_export_may_keep_them(tmp_path, mark):
    assert checked(tmp_path, {"Location": f"1 Road{mark}Town"}).analysis.site.location == (
        "1 Road Town"
    )


@pytest.mark.parametrize("model", [Site, Antenna, Mitigation])
def test_every_label_of_the_app_is_a_heading(model):
    sections = {"antennas", "places", "areas", "photos", "backdrop", "mitigation", "filed"}
    for key in keys_of(model).keys() - sections - {"format"}:
        assert headings.column(label_of(key, model)).key == key


def test_the_labels_of_an_evaluation_point_are_headings(tmp_path):
    table = (
        "\nSite,Evaluation point,Distance (m),Who goes there\nYard,Shed,90,Trained personnel only\n"
    )
    [place] = checked(tmp_path, {}, after=table).analysis.site.places
    assert (place.name, place.distance_m, place.tier) == ("Shed", 90, "occupational")


@pytest.mark.parametrize(
    ("cell", "kind"),
    [
        ("vsat.", "terminal"),
        ("ＥＳＶ", "ship"),
        ("ESAA", "aircraft"),
        ("VMES", "vehicle"),
        ("SNG", "transportable"),
    ],
)
def test_the_usual_names_of_kinds(tmp_path, cell, kind):
    assert checked(tmp_path, {"Kind of station": cell}).analysis.site.kind == kind


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Walkway (ft)", "15"),
        ("Walkway", "15 ft"),
        ("Walkway", "approx. 4 m from the dish"),
        ("Walkway", "7' 6\""),
        ("Fence", "3"),
        ("Horizon", "5°"),
        ("Booster", "2 kW"),
        ("Distance to Receiving Dock (m)", "4"),
        ("HPA (W)", "750"),
        ("Antenna Size (ft)", "4"),
        ("Kind", "Gateway"),
        ("Kind", "vehicle"),
        ("Centerline AGL", "5"),
    ],
)
def test_an_ignored_measurement_or_kind_is_a_review_item(tmp_path, heading, cell):
    result = checked(tmp_path, {heading: cell, "Licensee": "Example"})
    [problem] = result.problems
    assert not result.analysis.ready_to_file
    assert (problem.code, problem.position.line, problem.position.column) == (
        "ignored-column",
        2,
        "L",
    )
    assert reasons(tmp_path, {f"_{heading}": cell}) == []


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Account Manager", "Pat Doe"),
        ("Zip", "79401"),
        ("Street", "100 W Main St"),
        ("Orbital Slot", "101 W"),
        ("Budget", "5M"),
        ("Spares", "12 in stock"),
        ("HPA Model", "XT-400"),
        ("Power Company", "Example Electric"),
        ("Site Elevation (m)", "975"),
        ("Max EIRP Density (dBW/4kHz)", "35"),
        ("Antenna Size (ft)", "8"),
        ("E56. Earth Station Azimuth Angle Eastern Limit", "110"),
        ("Walkway (ft)", ""),
        ("Walkway (ft)", "N/A"),
    ],
)
def test_any_other_ignored_column_is_a_warning(tmp_path, heading, cell):
    result = checked(tmp_path, {heading: cell})
    assert result.analysis.ready_to_file and codes(result.problems) == ["unknown-column"]


@pytest.mark.parametrize("name", ["Peña\u00a0Yard", "Peña  Yard", "Pen\u0303a Yard"])
def test_names_that_look_the_same_are_one_site(tmp_path, name):
    [site] = load_sites(sheet(tmp_path, READY | {"Name": "Peña Yard"}, READY | {"Name": name}))
    assert len(site.antennas) == 2


def test_the_item_is_not_lost_by_importing_the_exhibit(tmp_path):
    analysis = checked(tmp_path, {"Cable (ft)": "80"}).analysis
    imported = import_exhibit(write(tmp_path, "old.docx", RENDERER.render(analysis, "docx")))
    assert not imported.is_complete


def test_only_the_rows_that_have_a_value_are_held_back(tmp_path):
    path = sheet(tmp_path, READY | {"Walkway": "4 m"}, READY | {"Name": "Other", "Walkway": ""})
    assert [analyze(site).ready_to_file for site in load_sites(path)] == [False, True]


def test_a_row_of_units_a_missing_heading_and_a_table_of_places_count_too(tmp_path):
    units = dict.fromkeys(READY, "") | {"Diameter (m)": "m", "Walkway": "ft"}
    [site] = load_sites(sheet(tmp_path, units, READY | {"Walkway": "15"}))
    assert codes(analyze(site).verdict.reasons) == ["ignored-column"]
    assert reasons(tmp_path, {"": "4 m", "Licensee": "Example"}) == ["ignored-column"]
    table = "\nSite,Place,Distance (m),Roof (m)\nYard,Shed,90,9\n"
    assert reasons(tmp_path, {}, after=table) == ["ignored-column"]


def test_the_item_is_printed_and_can_be_confirmed_for_one_value(tmp_path):
    text = exhibit_text(checked(tmp_path, {"Cable (ft)": "80"}).analysis)
    assert "“Cable (ft): 80” in the station data was not" in text and not claims_compliance(text)
    entry = {"Confirmed": "ignored-column at sheet = Cable (ft) 80"}
    result = checked(tmp_path, {"Cable (ft)": "80"} | entry)
    assert not result.problems and "confirmed that the entry" in exhibit_text(result.analysis)
    assert reasons(tmp_path, {"Cable (ft)": "90"} | entry) == ["ignored-column"]


def test_a_newly_understood_barrier_does_not_shut_out_a_sheet_without_heights(tmp_path):
    assert reasons(tmp_path, {"Center Height (m)": "", "Nearest Public": "9 m"}) == ["unread-cell"]


@pytest.mark.parametrize("width", ["N/A", "", "none"])
@pytest.mark.parametrize("shared", ["", "backdrop: {file: gone.png, width: 90 m}"])
def test_n_a_under_the_backdrop_means_none(tmp_path, width, shared):
    write(tmp_path, "_shared.yaml", f"licensee: Example\n{shared}")
    cells = {"Backdrop File": "N/A", "Backdrop Width (m)": width, "Extends": "_shared.yaml"}
    result = checked(tmp_path, cells)
    assert result.analysis.site.backdrop is None and not result.problems


@seed(25)
@settings(max_examples=120, deadline=None, database=None)
@given(
    words=st.lists(
        st.sampled_from(["Walkway", "Lowest", "Roof", "Peak", "Zone", "Qx", "Peña", "to", "B"]),
        min_size=1,
        max_size=3,
    ),
    unit=st.sampled_from(["m", "cm", "ft", "feet", "in", "deg", "°", "W", "kW", "dBW", "dBm"]),
    form=st.sampled_from([(" ({})", ""), (" [{}]", ""), (", {}", ""), ("", " {}"), ("", "{}")]),
    number=st.sampled_from(["0", "3", "-15", "0.5", ".75", "1200", "3-5"]),
    delimiter=st.sampled_from(",;\t"),
)
def test_an_unknown_column_of_measurements_never_leaves_a_station_ready(
    tmp_path_factory, words, unit, form, number, delimiter
):
    column = {" ".join(words) + form[0].format(unit): number + form[1].format(unit)}
    result = checked(tmp_path_factory.getbasetemp() / "property", column, delimiter=delimiter)
    assert not (result.analysis and result.analysis.ready_to_file)
