"""Sheets as their owners keep them."""

import json
import shutil
from pathlib import Path

import openpyxl
import pytest

from rfreport import analyze, load_sites
from rfreport.messages import input_sheets
from rfreport.sites import read_sites
from rfreport.sites.sheets.headings import column
from tests.helpers import codes, problems_in, run, write

CASES = Path(__file__).with_name("cases")
HEAD = "Name,Diameter (m),Frequency (GHz),Gain (dBi),Feed Power (W)"


def said(site):
    return codes((*site.origin.warnings, *site.origin.advice))


@pytest.mark.parametrize(
    ("name", "watts", "messages"),
    [
        ("second_table.csv", [[400], [707.9]], ""),
        ("own_headings.xlsx", [[400], [125]], "heading-taken notes-are-printed unit-assumed"),
        ("form312.xlsx", [[325]], "heading-taken"),
        ("feed_and_eirp.xlsx", [[325]], ""),
        ("total.csv", [[400]], "row-skipped"),
        ("hidden_row.xlsx", [[125, 400]], "hidden-row"),
        ("two_years.xlsx", [[400, 125]], "repeated-site"),
        ("notes.csv", [[400]], "notes-are-printed"),
        ("strict.xlsx", [[1016], [108.9], [524.9]], ""),
        ("x000d.xlsx", [[1016], [108.9], [524.9]], ""),
        ("title50.csv", [[101]], ""),
    ],
)
def test_each_case(name, watts, messages):
    sites = load_sites(CASES / name)
    found = [[a.levels.feed_power_w for a in analyze(site).antennas] for site in sites]
    assert found == [pytest.approx(each, rel=1e-3) for each in watts]
    assert said(sites[0]) == messages.split()


def test_what_the_cases_say_and_hold():
    hidden = problems_in(CASES / "hidden_row.xlsx")[0].content
    assert hidden.is_a(input_sheets.hidden_row) and hidden.parameters["number"] == 2
    assert "same site as row 3" in hidden.text()
    assert (
        "row 2 of sheet 2026 and row 2 of sheet 2025"
        in problems_in(CASES / "two_years.xlsx")[0].message
    )
    assert load_sites(CASES / "x000d.xlsx")[0].licensee == "Example Sports LLC"
    [site] = load_sites(CASES / "form312.xlsx")
    assert (site.name, site.antennas[0].name, site.antennas[0].make, site.antennas[0].count) == (
        "Truck 4",
        "A1",
        "AvL",
        1,
    )


def test_check_shows_how_each_heading_was_taken():
    assert "HPA (W) amplifier_power, in W" in " ".join(
        run("check", CASES / "own_headings.xlsx").stdout.split()
    )
    [table] = json.loads(run("check", CASES / "own_headings.xlsx", "--json").stdout)["tables"]
    assert {"heading": "Tx Gain", "taken_as": "gain"} in table["headings"]


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_other_workbooks_keep_their_formats_hidden_parts_and_errors(suffix):
    first, hidden, faulty = read_sites(CASES / f"formats.{suffix}")
    antenna = first.site.antennas[0]
    assert (first.name, antenna.efficiency, antenna.center_height_m) == ("Cañon", 0.65, 3.048)
    assert (first.site.frn, first.site.date, first.site.mitigation.signs) == (
        "0012345670",
        "2026-03-05",
        True,
    )
    assert (codes(first.problems), codes(hidden.problems)) == (["sheet-skipped"], ["hidden-row"])
    assert hidden.site.antennas[0].feed_power_w == 12.5
    assert "#DIV/0!" in faulty.problems[0].message


def test_in_a_folder_the_original_of_a_copy_is_named_and_not_read(tmp_path):
    shutil.copy(CASES / "formats.xls", tmp_path / "fleet.xls")
    write(tmp_path, "budget.ods", b"no fleet")
    write(tmp_path, "fleet.csv", f"{HEAD}\nA,2.4,14.25,49.2,1\n")
    [site] = load_sites(tmp_path)
    assert said(site) == ["file-skipped"] * 2


