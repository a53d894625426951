"""What the page shows, and what a file that cannot be read is called."""

import io
import re
import zipfile
from pathlib import Path

import docx
import openpyxl
import pytest
import weasyprint
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from rfreport import SiteError, import_exhibit, load_sites
from rfreport.audit.auditor import audit_paths
from rfreport.audit.documents.lines import MAX_LINES, read_lines
from tests.audit.test_pdf_pages import pdf
from tests.audit.test_pdf_pages import text as drawn_text
from tests.helpers import codes, write

BASE = ["Dish diameter: 3.7 m", "Transmit frequency: 14.25 GHz", "Transmit gain: 52.5 dBi"]
RAISED = '<w:vertAlign w:val="superscript"/>'


def run_of(text, look=""):
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def symbol(code):
    return f'<w:r><w:sym w:font="Symbol" w:char="{code}"/></w:r>'


def word_file(*pieces):
    document, data = docx.Document(), io.BytesIO()
    document.styles.add_style("Gone", docx.enum.style.WD_STYLE_TYPE.CHARACTER).font.hidden = True
    for line in BASE:
        last = document.add_paragraph(line)
    runs = "".join(piece if piece.startswith("<") else run_of(piece) for piece in pieces)
    last._p.addnext(parse_xml(f"<w:p {nsdecls('w')}>{runs}</w:p>"))
    document.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    ("pieces", "watts"),
    [
        ([symbol("F02D"), "3.0 dBW"], 0.5012),
        (["\uf02d3.0 dBW"], 0.5012),
        (["40", run_of("1", RAISED), " W"], 40),
        (["40", run_of("1", RAISED), run_of(",2", RAISED), " W"], 40),
        (["40 W", run_of("a", RAISED)], 40),
        (["4.0 x 10", run_of("2", RAISED), " W"], 400),
        ([run_of("1", "<w:vanish/>"), "40 W"], 40),
        ([run_of("1", '<w:rStyle w:val="Gone"/>'), "40 W"], 40),
        ([run_of("1", '<w:vanish w:val="0"/>'), "40 W"], 140),
        ([run_of("20", "<w:strike/>"), "40 W"], 40),
        ([f"<w:moveFrom>{run_of('9')}</w:moveFrom>", f"<w:ins>{run_of('40 W')}</w:ins>"], 40),
    ],
)
def test_word_is_read_as_its_page_shows_it(tmp_path, pieces, watts):
    path = write(tmp_path, "old.docx", word_file("Power at feed: ", *pieces))
    assert import_exhibit(path).load_result.site.antennas[0].feed_power_w == pytest.approx(
        watts, 1e-3
    )


@pytest.mark.parametrize("micro", [symbol("F06D"), run_of("m", '<w:rFonts w:ascii="Symbol"/>')])
def test_a_micro_sign_in_the_symbol_font(tmp_path, micro):
    density = ["Near field power density: 870 ", micro, "W/cm", run_of("2", RAISED)]
    path = write(
        tmp_path, "old.docx", word_file("Power at feed: 40 W", "<w:r><w:br/></w:r>", *density)
    )
    [audit] = audit_paths([path])
    assert (audit.passed, audit.figures[0].filed) == (True, 0.87)


def pdf_lines(folder, body, font="sans-serif"):
    page = f"<style>body {{ font: 20pt/1 {font} }} span {{ position: relative }}</style>{body}"
    path = write(folder, "a.pdf", weasyprint.HTML(string=page).write_pdf())
    return [line.text for line in read_lines(path, [])]


def test_a_note_mark_in_a_pdf_is_no_digit(tmp_path):
    assert pdf_lines(tmp_path, "Power 40<sup>1</sup> W per cm<sup>2</sup>") == [
        "Power 40 W per cm²"
    ]


def gap(points):
    return f'Power<span style="margin-left: {points}pt">level</span>'


@pytest.mark.parametrize(
    ("body", "font", "lines"),
    [
        (gap(2.3), "sans-serif", ["Powerlevel"]),
        (gap(3.3), "sans-serif", ["Power level"]),
        (gap(9.5), "sans-serif", ["Power level"]),
        (gap(11.5), "sans-serif", ["Power\tlevel"]),
        (gap(16.5), "monospace", ["Power level"]),
        (gap(19.5), "monospace", ["Power\tlevel"]),
        ('Power <span style="top: 8pt">level</span>', "sans-serif", ["Power level"]),
        ('Power <span style="top: 10.5pt">level</span>', "sans-serif", ["Power\tlevel"]),
        ('Power <span style="top: 15pt">level</span>', "sans-serif", ["Power\tlevel"]),
        ('Power <span style="top: 17.5pt">level</span>', "sans-serif", ["Power", "level"]),
    ],
)
def test_the_gaps_that_part_words_cells_and_lines_in_a_pdf(tmp_path, body, font, lines):
    assert pdf_lines(tmp_path, body, font) == lines


