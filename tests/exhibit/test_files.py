"""The PDF and the Word file, read back with other libraries."""

import io
import re
from collections import Counter
from functools import cache

import docx
import pypdf
import pypdfium2
import pytest
from openxml_audit import OpenXmlValidator
from PIL import ImageOps

from rfreport import Renderer
from rfreport.exhibit.pdf import is_available
from tests.exhibit.cases import ANALYSES, EXAMPLE_ANALYSES
from tests.helpers import (
    DISH,
    HOSTILE,
    RENDERER,
    pdf_pages,
    station,
    word_part,
    word_text,
)

RENDERERS = {engine: Renderer(pdf_engine=engine) for engine in ("weasyprint", "plutoprint")}
needs_pluto = pytest.mark.skipif(
    not is_available("plutoprint"), reason="no build for this computer"
)
each_engine = pytest.mark.parametrize(
    "engine", ["weasyprint", pytest.param("plutoprint", marks=needs_pluto)]
)


@cache
def pdf(name, engine="weasyprint"):
    return RENDERERS[engine].render(ANALYSES[name], "pdf")


def body_text(data):
    """Without the running heads, and without the table heading that each new page repeats."""
    with pypdfium2.PdfDocument(data) as document:
        text = " ".join(
            p.get_textpage().get_text_bounded(0, 42, 700, p.get_height() - 46) for p in document
        )
    return re.sub(r"Quantity \(source\)\s+Equation and values\s+Result", "", text)


@each_engine
@pytest.mark.parametrize("name", ["pssi_c27", "small_vsat", "uhf_yagi", "sports_3"])
def test_the_pdf_and_the_word_file_carry_the_same_text_and_numbers(name, engine):
    # In Word, a figure's text is part of its picture.
    html = re.sub("<svg.*?</svg>", "", RENDERER.html(ANALYSES[name]), flags=re.DOTALL)
    in_word = word_text(RENDERER.convert(html, "docx", "letter")).replace(
        "Quantity (source) Equation and values Result", ""
    )
    in_pdf = body_text(RENDERERS[engine].convert(html, "pdf", "letter"))
    # Word draws the brackets and radicals of equations, and the bullets, itself.
    assert Counter(re.sub(r"[\s()|√•\x02-]", "", in_pdf).replace("²", "2")) == Counter(
        re.sub(r"[\s()|-]", "", in_word).replace("²", "2")
    )
    results = r"\d[\d,.]*\s(?:mW/cm²|dBW|ft)"
    assert re.findall(results, " ".join(in_pdf.split())) == re.findall(results, in_word)


@each_engine
@pytest.mark.parametrize(
    ("name", "most"),
    [
        ("ku_news_truck", 5),
        ("three_antenna_teleport", 10),
        ("fenced_teleport", 10),
        ("pssi_c27", 3),
    ],
)
def test_an_exhibit_keeps_to_its_length(name, most, engine):
    assert len(pdf_pages(pdf(name, engine))) <= most


def empty_fractions(data):
    """Of each page's text area, below the last thing that is printed on it."""
    with pypdfium2.PdfDocument(data) as document:
        for page in document:
            image = ImageOps.invert(page.render(scale=0.5).to_pil().convert("L"))
            bottom = 2 * image.crop((0, 0, image.width, image.height - 25)).getbbox()[3]
            yield (page.get_height() - 52 - bottom) / (page.get_height() - 110)


@each_engine
@pytest.mark.parametrize("name", [*EXAMPLE_ANALYSES, "over_the_fence"])
def test_only_the_last_pages_of_the_body_and_the_appendix_are_over_a_third_empty(name, engine):
    pages = pdf_pages(pdf(name, engine))
    [appendix] = [n for n, text in enumerate(pages) if "Appendix: Supporting Calculations" in text]
    empty = {n for n, part in enumerate(empty_fractions(pdf(name, engine))) if part > 1 / 3}
    assert empty <= {appendix - 1, len(pages) - 1}
    assert "Conclusion" not in pages[appendix] or len(pages) == 2  # a mobile device


@each_engine
def test_every_page_has_the_station_the_label_its_number_and_the_not_ready_mark(engine):
    pages = pdf_pages(
        RENDERERS[engine].render(
            station({"name": HOSTILE, "exhibit": "Exhibit \\B</style>"}), "pdf"
        )
    )
    assert pages[0].count(HOSTILE) == 2
    for number, page in enumerate(pages, 1):
        for words in (
            HOSTILE,
            "Exhibit \\B</style>",
            f"Page {number} of {len(pages)}",
            "Not ready to file",
        ):
            assert words in page


def test_users_text_stays_text_in_word():
    data = RENDERER.render(
        station(
            {"name": HOSTILE, "notes": HOSTILE, "places": [{"name": HOSTILE, "distance": "9 m"}]},
            center_height="3 m",
            name=HOSTILE,
        ),
        "docx",
    )
    assert word_text(data).count(HOSTILE) >= 6
    assert "49" not in word_text(data, "word/header1.xml")
    assert HOSTILE in word_text(data, "word/header1.xml")
    assert "Not ready to file" in word_text(data, "word/footer1.xml")