HEADINGS = """Dish Size (m)=diameter
Ant Dia m=diameter|Uplink Freq. [MHz]=frequency|TX GAIN dBi=gain
Gain (Tx)=gain|BUC Size (W)=amplifier_power|Max HPA Power, W=amplifier_power|# of HPAs=amplifiers
W/G Loss=line_loss|Power at Flange=feed_power|Max EIRP=eirp|Eff %=efficiency|Min El=min_elevation
Lat=latitude|Callsign=call_sign|Qty=count|E35. Above Ground Level (meters)=top_height
Total Input Power at antenna flange (Watts)=feed_power|Total EIRP for all carriers (dBW)=eirp
E41/42. Antenna Gain Transmit and/or Receive (____dBi at ____GHz)=gain
Antenna Size <meters>=diameter
Rx Gain=|Gain (Rx)=|Downlink Freq=|Receive Frequency (GHz)=|LNB Gain=|Power per Carrier (W)=
E48. Maximum EIRP per Carrier (dBW)=|E14. Site Elevation (AMSL)=|E36. Above Sea Level (meters)="""


def test_usual_headings():
    pairs = dict(pair.split("=") for pair in HEADINGS.replace("\n", "|").split("|"))
    assert {text: getattr(column(text), "key", "") for text in pairs} == pairs


def test_columns_under_a_word_for_receiving_are_not_taken(tmp_path):
    text = (
        ",,Receive,,Transmit,,\nTruck,Size (m),Freq,Gain,Freq,Gain,HPA "
        "(W)\nA,2.4,11.95,47.6,14.25,49.2,400\n"
    )
    antenna = load_sites(write(tmp_path, "a.csv", text))[0].antennas[0]
    assert (antenna.frequency.low_mhz, antenna.gain_dbi) == (14250, 49.2)


def test_a_sheet_that_worked_with_ignored_columns_gives_the_same_station(tmp_path):
    text = (
        f"{HEAD},Tx Freq,HPA (W),Lat,Unit,Azimuth\nA,2.4,14.25,49.2,100,6.1,400,see map,7,varies\n"
    )
    [site] = load_sites(write(tmp_path, "a.csv", text))
    assert (site.name, analyze(site).antennas[0].levels.feed_power_w) == ("A", 100)
    assert codes(site.origin.warnings) == ["unknown-column"] * 4 + ["ignored-column"]  # the HPA


def test_a_footnote_is_skipped_and_is_a_warning_if_it_bears_on_a_value(tmp_path):
    rows = (
        f"{HEAD},Exhibit Notes\nA,2.4,14.25,49.2,1,Hi\n\n* Sold in May of last year\nNote: power "
        f"is per carrier\n"
    )
    [site] = load_sites(write(tmp_path, "a.csv", rows))
    assert (codes(site.origin.warnings), codes(site.origin.advice), site.notes) == (
        ["row-skipped"],
        ["row-skipped"],
        ("Hi",),
    )


def with_places(tmp_path, owner):
    book = openpyxl.Workbook()
    for row in (
        [*HEAD.split(","), "Center Height (m)"],
        *([name, 2.4, 14.25, 49.2, 9, 3] for name in "AB"),
    ):
        book.active.append(row)
    places = book.create_sheet("Places")
    for row in (
        ["Site", "Place", "Distance (ft)", "Height (m)", "Tier"],
        [owner, "Roof", 100, 9],
        [owner, "Yard", 10, None, "occupational"],
    ):
        places.append(row)
    book.save(tmp_path / "a.xlsx")
    return tmp_path / "a.xlsx"


def test_places_on_a_worksheet_of_their_own(tmp_path):
    first, second = load_sites(with_places(tmp_path, "B"))
    assert first.places == ()
    assert [(p.name, p.distance_m, p.height_m, p.tier) for p in second.places] == [
        ("Roof", 30.48, 9, "general"),
        ("Yard", 3.048, 2, "occupational"),
    ]


def test_a_place_with_no_site_stops_the_sites_that_it_could_belong_to(tmp_path):
    assert [reading.site for reading in read_sites(with_places(tmp_path, "Bee"))] == [None, None]
