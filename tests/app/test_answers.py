"""What the server tells a station's page: review items, the audit, the plan, remedies and hints."""

import json

import lxml.html
import pytest

from rfreport.audit.auditor import audit_paths
from tests.app.page import FENCED, OLD_EXHIBIT, UNFENCED
from tests.helpers import write

DISH = UNFENCED[UNFENCED.index("  - diameter") : UNFENCED.index("mitigation:")]


def preview(app, folder, text, **more):
    write(folder, "a.yaml", text)
    return app.request("/preview", app.open("a.yaml") | more).json()


def values_of(answer, words):
    buttons = lxml.html.fromstring(answer["results"]).xpath("//button[@data-values]")
    return next(json.loads(each.get("data-values")) for each in buttons if words in each.text)


def is_ready(answer):
    return 'data-status="ready"' in answer["results"]


@pytest.mark.parametrize(
    ("unusual", "later"),
    [
        (
            {"antennas[0].frequency": "12.2 GHz", "antennas[0].gain": "47.8 dBi"},
            {"antennas[1].frequency": "3.95 GHz", "antennas[1].gain": "38 dBi"},
        ),
        ({"antennas[0].gain": "44.9 dBi"}, {"antennas[0].gain": "41.9 dBi"}),
    ],
)
def test_a_confirmation_covers_one_value_of_one_antenna(app, folder, unusual, later):
    text = UNFENCED.replace(DISH, DISH * 2)
    values = unusual | values_of(preview(app, folder, text, values=unusual), "Confirm")
    assert is_ready(preview(app, folder, text, values=values))
    changed = preview(app, folder, text, values=values | later)
    assert not is_ready(changed) and values_of(changed, "Confirm")


def test_an_old_exhibits_audit_outlasts_changes_to_the_station(app, folder):
    app.upload("/dropped", "old.txt", OLD_EXHIBIT.replace("0.57", "5.7").encode())
    [address] = lxml.html.fromstring(app.request("/").text).xpath("//*[@id='unsaved']//a/@href")
    changes = {"name": "Old", "antennas[0].feed_power": "200 W"}
    app.request("/save", {"draft": address.partition("draft=")[2], "values": changes})
    work = app.open("Old.yaml")
    results = app.request("/preview", work).json()["results"]
    assert "as it was read" in results and "disagree" not in results
    [audit] = audit_paths([folder / "Old.yaml"])
    assert [figure.agrees for figure in audit.figures] == [True, True]
    assert "disagree" in app.request("/preview", work | {"remove": "_as_read"}).json()["results"]
    assert "_as_read" not in app.request("/station?file=Old.yaml&draft=copy").text


def test_the_notes_of_an_import_outlast_saving_and_are_not_copied(app):
    text = OLD_EXHIBIT + "Near field power density = 9.99 mW/cm2\n"
    draft = app.upload("/dropped", "old.txt", text.encode()).json()["address"].partition("=")[2]

    def notes(**address):
        results = lxml.html.fromstring(app.request("/preview", address).json()["results"])
        return results.xpath("//*[@id='audit']//li/text()")

    before = notes(draft=draft)
    app.request("/save", {"draft": draft, "values": {"name": "Old"}})
    assert before and notes(file="Old.yaml") == before
    assert notes(file="Old.yaml", draft="copy") == []


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        (FENCED.replace("9 m", "20 ft").replace("6 m", "20 ft"), "Move the fence"),
        (FENCED[: FENCED.index("    outline")] + "    radius: 20 ft\n", "Move the fence"),
        (UNFENCED + "barrier: 20 ft\n", "Move the barrier"),
    ],
)
def test_a_remedy_keeps_feet(app, folder, text, remedy):
    text += UNFENCED[UNFENCED.index("mitigation:") :] * ("mitigation:" not in text)
    values = values_of(preview(app, folder, text, with_remedies=True), remedy)
    assert all(" ft" in each and " m" not in each for each in values.values())
    assert is_ready(preview(app, folder, text, values=values))


def test_the_plan_has_the_arc_the_inhibited_zone_and_the_point_over_its_limit(app, folder):
    arc = DISH[: DISH.index("    min_elev")] + "    satellite_arc: 80 W to 110 W\n"
    arc += "    east: 0 m\n    north: 0 m\n"
    inhibited = DISH.replace("180", "120 to 240") + "    no_transmit: 150 to 170\n"
    inhibited += "    east: 20 m\n    north: 0 m\n"
    text = UNFENCED.replace(DISH, arc + inhibited) + (
        "latitude: 39 N\nlongitude: 95 W\nplaces:\n"
        "  - {name: Far, east: 0 m, north: 300 m}\n"
        "  - {name: Roof, east: 20 m, north: -30 m, floor_height: 10 m}\n"
    )
    plan = preview(app, folder, text)["plan"]
    first, second = plan["antennas"]
    # atan(tan 15° / sin 39°) is 23.06° each side of south.
    assert first["azimuth"] == pytest.approx({"from": 156.94, "width": 46.12}, abs=0.1)
    assert second["inhibited"] == [{"from": 150, "width": 20}]
    far, roof = (place["excess"] for place in plan["places"])
    assert far is None and float(roof.removesuffix("%")) > 100


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("14,250 GHz", "14.25 GHz or 14,250 MHz"),
        ("13750-14500 GHz", "13.75-14.5 GHz or 13,750-14,500 MHz"),
        ("400 GHz", "Check the unit"),
    ],
)
def test_megahertz_typed_as_gigahertz_get_both_suggestions(app, folder, typed, advice):
    answer = preview(app, folder, UNFENCED, values={"antennas[0].frequency": typed})
    assert advice in answer["results"]


@pytest.mark.parametrize(("kind", "zero"), [("ship", "the bow"), ("fixed", "true north")])
def test_the_azimuths_hint_fits_the_kind(app, folder, kind, zero):
    form = preview(app, folder, UNFENCED, values={"kind": kind}, with_form=True)["form"]
    hint = lxml.html.fromstring(form).get_element_by_id("antennas[0].azimuth:help")
    assert f"clockwise from {zero}" in hint.text
