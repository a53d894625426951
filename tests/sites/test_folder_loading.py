"""The firm's defaults, and station files that were made from rows."""

import openpyxl
import pytest

from rfreport import build, load_sites
from rfreport.app.store.rows import station_text
from rfreport.sites import read_sites
from rfreport.sites.files import CONFINED_TO
from rfreport.sites.firm import firm_defaults
from rfreport.sites.loading import read_documents
from rfreport.sites.yaml.extends import SharedFiles
from tests.helpers import FLEET_HEADINGS, SITE_FILE, codes, fleet, problems_in, write

FIRM = "letterhead: [Example RF]\nprepared_by: A. Signer\n"
VANS = FLEET_HEADINGS + "panel,,Van 1,1.2,14.25,43.2,1\npanel,,Van 2,1.2,14.25,43.2,2\n"


def with_column(sheet, heading, cell):
    first, *rows = sheet.splitlines()
    return "\n".join([f"{first},{heading}", *(f"{row},{cell}" for row in rows)])


def made_from_first_row(sheet):
    shared = SharedFiles()
    row, _ = next(read_documents(sheet, shared))
    return write(sheet.parent, "Van 1.yaml", station_text(row, sheet, firm_defaults(sheet, shared)))


def summary(folder):
    return [(each.name, codes(each.problems)) for each in read_sites(folder)]


def built(folder):
    result = build(folder, folder / "_out", formats=["html"])
    return [file.name for each in result.outcomes for file in each.files], result


def test_rows_and_files_take_the_firms_details_however_they_are_named(tmp_path, monkeypatch):
    write(tmp_path, "_firm.yaml", FIRM + "logo: logo.svg")
    write(tmp_path, "logo.svg", "<svg/>")
    fleet(tmp_path, 1)
    write(tmp_path, "client/a.yaml", SITE_FILE)
    monkeypatch.chdir(tmp_path / "client")
    sites = [site for source in (tmp_path, ".", "a.yaml") for site in load_sites(source)]
    assert [(site.letterhead, site.prepared_by) for site in sites] == [
        (("Example RF",), "A. Signer")
    ] * 4
    assert all((tmp_path / "logo.svg").samefile(site.logo) for site in sites)


def test_the_firm_supplies_nothing_that_compliance_rests_on(tmp_path):
    write(tmp_path, "_firm.yaml", FIRM + "mitigation: {signs: true}\npaper: a4\n")
    plain = write(tmp_path, "a.yaml", SITE_FILE)
    extending = write(tmp_path, "b.yaml", SITE_FILE + "extends: _firm.yaml")
    assert [
        (s.mitigation.signs, s.paper, s.prepared_by) for s in load_sites([plain, extending])
    ] == [
        (False, "letter", "A. Signer"),
        (True, "a4", "A. Signer"),
    ]


def test_a_sites_own_value_prevails_and_an_empty_one_declines_the_firms(tmp_path):
    write(tmp_path, "_firm.yaml", FIRM)
    write(tmp_path, "_client.yaml", "prepared_by: The client")
    write(tmp_path, "a.yaml", SITE_FILE + "extends: _client.yaml\nletterhead:\n")
    write(tmp_path, "b.csv", with_column(VANS, "letterhead", "N/A"))
    assert [(site.letterhead, site.prepared_by) for site in load_sites(tmp_path)] == [
        ((), "The client"),
        *[((), "A. Signer")] * 2,
    ]


def test_a_site_that_extends_a_firms_file_takes_nothing_from_a_nearer_one(tmp_path):
    write(tmp_path, "_firm.yaml", FIRM)
    write(tmp_path, "in/_firm.yaml", "contact: Another firm")
    [site] = load_sites(write(tmp_path, "in/a.yaml", SITE_FILE + "extends: ../_firm.yaml"))
    assert (site.prepared_by, site.contact) == ("A. Signer", None)