def workbook(rows, hidden=()):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for number in hidden:
        book.active.row_dimensions[number].hidden = True
    book.save(data)
    return data.getvalue()


def test_an_exhibit_kept_as_a_workbook(tmp_path):
    rows = [("Dish diameter", 3.7, "m"), ("Frequency", 14.25, "GHz"), ("Gain", 52.5, "dBi")]
    rows += [
        ("Power at feed", 400, "W"),
        ("Power at feed", 40, "W"),
        ("Near field", 0.87, "mW/cm2"),
    ]
    [audit] = audit_paths([write(tmp_path, "old.xlsx", workbook(rows, hidden=[4]))])
    assert audit.passed


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        ("xl/styles.xml", rb'<color theme="1"', b'<color rgb="0"'),
        ("xl/styles.xml", rb'<family val="2"', b'<family val="34"'),
        ("xl/worksheets/sheet1.xml", rb"<sheetPr>", b'<sheetPr><tabColor rgb="F00"/>'),
        ("docProps/core.xml", rb"\d{4}-\d\d-\d\dT[^<]*", b"yesterday"),
    ],
)
def test_a_workbook_with_a_fault_that_touches_no_value_opens(tmp_path, part, old, new):
    headings = ("Name", "Diameter (m)", "Frequency (GHz)", "Gain", "Feed Power (W)")
    source, data = (
        zipfile.ZipFile(io.BytesIO(workbook([headings, ("A", 3.7, 14.25, 52.5, 40)]))),
        io.BytesIO(),
    )
    with zipfile.ZipFile(data, "w") as target:
        for name in source.namelist():
            content, changes = (
                re.subn(old, new, source.read(name)) if name == part else (source.read(name), 1)
            )
            assert changes
            target.writestr(name, content)
    [site] = load_sites(write(tmp_path, "fleet.xlsx", data.getvalue()))
    assert site.antennas[0].feed_power_w == 40


def ole(stream):
    return b"\xd0\xcf\x11\xe0" + bytes(60) + f"{stream}\0".encode("utf-16-le")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (ole("WordDocument"), "old .doc format"),
        (ole("EncryptedPackage"), "with a password"),
        (b"{\\rtf1 Dish diameter: 3.7 m}", "Rich Text"),
        (b"<!DOCTYPE html><p>Dish", "web page"),
        (b"\x89PNG....", "a picture"),
    ],
)
def test_a_file_that_is_not_read_is_called_what_it_is(tmp_path, content, words):
    for read, name in ((import_exhibit, "old.docx"), (load_sites, "old.xlsx")):
        with pytest.raises(SiteError, match=words):
            read(write(tmp_path, name, content))


def test_the_limit_on_lines(tmp_path):
    assert len(read_lines(write(tmp_path, "a.txt", "\n".join(["word"] * 20_000)), [])) == MAX_LINES
    with pytest.raises(SiteError) as failure:
        import_exhibit(write(tmp_path, "a.txt", "word\n" * 20_001))
    assert codes(failure.value.problems) == ["file-too-large"]


def test_a_pdf_whose_boxes_fit_each_letter_loses_none():
    """LibreOffice wrote it."""
    lines = [line.text for line in read_lines(Path(__file__).with_name("tight_boxes.pdf"), [])]
    assert {"Antenna gain: 52.9 dBi", "Antenna centerline height: 2.85 m"} <= set(lines)


def test_a_pdf_may_have_200_pages(tmp_path):
    def pages(count):
        return read_lines(pdf(tmp_path, *[drawn_text(9, 9, "Page")] * count, size="0 0 50 30"), [])

    assert len(pages(200)) == 200
    with pytest.raises(SiteError, match="200 pages"):
        pages(201)


def test_a_hyphen_that_ends_a_pdfs_line_is_kept(tmp_path):
    assert pdf_lines(tmp_path, "sub-<br>reflector")[0] == "sub-"


@pytest.mark.parametrize(
    ("ground", "watts"),
    [
        ("", 40),
        ('<w:shd w:val="clear" w:fill="000080"/>', 140),
        ('<w:highlight w:val="red"/>', 140),
    ],
)
def test_white_text_in_word_counts_only_on_a_colored_ground(tmp_path, ground, watts):
    white = run_of("1", f'<w:color w:val="FFFFFF"/>{ground}')
    path = write(tmp_path, "old.docx", word_file("Power at feed: ", white, "40 W"))
    assert import_exhibit(path).load_result.site.antennas[0].feed_power_w == watts
