"""A PDF is read as its pages show it, whichever way they are turned."""

import io
import math

import numpy as np
import pypdf
import pytest
from PIL import Image, ImageDraw, ImageFont

from rfreport import import_exhibit
from rfreport.audit.auditor import audit_paths
from rfreport.audit.documents.lines import read_lines
from rfreport.audit.wording import summary_text
from tests.helpers import codes, write

INPUTS = [
    ("Antenna diameter", "2.4 m"),
    ("Transmit frequency", "14250 MHz"),
    ("Antenna gain", "49.2 dBi"),
    ("Power at the feed", "40 W"),
    ("Near field extent", "68.4 m"),  # D²/4λ
]
EXTRA = [("Power at the feed", "250 W"), ("Feed diameter", "12 cm")]
SCAN = "q 612 0 0 792 0 0 cm BI /W 2 /H 2 /BPC 8 /CS /G /F /AHx ID C0FFFFC0> EI Q\n"
FONTS = (
    "/F <</Type/Font/Subtype/Type1/BaseFont/Helvetica>> /U <</Type/Font/Subtype/Type1"
    "/BaseFont/Helvetica/Encoding<</Differences[1/x1/x2/x3]>>>>"
)


def text(x, y, words, state=""):
    return f"q BT {state} /F 11 Tf {x} {y} Td ({words}) Tj ET Q\n"


def table(rows, top=700, state="", left=72):
    return "".join(
        text(left, top - 20 * n, label, state) + text(left + 200, top - 20 * n, value, state)
        for n, (label, value) in enumerate(rows)
    )


def turned(degrees, content):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return f"q {cos:.5f} {sin:.5f} {-sin:.5f} {cos:.5f} 306 396 cm\n{content}Q\n"


