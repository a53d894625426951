"""A fault of the program in one station fails that station, and no other."""

import json

import pytest

from rfreport.app.store.folder import Folder
from rfreport.app.store.listing import Listing
from tests.helpers import SITE_FILE, codes, run, write

NAMES = ("First", "Faulty", "Last")


@pytest.fixture
def sites(tmp_path):
    filed = "    filed: {surface: 0.7074 mW/cm2}\n"  # 4 × 2 W / (π × 0.6²)
    texts = (SITE_FILE.replace("Cañon Truck", name) + filed for name in NAMES)
    return write(tmp_path, "sites.yaml", "---\n".join(texts))


def break_for_one_station(monkeypatch, target):
    module, _, name = target.rpartition(".")
    original = getattr(__import__(module, fromlist=[name]), name)

    def faulty(subject, *others):
        if "Faulty" in repr(subject):
            raise IndexError("planted")
        return original(subject, *others)

    monkeypatch.setattr(target, faulty)


@pytest.mark.parametrize("command", ["check", "audit"])
@pytest.mark.parametrize(
    "target",
    [
        "rfreport.sites.loading.validate",
        "rfreport.hazard.analysis.analyze",
        "rfreport.json_output.site._public",
    ],
)
def test_the_json_has_every_station(sites, monkeypatch, command, target):
    break_for_one_station(monkeypatch, target)
    done = run(command, sites, "--json")
    found = [
        (site["name"], site["ready_to_file"], [each["code"] for each in site["problems"]])
        for site in json.loads(done.stdout)["sites"]
    ]
    assert found == [("First", True, []), ("Faulty", False, ["internal-error"]), ("Last", True, [])]
    assert done.returncode == 1


def test_a_station_that_fails_while_it_is_printed_is_not_called_ready(sites, monkeypatch):
    break_for_one_station(monkeypatch, "rfreport.cli.check._show_antenna")
    text = sites.read_text("utf-8").replace(
        "Faulty\nantennas:\n  -", "Faulty\nantennas:\n  - name: Faulty\n   "
    )
    done = run("check", write(sites.parent, sites.name, text))
    assert "Last: ready to file" in done.stdout and "Faulty" not in done.stdout
    assert "3 checked, 0 warned, 1 failed" in done.stdout and "planted" in done.stderr


def test_the_apps_list_has_every_station(sites, monkeypatch):
    break_for_one_station(monkeypatch, "rfreport.hazard.analysis.analyze")
    listing = Listing(Folder(sites.parent))
    stations = listing.stations()
    listing.calculate_statuses(stations, seconds=float("inf"))
    assert [codes(listing.status(each).problems) for each in stations] == [
        [],
        ["internal-error"],
        [],
    ]
