"""A small marked exhibit in a wording of its own, and ways to change the files made from it."""

import base64
import io
import json
import re
import zipfile
import zlib
from functools import cache

import docx
import pypdf

from rfreport import Renderer, Site, analyze, import_exhibit, load_sites
from rfreport.exhibit.pdf import is_available
from tests.exhibit.cases import ANALYSES
from tests.helpers import ALL_MEASURES, DISH, RELEASES, write

ENGINES = ["weasyprint", *["plutoprint"] * is_available("plutoprint")]
RENDERERS = {"docx": Renderer()} | {name: Renderer(pdf_engine=name) for name in ENGINES}
EVERY_KEY = RELEASES[1] / "sites/every_key.yaml"
SITE = {
    "name": "Twin",
    "barrier": "100 ft",
    "antennas": [
        DISH | {"center_height": "3 m"},
        DISH | {"diameter": "1.2 m", "center_height": "3 m"},
    ],
    "mitigation": ALL_MEASURES,
}
ANALYSIS = analyze(Site.model_validate(SITE))
# By Bulletin 65, for 100 W at 14,250 MHz with an efficiency of 0.65.
RESULTS = {
    "near_field": ("Close in", "5.747", "22.99"),
    "transition": ("Between", "5.747", "22.99"),
    "far_field": ("Far out", "2.462", "9.848"),
    "surface": ("On the dish", "8.842", "35.37"),
    "ground": ("Under the dish", "2.210", "8.842"),
    "near_field_off_axis": ("Beside the beam", "0.05747", "0.2299"),
    "near_field_extent": ("Reach", "68.45 m (224.6 ft)", "17.11 m (56.14 ft)"),
}


def row(kind, key, label, *texts):
    cells = (
        f'<td><span data-{kind}="antennas[{n}].{key}">{text}</span></td>'
        for n, text in enumerate(texts)
    )
    return f"<tr><th>{label}</th>{''.join(cells)}</tr>"


PAGE = f"""<html lang="en"><head><title>Twin</title></head><body><h1>Twin</h1>
<p>A rope stands <span data-input="barrier">100&nbsp;ft (30.5&nbsp;m)</span> away, all round.</p>
<table>
{row("input", "diameter", "Size across", "2.4 m (7.9 ft)", "1.2 m (3.9 ft)")}
{row("input", "feed_power", "Drive", "100 W", "100 W")}
{row("input", "efficiency", "Yield", "0.65", "0.65")}
</table>
<table>{"".join(row("result", key, *texts) for key, texts in RESULTS.items())}</table>
<p>A gate lies 12 m east.</p>
<p>Signs are posted.</p>
</body></html>"""


def built(writer, page=PAGE, analysis=ANALYSIS):
    file_format = "docx" if writer == "docx" else "pdf"
    paper = analysis.site.paper if analysis else "letter"
    return RENDERERS[writer].convert(page, file_format, paper, analysis)


@cache
def built_once(writer):
    return built(writer)


@cache
def analysis_of(name):
    return analyze(load_sites(EVERY_KEY)[0]) if name == "every_key" else ANALYSES[name]


@cache
def html_of(name):
    """The station's real exhibit. As in a build, every file format is made from one page."""
    return RENDERERS["docx"].html(analysis_of(name))


@cache
def exhibit_of(writer, name):
    return built(writer, html_of(name), analysis_of(name))


def without_inputs(writer, name):
    """The station's real exhibit, with no stored inputs. A PDF's pages are laid out only once."""
    if writer != "weasyprint":
        return built(writer, html_of(name), None)
    pages, output = pypdf.PdfWriter(), io.BytesIO()
    pages.append(io.BytesIO(exhibit_of(writer, name)), import_outline=False)
    pages.write(output)
    return output.getvalue()


def saved(folder, data):
    return write(folder, "exhibit.pdf" if data.startswith(b"%PDF") else "exhibit.docx", data)


def imported(folder, data):
    return import_exhibit(saved(folder, data))


def edited_word(change):
    document, output = docx.Document(io.BytesIO(built_once("docx"))), io.BytesIO()
    change(document)
    document.save(output)
    return output.getvalue()


def with_metadata(pdf, metadata):
    writer, output = pypdf.PdfWriter(clone_from=io.BytesIO(pdf)), io.BytesIO()
    writer.add_metadata(metadata)
    writer.write(output)
    return output.getvalue()


def edited_pdf(engine, old, new):
    """What a PDF editor leaves: other words on the page, under the original metadata."""
    assert old in PAGE
    metadata = pypdf.PdfReader(io.BytesIO(built_once(engine))).metadata
    return with_metadata(built(engine, PAGE.replace(old, new, 1), None), metadata)


def stored_record(data):
    if data.startswith(b"%PDF"):
        text = pypdf.PdfReader(io.BytesIO(data), strict=True).metadata["/RfreportInputs"]
    else:
        xml = zipfile.ZipFile(io.BytesIO(data)).read("customXml/item1.xml").decode()
        text = re.search(r">([^<>]+)</inputs>", xml)[1]
    return json.loads(zlib.decompress(base64.b64decode(text)))


def packed(record):
    text = record if isinstance(record, str) else json.dumps(record)
    return base64.b64encode(zlib.compress(text.encode())).decode()