@pytest.mark.parametrize(("text", "found"), [("# none\n", []), ("logo: [", ["yaml-syntax"])])
def test_a_firms_file_may_be_blank_but_not_unreadable(tmp_path, text, found):
    write(tmp_path, "_firm.yaml", text)
    assert codes(problems_in(write(tmp_path, "a.yaml", SITE_FILE))) == found


def test_a_firms_file_above_the_apps_folder_is_reported_and_not_read(tmp_path):
    write(tmp_path, "_firm.yaml", FIRM)
    path = write(tmp_path, "in/a.yaml", SITE_FILE)
    earlier = CONFINED_TO.set(path.parent)
    [reading] = read_sites(path)
    CONFINED_TO.reset(earlier)
    assert (reading.site.prepared_by, codes(reading.problems)) == (None, ["outside-folder"])


@pytest.mark.parametrize("sheet", [VANS, with_column(VANS, "extends", "_firm.yaml")])
def test_a_file_supersedes_its_row_and_follows_the_firm(tmp_path, sheet):
    write(tmp_path, "_firm.yaml", FIRM)
    made_from_first_row(write(tmp_path, "fleet.csv", sheet))
    write(tmp_path, "_firm.yaml", "letterhead: [New name]")
    assert [(s.name, s.origin.stem, s.letterhead) for s in load_sites(tmp_path)] == [
        ("Van 1", "Van 1", ("New name",)),
        ("Van 2", None, ("New name",)),
    ]


@pytest.mark.parametrize(
    ("sheet", "digest"),
    [(VANS, "451801b6cf8e"), (with_column(VANS, "extends", "_firm.yaml"), "1cfe3363476f")],
)
def test_a_file_that_an_earlier_release_made_supersedes_its_row(tmp_path, sheet, digest):
    write(tmp_path, "_firm.yaml", FIRM)
    write(tmp_path, "fleet.csv", sheet)
    write(tmp_path, "a.yaml", f"{SITE_FILE}_made_of_row: Van 1 ({digest})")
    assert summary(tmp_path) == [("Cañon Truck", []), ("Van 2", [])]


def test_a_changed_row_stops_its_file_until_the_mark_is_set_as_the_message_says(tmp_path):
    file = made_from_first_row(write(tmp_path, "fleet.csv", VANS))
    write(tmp_path, "fleet.csv", VANS.replace("43.2,1", "43.2,1.5"))
    assert summary(tmp_path) == [("Van 1", ["row-changed"]), ("Van 2", [])]
    mark = problems_in(tmp_path)[0].content.parameters["mark"]
    file.write_text(f"{file.read_text().partition('_made_of_row')[0]}_made_of_row: {mark}")
    assert summary(tmp_path) == [("Van 1", []), ("Van 2", [])]


def test_a_file_whose_row_was_renamed_is_not_built_beside_it(tmp_path):
    made_from_first_row(write(tmp_path, "fleet.csv", VANS))
    write(tmp_path, "fleet.csv", VANS.replace("Van 1", "Van One"))
    assert summary(tmp_path) == [("Van 1", ["row-changed"]), ("Van One", []), ("Van 2", [])]


def test_a_file_finds_its_unchanged_row_in_a_renamed_sheet(tmp_path):
    made_from_first_row(sheet := write(tmp_path, "fleet.csv", VANS))
    sheet.rename(tmp_path / "vans.csv")
    assert summary(tmp_path) == [("Van 1", []), ("Van 2", [])]


@pytest.mark.parametrize("is_sheet_kept", [True, False])
def test_a_file_takes_over_its_rows_outputs_under_a_new_name_and_gives_them_back(
    tmp_path, is_sheet_kept
):
    sheet = write(tmp_path, "fleet.csv", VANS)
    built(tmp_path)
    file = made_from_first_row(sheet)
    file.write_text(file.read_text().replace("name: Van 1", "name: Van One"))
    if not is_sheet_kept:
        sheet.unlink()
    assert built(tmp_path)[1].ok and "Van One" in (tmp_path / "_out/Van 1.html").read_text("utf-8")
    file.unlink()
    write(tmp_path, "fleet.csv", VANS)
    assert built(tmp_path)[0] == ["Van 1.html", "Van 2.html"]


