import pytest

from rfreport import analyze, build, load_sites
from rfreport.sites import read_sites
from tests.helpers import codes, write
from tests.sites.sheets.test_ignored_columns import READY, checked, sheet


def mapped(folder, text):
    write(folder, "_headings.yaml", text)


@pytest.mark.parametrize(
    ("entry", "heading", "cell"),
    [
        ("Walkway (ft): barrier", "Walkway (ft)", "10"),
        ("walkway: Barrier (ft)", "WALKWAY", "10"),
        ("Walkway: barrier (m)", "Walkway", "10 ft"),
        ('"Way #2: near": barrier', "Way #2:\nnear", "10 ft"),
    ],
)
def test_a_mapped_column_gives_its_key(tmp_path, entry, heading, cell):
    mapped(tmp_path, entry)
    analysis = checked(tmp_path, {heading: cell}).analysis
    assert analysis.site.barrier_m == pytest.approx(3.048)
    assert codes(analysis.verdict.reasons) == ["barrier-too-close"]


def test_it_dismisses_a_column_and_is_not_read_as_a_site(tmp_path):
    mapped(tmp_path, "Cable (ft): ignore\nKind: ignore\nDiamter: ignore")
    sheet(tmp_path, READY | {"Cable (ft)": "80", "Kind": "Leased", "Diamter": "3"})
    [site] = load_sites(tmp_path)
    assert analyze(site).ready_to_file and not site.origin.warnings


def test_a_heading_whose_unit_has_changed_is_questioned_again(tmp_path):
    mapped(tmp_path, "Walkway (m): barrier")
    assert codes(checked(tmp_path, {"Walkway (ft)": "90"}).problems) == ["ignored-column"]


def test_it_can_give_every_heading_of_both_kinds_of_table(tmp_path):
    mapped(
        tmp_path,
        "Nombre: name\nPlato: diameter (m)\nBanda: frequency (GHz)\nGanancia: gain\n"
        "Vatios: feed_power (W)\nHeight: center_height (m)\nSitio: site\nLejos: distance (m)\n",
    )
    text = (
        "Nombre;Plato;Banda;Ganancia;Vatios;Height\nUno;2,4;14,25;49,2;40;3\n\n"
        "Sitio;Nombre;Lejos;Height (m)\nUno;Calle;90;1,5\n"
    )
    [site] = load_sites(write(tmp_path, "fleet.csv", text))
    [antenna], [place] = site.antennas, site.places
    assert (site.name, antenna.diameter_m, antenna.center_height_m) == ("Uno", 2.4, 3)
    assert (place.name, place.distance_m, place.height_m) == ("Calle", 90, 1.5)


@pytest.mark.parametrize(
    "text", ["Walkway: barier", "Walkway:", "Walkway (m): barrier (ft)", "- Walkway", "Walkway"]
)
def test_a_faulty_map_is_an_error_that_names_its_line(tmp_path, text):
    mapped(tmp_path, f"# A comment\n{text}")
    [reading] = read_sites(sheet(tmp_path, READY))
    [problem] = reading.problems
    assert reading.site is None and problem.code == "bad-heading-map"
    assert str(problem.position).endswith("_headings.yaml:2")


def test_a_change_to_it_makes_the_exhibits_out_of_date(tmp_path):
    path = sheet(tmp_path, READY | {"Cable (ft)": "80", "Owner": "Pat"})

    def status():
        return build(path, tmp_path / "out", formats=["html"]).outcomes[0].status

    assert [status(), status()] == ["built", "unchanged"]
    for text in ("Cable (ft): ignore", "Cable (ft): ignore\nOwner: ignore"):
        mapped(tmp_path, text)
        assert [status(), status()] == ["built", "unchanged"]
