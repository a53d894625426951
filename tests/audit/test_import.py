import html
import io
import re
from pathlib import Path

import docx
import pypdf
import pytest
import weasyprint
import yaml

from rfreport import Renderer, SiteError, analyze, compare_filed, import_exhibit, load_sites
from rfreport.exhibit.pdf import is_available
from tests.exhibit.cases import ANALYSES
from tests.helpers import HOSTILE, codes, write

SAMPLES = Path(__file__).with_name("samples")
TRUCK = "diameter: 1.2 m, frequency: 14.250 GHz, gain: 43.40 dBi, efficiency: 0.650, amplifier_power: 20.969 dBW, line_loss: 0.60 dB, wavelength: 0.0211 m, surface_formula: 2P/A"
TRUCK_FILED = "feed_power: 108.87 W, wavelength: 0.0211 m, area: 1.1310 m2, near_field_extent: 17.062 m, far_field_distance: 40.948 m, far_field: 11.304 mW/cm2, surface: 19.252 mW/cm2"
EXPECTED = yaml.safe_load(f"""
two_sheet: [Example News Truck 7, {{{TRUCK}, subreflector_diameter: 0.0000 cm, filed: {{{TRUCK_FILED},
  near_field: 25.028 mW/cm2, transition: 25.028 mW/cm2, ground: 9.626 mW/cm2}}}}]
scan: [Example News Truck 7, {{{TRUCK}, filed: {{{TRUCK_FILED}}}}}]
two_values: [Example C-Band Trailer, {{diameter: 5.5 m, frequency: 6.175 GHz, gain: 45.9 dBi, efficiency: 0.6,
  amplifier_power: 750 W, line_loss: 0.70 dB, wavelength: 0.049 m, surface_formula: 2P/A, filed: {{
  feed_power: 595.799 W, wavelength: 0.049 m, area: 23.758 m2, near_field_extent: 154.337 m,
  far_field_distance: 370.408 m, near_field: 13.608 mW/cm2, far_field: 1.7354 mW/cm2,
  transition: 13.608 mW/cm2, surface: 5.3737 mW/cm2, ground: 2.6869 mW/cm2}}}}]
parameter_table: [Example Hub 1.8 m, {{diameter: 1.8 m, feed_diameter: 9.1 cm, frequency: 14250 MHz,
  gain: 46.6 dBi, efficiency: 0.63, feed_power: 5.00 W, wavelength: 0.021053 m, filed: {{
  wavelength: 0.021053 m, area: 2.545 m2, near_field_extent: 38.475 m, far_field_distance: 92.34 m,
  near_field: 0.498 mW/cm2, far_field: 0.213 mW/cm2, transition: 0.498 mW/cm2, feed: 307.509 mW/cm2,
  surface: 0.786 mW/cm2, ground: 0.196 mW/cm2}}}}]
units_in_labels: [Example Flyaway, {{diameter: 2.4 m, frequency: 14250 MHz, efficiency: 65%, feed_power: 100 W,
  filed: {{near_field_extent: 68.45 m, far_field_distance: 164.27 m, near_field: 5.747 mW/cm2,
  far_field: 2.462 mW/cm2, surface: 8.842 mW/cm2}}}}]
""")
BASE = "Antenna diameter = 1.2 m\nFrequency = 14250 MHz\nAntenna gain = 43.2 dBi\n"


def as_pdf(text):
    """Lines with tabs become table rows; the rest keep their spacing."""
    rows = [
        "<tr>" + "".join(f"<td>{html.escape(c)}</td>" for c in line.split("\t")) + "</tr>"
        for line in text.splitlines()
    ]
    tables = "".join(f"<table>{row}</table>" for row in rows)
    style = "@page { size: 12in 11in } td { white-space: pre; font: 9pt Arial, sans-serif; padding-right: 14pt }"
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
    assert yaml.safe_load(imported.yaml) == {
        "name": EXPECTED[name][0],
        "antennas": [EXPECTED[name][1]],
    }
    values = [line for line in imported.yaml.splitlines() if re.match(r"[ -]*\w+: \S", line)]
    assert all(re.search(r"# (line|page|table|paragraph|the exhibit's)", line) for line in values)
    assert not load_sites(write(tmp_path, "new.yaml", imported.yaml))[0].mitigation.signs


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
def test_a_doubtful_power_is_not_invented(tmp_path, line):
    antenna, imported = antenna_from(tmp_path, BASE + line)
    assert not {"feed_power", "amplifier_power"} & antenna.keys()
    assert sorted(codes(imported.problems)) == ["missing-key", "not-read"]
    assert not imported.is_complete


def test_a_stations_name_stays_text(tmp_path):
    _, imported = antenna_from(tmp_path, f"Site name: {HOSTILE} #4: x\n{BASE}Power at flange = 2 W")
    assert load_sites(write(tmp_path, "new.yaml", imported.yaml))[0].name == f"{HOSTILE} #4: x"


OWN = [("docx", None), ("pdf", "weasyprint")] + [("pdf", "plutoprint")] * is_available("plutoprint")


@pytest.mark.parametrize(("kind", "engine"), OWN)
@pytest.mark.parametrize(
    "name", [name for name, analysis in ANALYSES.items() if len(analysis.antennas) == 1]
)
def test_our_own_exhibits_import_and_audit_clean(tmp_path, name, kind, engine):
    original = ANALYSES[name]
    imported = import_exhibit(
        write(tmp_path, f"own.{kind}", Renderer(pdf_engine=engine).render(original, kind))
    )
    assert set(codes(imported.problems)) <= {"older-convention"}
    [site] = load_sites(write(tmp_path, "new.yaml", imported.yaml))
    [antenna] = analyze(site).antennas
    comparisons = compare_filed(antenna)
    assert site.name == original.site.name
    assert [c for c in comparisons if not c.agrees] == []
    assert original.antennas[0].levels.regions.keys() - {c.field for c in comparisons} <= {
        "near_field_off_axis"
    }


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
