import html
import io
import re
from pathlib import Path

import docx
import pypdf
import pytest
import weasyprint
import yaml

from rfreport import SiteError, import_exhibit, load_sites
from rfreport.audit.auditor import audit_paths
from tests.helpers import HOSTILE, codes, write

SAMPLES = Path(__file__).with_name("samples")
EXPECTED = yaml.safe_load(Path(__file__).with_name("expected.yaml").read_text())
BASE = "Antenna diameter = 1.2 m\nFrequency = 14250 MHz\nAntenna gain = 43.2 dBi\n"


def as_pdf(text):
    """Lines with tabs become table rows; the rest keep their spacing."""
    rows = [
        "<tr>" + "".join(f"<td>{html.escape(c)}</td>" for c in line.split("\t")) + "</tr>"
        for line in text.splitlines()
    ]
    tables = "".join(f"<table>{row}</table>" for row in rows)
    style = "@page { size: 12in } td { white-space: pre; font: 9pt sans-serif; padding: 0 7pt }"
    return weasyprint.HTML(string=f"<style>{style}</style>{tables}").write_pdf()


def as_word(text):
    document, data = docx.Document(), io.BytesIO()
    for line in text.splitlines():
        if line.count("\t") > 1:
            row = document.add_table(1, line.count("\t") + 1).rows[0]
            for cell, words in zip(row.cells, line.split("\t"), strict=True):
                cell.text = words
        else:
            document.add_paragraph(line)
    document.save(data)
    return data.getvalue()


def antenna_from(folder, text):
    imported = import_exhibit(write(folder, "old.txt", text))
    return yaml.safe_load(imported.yaml)["antennas"][0], imported


@pytest.mark.parametrize(
    ("suffix", "convert"), [("txt", str.encode), ("pdf", as_pdf), ("docx", as_word)]
)
@pytest.mark.parametrize("name", EXPECTED)
def test_each_form_imports_to_the_right_values(tmp_path, name, suffix, convert):
    imported = import_exhibit(
        write(tmp_path, f"old.{suffix}", convert((SAMPLES / f"{name}.txt").read_text("utf-8")))
    )
    assert yaml.safe_load(imported.yaml) == EXPECTED[name]
    values = [line for line in imported.yaml.splitlines() if re.match(r"[ -]*\w+: \S", line)]
    assert all(
        re.search(r"# (line|page|[Tt]able|paragraph|the exhibit's)", line) for line in values
    )
    assert not load_sites(write(tmp_path, "new.yaml", imported.yaml))[0].mitigation.signs


@pytest.mark.parametrize("font", ["serif", "monospace"])
def test_a_tight_pdf_table_with_wrapped_cells(tmp_path, font):
    page = f"""<style>td {{ font: 10pt {font}; padding: 3pt; border: solid 0.5pt }}
    td:first-child {{ width: 130pt }}</style><table>
    <tr><td>Dish diameter<td>meters<td>D<td>2.4
    <tr><td>Highest licensed transmit frequency<td>MHz<td>f<td>14250
    <tr><td>Power at the antenna flange<td>watts<td>P<td>100<tr><td>Efficiency<td>%<td>n<td>65
    </table><table><tr><td>Region<td>Power density<br>(mW/cm<sup>2</sup>)<td>Assessment
    <tr><td>Main reflector surface<td>8.842<td>Exceeds
    <tr><td>Between main reflector and ground<td>2.210<td>Exceeds</table>"""
    imported = import_exhibit(write(tmp_path, "a.pdf", weasyprint.HTML(string=page).write_pdf()))
    inputs = {
        "diameter": "2.4 m",
        "frequency": "14250 MHz",
        "efficiency": "65%",
        "feed_power": "100 W",
    }
    filed = {"surface": "8.842 mW/cm2", "ground": "2.210 mW/cm2"}
    assert yaml.safe_load(imported.yaml)["antennas"] == [inputs | {"filed": filed}]


def test_garbled_digits_are_listed_and_never_repaired():
    unread = [
        p.message for p in import_exhibit(SAMPLES / "scan.txt").problems if p.code == "not-read"
    ]
    assert [re.search(r"line (\d+)", message)[1] for message in unread] == ["6", "12", "16", "18"]


