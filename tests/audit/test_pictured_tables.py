"""A table that is only a picture, in an exhibit whose other text can be read."""

import io

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt
from PIL import Image, ImageDraw, ImageFont

from rfreport.audit.auditor import audit_paths
from rfreport.audit.wording import summary_text
from tests.audit.test_pdf_pages import INPUTS, pdf, table, text
from tests.helpers import write

# The number of printed lines, the width in points, the caption, and whether the audit passes.
CASES = {
    "table": (5, 300, "", False),
    "captioned table": (5, 300, "Table 2. Results for the site plan", False),
    "captioned figure": (5, 300, "Figure 2. Power density along the axis", True),
    "signature": (1, 300, "", True),
    "logo": (5, 100, "", True),
}


def picture(lines):
    image = Image.new("L", (600, 200), 255)
    for line in range(lines):
        words = "Far field power density      9.81 mW/cm2"
        ImageDraw.Draw(image).text((20, 10 + 36 * line), words, 0, ImageFont.load_default(22))
    return image


def drawn(lines, width, bottom=400):
    image = f"BI /W 600 /H 200 /BPC 8 /CS /G /F /AHx ID {picture(lines).tobytes().hex()}> EI"
    return f"q {width} 0 0 {width / 3:.1f} 72 {bottom} cm {image} Q\n"


def word_file(folder, add):
    document, output = docx.Document(), io.BytesIO()
    for row in INPUTS:
        document.add_paragraph(": ".join(row))
    add(document)
    document.save(output)
    return write(folder, "old.docx", output.getvalue())


@pytest.mark.parametrize(("lines", "width", "caption", "passes"), CASES.values(), ids=CASES)
def test_a_picture_that_may_be_a_table_fails_the_audit(tmp_path, lines, width, caption, passes):
    def add(document):
        picture(lines).save(png := io.BytesIO(), "PNG")
        document.add_picture(png, Pt(width))
        document.add_paragraph(caption)

    page = table(INPUTS) + drawn(lines, width) + text(72, 385, caption)
    for audit in audit_paths([pdf(tmp_path, page), word_file(tmp_path, add)]):
        assert audit.passed == passes
        assert passes or "1 picture was not read" in summary_text(audit)


def test_a_letterhead_is_no_table(tmp_path):
    [audit] = audit_paths([pdf(tmp_path, drawn(5, 300, bottom=680) + table(INPUTS, top=600))])
    assert audit.passed


def test_an_embedded_spreadsheet_fails_the_audit(tmp_path):
    shape = '<v:shape style="width:4in;height:90.5pt"><v:imagedata r:id="rId1"/></v:shape>'
    spaces = f'{nsdecls("w", "r")} xmlns:v="urn:schemas-microsoft-com:vml"'
    run = parse_xml(f"<w:r {spaces}><w:object>{shape}</w:object></w:r>")
    [audit] = audit_paths([word_file(tmp_path, lambda d: d.add_paragraph()._p.append(run))])
    assert not audit.passed
    assert "picture 1 of the document was not read" in audit.review.problems[0].message