def test_the_pdf_is_tagged_and_bookmarked_and_its_figures_are_vectors_with_alt_text():
    reader = pypdf.PdfReader(io.BytesIO(pdf("flat_panel")))

    def alt_texts(node):
        node = node.get_object()
        if isinstance(node, list):
            return [text for child in node for text in alt_texts(child)]
        return (
            [
                *filter(None, [node.get("/Alt")]),
                *alt_texts(node.get("/K", pypdf.generic.ArrayObject())),
            ]
            if isinstance(node, dict)
            else []
        )

    assert [text[:9] for text in alt_texts(reader.root_object["/StructTreeRoot"])] == [
        "Power den",
        "Side view",
    ]
    titles = [item.title for item in reader.outline[1] if not isinstance(item, list)]
    assert titles[0] == "1. Summary" and titles[-1] == "Appendix: Supporting Calculations"
    assert not any(page.images for page in reader.pages)


@pytest.mark.parametrize(
    ("name", "signs"),
    [
        ("pssi_c27", False),
        ("three_antenna_teleport", False),
        ("hot_off_axis", False),
        ("ku_news_truck", True),
    ],
)
def test_the_word_file_passes_an_ooxml_validator(tmp_path, name, signs):
    (tmp_path / "a.docx").write_bytes(RENDERER.render(ANALYSES[name], "docx", signs))
    assert [str(error) for error in OpenXmlValidator().validate(tmp_path / "a.docx").errors] == []


def test_the_word_file_has_real_styles_fields_and_described_pictures():
    data = RENDERER.render(ANALYSES["ku_news_truck"], "docx")
    document = docx.Document(io.BytesIO(data))
    assert {"Title", "Heading 1", "List Bullet", "Caption"} <= {
        p.style.name for p in document.paragraphs
    }
    assert {table.style.name for table in document.tables} == {"Exhibit Table"}
    assert [e.text.strip() for e in word_part(data, "word/footer1.xml").iter("{*}instrText")] == [
        "PAGE",
        "NUMPAGES",
    ]
    assert [e.get("descr")[:9] for e in word_part(data).iter("{*}docPr")] == [
        "Power den",
        "Side view",
    ]
    assert document.core_properties.author == "Example RF Consulting LLC"


@each_engine
def test_a4_is_a4(engine):
    page = pypdf.PdfReader(io.BytesIO(pdf("ellipse_two_digits", engine))).pages[0]
    assert (page.mediabox.width, page.mediabox.height) == pytest.approx((595.3, 841.9), abs=1)


@needs_pluto
def test_a_site_of_26_antennas_builds():
    antennas = [
        DISH | {"name": f"Dish {n}", "center_height": "6 m", "feed_power": f"{n + 1} W"}
        for n in range(26)
    ]
    analysis = station({"antennas": antennas, "places": [{"name": "Fence", "distance": "40 m"}]})
    text = " ".join(pdf_pages(RENDERERS["plutoprint"].render(analysis, "pdf")))
    body, _, appendix = text.partition("Appendix: Supporting Calculations")
    assert all(f"Dish {n} " in body and f"(Dish {n})" in appendix for n in range(26))


@needs_pluto
def test_large_sites_stay_short():
    assert len(pdf_pages(pdf("gateway", "plutoprint"))) <= 15
    antennas = [
        DISH
        | {
            "diameter": f"{2 + n / 10} m",
            "bottom_edge_height": "1 m",
            "min_elevation": 10,
            "feed_power": "20 W",
            "east": f"{15 * n} m",
            "north": "0 m",
        }
        for n in range(20)
    ]
    places = [
        {"name": f"P{n}", "east": f"{17 * n} m", "north": f"{-40 - 9 * n} m"} for n in range(20)
    ]
    analysis = station({"antennas": antennas, "places": places})
    assert len(pdf_pages(RENDERERS["plutoprint"].render(analysis, "pdf"))) <= 70


def test_a_conclusion_that_just_fits_its_page_leaves_no_blank_page():
    page = RENDERER.html(ANALYSES["ku_news_truck"])

    def pages(gap_pt):
        html = page.replace(
            ".signature { margin-top: 20pt", f".signature {{ margin-top: {gap_pt}pt"
        )
        return pdf_pages(RENDERERS["weasyprint"].convert(html, "pdf", "letter"))

    fits, overflows = -44, 84
    while overflows - fits > 2:
        gap = (fits + overflows) // 2
        fits, overflows = (gap, overflows) if "Conclusion" in pages(gap)[2] else (fits, gap)
    assert fits > -44 and overflows < 84
    assert "Appendix" in pages(fits)[3]


def lowest_line(page):
    """Found by position, because figures and bullets are drawn after the rest of a page's text."""
    text = page.get_textpage()
    bottoms = (text.get_rect(number)[1] for number in range(text.count_rects()))
    lowest = min(bottom for bottom in bottoms if bottom > 42)
    return " ".join(text.get_text_bounded(0, lowest, 700, lowest + 7).split())


@each_engine
@pytest.mark.parametrize("name", EXAMPLE_ANALYSES)
def test_no_page_ends_with_a_heading(name, engine):
    with pypdfium2.PdfDocument(pdf(name, engine)) as document:
        last_lines = [lowest_line(page) for page in document]
    headings = re.findall(r'<(?:h2|p class="table-title")>([^<]+)<', RENDERER.html(ANALYSES[name]))
    assert len(headings) > 4
    assert all(last_lines) and not set(last_lines) & {" ".join(each.split()) for each in headings}