def test_a_quantity_with_two_values_is_reported_with_both():
    [conflict] = [
        p
        for p in import_exhibit(SAMPLES / "two_values.txt").problems
        if p.code == "conflicting-values"
    ]
    assert "595.799 W (line 9) and as 638.3517 W (line 23)" in conflict.message


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            "Power at HPA flange......750 watts\nPath loss......70 dB",
            {"amplifier_power": "750 W", "line_loss": "0.70 dB"},
        ),
        ("Power at HPA flange = 750 W\nPower at OMT = 600 W", {"feed_power": "600 W"}),
        (
            "Power at OMT\nflange (P) = 20 W\nSubreflector\ndiameter (Ds) = 22 cm",
            {"feed_power": "20 W", "subreflector_diameter": "22 cm"},
        ),
        ("Power at flange\tW\tP\t20\nReceive gain = 41 dBi", {"feed_power": "20 W"}),
        (
            "Transmit Power P Input 20 W\nAntenna Efficiency n 0.65 n/a",
            {"feed_power": "20 W", "efficiency": 0.65},
        ),
        ("Power at flange = 20 W\nDuty cycle = 10%", {"feed_power": "20 W"}),
    ],
)
def test_other_ways_to_write_a_parameter(tmp_path, lines, expected):
    antenna, _ = antenna_from(tmp_path, BASE + lines)
    assert antenna == {"diameter": "1.2 m", "frequency": "14250 MHz", "gain": "43.2 dBi"} | expected


@pytest.mark.parametrize(
    "line",
    [
        "Power at HPA flange = 20.969 dB",
        "Power at flange = 1O8 W",
        "Power at flange = 1 08 W",
        "Power at flange = S.5 watts",
        "Power at flange = 20",
    ],
)
def test_an_uncertain_power_is_not_invented(tmp_path, line):
    antenna, imported = antenna_from(tmp_path, BASE + line)
    assert not {"feed_power", "amplifier_power"} & antenna.keys()
    assert sorted(codes(imported.problems)) == ["missing-key", "not-read"]
    assert not imported.is_complete


def test_a_density_that_starts_with_2_is_no_square_and_a_formula_is_no_density(tmp_path):
    rows = """Power at flange = 27 W
Region    Level (mW/cm2)
Far field 41.07 m 2.66 mW/cm2
Far field distance (Rf) = 0.60 (D**2) / LAMBDA
Main reflector (Wm) = 2 (P) / Sa
= 4.775 mW/cm2
"""
    antenna, imported = antenna_from(tmp_path, BASE + rows)
    expected = {
        "far_field_distance": "41.07 m",
        "far_field": "2.66 mW/cm2",
        "surface": "4.775 mW/cm2",
    }
    assert antenna["filed"] == expected
    assert codes(imported.problems) == ["older-convention"]


def test_a_stations_name_stays_text(tmp_path):
    _, imported = antenna_from(tmp_path, f"Site name: {HOSTILE} #4: x\n{BASE}Power at flange = 2 W")
    assert load_sites(write(tmp_path, "new.yaml", imported.yaml))[0].name == f"{HOSTILE} #4: x"


def blank_pdf(pages=1, password=None):
    writer, data = pypdf.PdfWriter(), io.BytesIO()
    for _ in range(pages):
        writer.add_blank_page(612, 792)
    if password:
        writer.encrypt(password)
    writer.write(data)
    return data.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "code"),
    [
        ("scan.pdf", blank_pdf, "no-text"),
        ("locked.pdf", lambda: blank_pdf(password="x"), "encrypted-file"),
        ("long.pdf", lambda: blank_pdf(201), "file-too-large"),
        ("cut.pdf", lambda: blank_pdf()[:90], "damaged-file"),
        ("cut.docx", lambda: as_word(BASE)[:900], "damaged-file"),
        ("locked.docx", lambda: b"\xd0\xcf\x11\xe0" + bytes(99), "encrypted-file"),
        ("big.txt", lambda: b"x" * 25_000_001, "file-too-large"),
        ("letter.txt", lambda: "Nothing about any antenna here.", "no-values"),
    ],
)
def test_a_file_that_cannot_be_read_gets_a_clear_message(tmp_path, name, content, code):
    with pytest.raises(SiteError) as failure:
        import_exhibit(write(tmp_path, name, content()))
    assert codes(failure.value.problems) == [code]


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("leading_points", 12),
        ("verdict_columns", 6),
        ("squeezed_names", 9),
        ("summary_with_sentences", 8),
        ("heights_beside_distances", 11),
    ],
)
def test_a_right_exhibit_is_accused_of_nothing(name, count):
    [audit] = audit_paths([SAMPLES / f"{name}.txt"])
    assert (audit.passed, len(audit.figures)) == (True, count)