@pytest.mark.parametrize(
    ("sheets", "told_by"),
    [(("acme.csv", "zeta.csv"), ("acme", "zeta")), (("a/fleet.csv", "z/fleet.csv"), "az")],
)
def test_rows_of_two_sheets_that_share_an_id_are_named_after_their_sheets(
    tmp_path, sheets, told_by
):
    write(tmp_path, sheets[0], VANS)
    write(tmp_path, sheets[1], VANS.replace("Van 2", "Van 3"))
    names, result = built(tmp_path)
    first, second = (f"Van 1 ({each}).html" for each in told_by)
    assert names == [first, "Van 2.html", second, "Van 3.html"]
    assert codes(result.advice) == ["shared-row-name"]


def test_a_file_does_not_supersede_another_clients_row_of_the_same_name(tmp_path):
    made_from_first_row(sheet := write(tmp_path, "acme.csv", VANS))
    sheet.unlink()
    write(tmp_path, "zeta.csv", VANS.replace("43.2,1", "43.2,1.5"))
    assert built(tmp_path)[0] == ["Van 1.html", "Van 1 (zeta).html", "Van 2.html"]


@pytest.mark.parametrize("later", ["new.yaml", "new.csv", "new.xlsx"])
def test_a_file_that_is_only_a_previous_version_is_left_out_unless_it_is_named(tmp_path, later):
    old = write(tmp_path, "old.yaml", SITE_FILE.replace("Cañon Truck", "Old"))
    sheet = with_column(VANS, "Previous", "old.yaml").splitlines()[:2]
    if later.endswith(".xlsx"):
        book = openpyxl.Workbook()
        for line in sheet:
            book.active.append(line.split(","))
        book.save(tmp_path / later)
    else:
        site_file = SITE_FILE.replace("Cañon Truck", "Van 1") + "previous: old.yaml"
        write(tmp_path, later, "\n".join(sheet) if later.endswith(".csv") else site_file)
    [site] = load_sites(tmp_path)
    assert (site.name, site.origin.advice[-1].position.source) == ("Van 1", str(old))
    assert [site.name for site in load_sites([tmp_path, old])] == ["Van 1", "Old"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("new.yaml", SITE_FILE.replace("Cañon Truck", "Van 1") + "extends: _filing.yaml"),
        ("new.csv", with_column(VANS, "Extends", "_filing.yaml")),
    ],
    ids=["site file", "sheet"],
)
def test_a_previous_version_that_a_shared_file_names_is_left_out_too(tmp_path, name, text):
    write(tmp_path, "old.yaml", SITE_FILE.replace("Cañon Truck", "Old"))
    write(tmp_path, "_filing.yaml", "previous: old.yaml")
    write(tmp_path, name, text)
    assert "Old" not in [site.name for site in load_sites(tmp_path)]


def test_a_previous_version_under_a_mapped_heading_is_left_out_too(tmp_path):
    write(tmp_path, "old.csv", VANS)
    write(tmp_path, "_headings.yaml", "Last filing: previous")
    write(tmp_path, "new.csv", with_column(VANS, "Last filing", "old.csv"))
    assert [site.origin.position.source[-7:] for site in load_sites(tmp_path)] == ["new.csv"] * 2


def test_a_sheet_that_also_holds_other_stations_is_not_only_a_previous_version(tmp_path):
    write(tmp_path, "fleet.csv", VANS)
    write(tmp_path, "new.yaml", SITE_FILE.replace("Cañon Truck", "Van 1") + "previous: fleet.csv")
    assert "Van 2" in [site.name for site in load_sites(tmp_path)]