def pdf(folder, *pages, entries="", size="0 0 612 792"):
    """`entries` go into the last page's dictionary."""
    kids = " ".join(f"{3 + 2 * n} 0 R" for n in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>"]
    for number, content in enumerate(pages, 1):
        objects += [
            f"<</Type/Page/Parent 2 0 R/MediaBox[{size}]{entries * (number == len(pages))}"
            f"/Resources<</Font<<{FONTS}>>/ExtGState<</Clear<</ca 0>>>>>>"
            f"/Contents {2 + 2 * number} 0 R>>",
            f"<</Length {len(content)}>>\nstream\n{content}\nendstream",
        ]
    file, offsets = io.StringIO(), ""
    file.write("%PDF-1.5\n")
    for number, body in enumerate(objects, 1):
        offsets += f"{file.tell():010} 00000 n \n"
        file.write(f"{number} 0 obj\n{body}\nendobj\n")
    start, size = file.tell(), len(objects) + 1
    file.write(f"xref\n0 {size}\n0000000000 65535 f \n{offsets}")
    file.write(f"trailer\n<</Size {size}/Root 1 0 R>>\nstartxref\n{start}\n%%EOF")
    return write(folder, "old.pdf", file.getvalue().encode())


def inputs(path):
    return import_exhibit(path).draft.antennas[0].texts


@pytest.mark.parametrize("printed", ["2.290", "0.229"])  # 16ηP/πD² is 2.290
@pytest.mark.parametrize(
    ("degrees", "rotate"), [(90, 90), (90, 0), (180, 180), (180, 0), (270, 270), (0, 90), (45, 0)]
)
def test_a_turned_table_is_audited(tmp_path, degrees, rotate, printed):
    rows = [("Near field power density", f"{printed} mW/cm2"), ("Far field distance", "164.3 m")]
    second = turned(degrees, table(rows, top=0, left=-140)) + text(290, 30, "Page 2")
    [audit] = audit_paths([pdf(tmp_path, table(INPUTS), second, entries=f"/Rotate {rotate}")])
    assert [each.filed for each in audit.figures] == [68.4, 164.3, float(printed)]
    assert audit.passed == (printed == "2.290")


def test_a_watermark_does_not_enter_the_rows_that_it_crosses(tmp_path):
    page = table(INPUTS, top=440) + turned(60, text(-60, 20, "DRAFT 2019 COPY", "0.7 g"))
    lines = [line.text for line in read_lines(pdf(tmp_path, page), [])]
    assert lines == [*map("\t".join, INPUTS), "DRAFT 2019 COPY"]


@pytest.mark.parametrize(
    ("hidden", "entries"),
    [
        (table(EXTRA, 100), "/CropBox[0 300 612 792]"),
        (table(EXTRA, 100), "/CropBox[40 300 500 760]/Rotate 90"),
        (table(EXTRA, -50), ""),
        (table(EXTRA, 400, "1 g"), ""),
        (table(EXTRA, 400, "0 0 0 0 k") + "60 403 m 500 403 l S", ""),
        (table(EXTRA, 400, "/Clear gs"), ""),
        (table(EXTRA, 400, "3 Tr"), ""),
        ("0 0 1 rg 60 360 400 60 re f\n" + table(EXTRA, 400), ""),
        (table(EXTRA, 400) + "1 g 60 360 400 60 re f", ""),
        (table(EXTRA, 400) + "0 g 60 360 400 60 re f", ""),
        (f"q 0 0 10 10 re W n\n{table(EXTRA, 400)}Q", ""),
    ],
    ids=[
        *("cropped", "cropped and rotated", "off the page", "white", "white on a rule", "clear"),
        *("unpainted", "blue on blue", "covered", "redacted", "clipped"),
    ],
)
def test_text_that_the_page_does_not_show_is_not_imported(tmp_path, hidden, entries):
    imported = import_exhibit(pdf(tmp_path, table(INPUTS) + hidden, entries=entries))
    found = imported.draft.antennas[0].texts
    assert (found["feed_power"], "feed_diameter" in found) == ("40 W", False)
    assert codes(imported.problems) == ["not-used"]


def test_a_correction_on_a_patch_replaces_the_value_under_it(tmp_path):
    patch = "q 1 g 268 635 60 16 re f Q\n" + text(272, 640, "125 W")
    assert inputs(pdf(tmp_path, table(INPUTS) + patch))["feed_power"] == "125 W"


@pytest.mark.parametrize(
    "page",
    [
        "60 600 400 120 re f\n" + table(INPUTS, state="1 g"),
        table(INPUTS, state="0.8 g"),
        SCAN + table(INPUTS, state="3 Tr") + text(72, 760, "Received by the Commission " * 4),
        table(INPUTS, state="3 Tr"),
    ],
    ids=["white on black", "pale", "stamped scan", "text layer alone"],
)
def test_text_that_is_shown_in_another_way_is_read(tmp_path, page):
    [audit] = audit_paths([pdf(tmp_path, page)])
    assert (audit.passed, audit.review.problems) == (True, ())


@pytest.mark.parametrize(
    ("second", "is_read"),
    [
        (SCAN, False),
        (SCAN + text(290, 30, "Exhibit B, page 2"), False),
        ("".join(f"{72 + 6 * n} 700 4 8 re f\n" for n in range(60)) + text(290, 30, "2"), False),
        (r"BT 3 Tr /U 11 Tf 72 700 Td (\001\002\003\002\001) Tj ET", False),
        (SCAN + text(72, 30, "Figure 1. The antenna from the north"), True),
        ("", True),
    ],
    ids=["scan", "numbered scan", "outlines", "font without letters", "photograph", "blank"],
)
def test_an_audit_passes_only_if_every_page_was_read(tmp_path, second, is_read):
    [audit] = audit_paths([pdf(tmp_path, table(INPUTS), second)])
    assert audit.passed == is_read
    if not is_read:
        assert "Page 2 was not read" in audit.review.problems[0].message
        assert "1 page was not read" in summary_text(audit)


@pytest.mark.parametrize(
    ("annotation", "is_read"),
    [
        ("/Subtype/Widget/FT/Tx/T(power)/V(250 W)", False),
        ("/Subtype/Widget/FT/Ch/T(band)/V(Ka)", False),
        ("/Subtype/FreeText/Contents(The power is now 250 W.)", False),
        ("/Subtype/Text/Contents(Should be 250 W)", False),
        ("/Subtype/Highlight/Contents(Should be 250 W)", False),
        ("/Subtype/Highlight", True),
        ("/Subtype/Text/F 2/Contents(Hidden)", True),
        ("/Subtype/Link/Contents(The rules)", True),
        ("/Subtype/Widget/FT/Tx/T(power)/V( )", True),
        ("/Subtype/Widget/FT/Btn/T(box)/V/Off", True),
        ("/Subtype/Widget/FT/Sig/T(engineer)/V<</Type/Sig>>", True),
    ],
)
def test_text_in_a_form_field_or_a_comment_fails_the_audit(tmp_path, annotation, is_read):
    entries = f"/Annots[<</Type/Annot/Rect[300 300 400 320]{annotation}>>]"
    path = pdf(tmp_path, table(INPUTS), entries=entries)
    [audit] = audit_paths([path])
    assert audit.passed == is_read
    assert codes(import_exhibit(path).problems) == ([] if is_read else ["page-not-read"])


def test_a_value_that_a_field_inherits_is_noticed(tmp_path):
    widget = "/Annots[<</Type/Annot/Subtype/Widget/Rect[300 300 400 320]>>]"
    writer = pypdf.PdfWriter(clone_from=pdf(tmp_path, table(INPUTS), entries=widget))
    name, annotations = pypdf.generic.NameObject, writer.pages[0]["/Annots"]

    def added(source):
        return writer._add_object(pypdf.generic.read_object(io.BytesIO(source), writer))

    field, form = added(b"<</FT/Tx/T(power)/V(250 W)/Kids[]>>"), added(b"<</Fields[]>>")
    annotations[0][name("/Parent")] = field
    annotations[0] = writer._add_object(annotations[0])
    field["/Kids"].append(annotations[0])
    form["/Fields"].append(field)
    writer.root_object[name("/AcroForm")] = form
    writer.write(tmp_path / "form.pdf")
    [audit] = audit_paths([tmp_path / "form.pdf"])
    assert not audit.passed
    assert "Page 1 has filled form fields" in audit.review.problems[0].message


def shaded(lines=0, ink=20, turn=0):
    """A picture that runs from light to dark, with a disk and some lines of text on it."""
    grain = np.random.default_rng(1).normal(0, 3, (600, 800))
    image = Image.fromarray((np.linspace(230, 90, 600)[:, None] + grain).astype(np.uint8))
    draw = ImageDraw.Draw(image)
    draw.ellipse((450, 200, 750, 500), 245)
    for line in range(lines):
        draw.text((140, 300 + 26 * line), "Power: 250 W", ink, ImageFont.load_default(18))
    data = image.rotate(turn).tobytes().hex()
    return f"q 400 0 0 300 100 300 cm BI /W 800 /H 600 /BPC 8 /CS /G /F /AHx ID {data}> EI Q\n"


@pytest.mark.parametrize(
    ("picture", "beside", "is_read"),
    [
        ({}, "", True),
        ({}, text(290, 30, "Exhibit B, page 2"), True),
        ({"lines": 8}, "", False),
        ({"lines": 1}, "", False),
        ({"lines": 1, "ink": 255}, "", False),
        ({"lines": 1, "turn": 90}, "", False),
        ({}, "".join(f"{72 + 6 * n} 700 2 8 re f\n" for n in range(20)), False),
    ],
    ids=["alone", "numbered", "of a page", "one line", "white", "sideways", "beside outlines"],
)
def test_a_photograph_needs_no_caption_unless_it_may_show_text(tmp_path, picture, beside, is_read):
    [audit] = audit_paths([pdf(tmp_path, table(INPUTS), shaded(**picture) + beside)])
    assert audit.passed == is_read
    assert is_read or "remove the page from a copy" in audit.review.problems[0].message
