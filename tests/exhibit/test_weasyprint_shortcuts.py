"""The shortcuts that make WeasyPrint faster must leave every page as it would otherwise be."""

import contextlib
import io
import re
import zlib

import pydyf
import pypdf
import pypdfium2
import pytest

from rfreport.exhibit.pdf import weasy
from rfreport.exhibit.pdf.weasy_shortcuts import with_drawings_as_images, with_style_sheet_apart
from tests.exhibit.cases import ANALYSES
from tests.helpers import RENDERER

# The body of the exhibit up to its first figure is enough, and is quick to lay out.
PAGE = RENDERER.html(ANALYSES["ku_news_truck"]).partition("</figure>")[0] + "</figure></body>"


def pixels(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [zlib.crc32(page.render().to_pil().tobytes()) for page in document]


def test_the_built_in_exhibit_takes_the_shortcuts():
    page, sheets = with_style_sheet_apart(with_drawings_as_images(PAGE))
    assert "<svg" in PAGE and "<svg" not in page
    assert "<style" not in page and len(sheets) == 2


@pytest.mark.parametrize(
    ("rules", "more_html"),
    [
        ("", ""),
        ("@page :first { @top-left { content: none } } td { padding: 3pt }", ""),
        ("svg { width: 200pt }", ""),
        ("img { border: 2pt solid red }", ""),
        ("col { width: 25% !important }", ""),
        ("", "<style>p { margin: 9pt }</style>"),
    ],
)
def test_the_pages_are_the_same_with_a_users_own_rules(rules, more_html, monkeypatch):
    page = PAGE.replace("body { margin: 0 }", "body { margin: 0 }\n" + rules)
    page = page.replace("</head>", more_html + "</head>")
    assert rules in page
    quick = RENDERER.convert(page, "pdf", "letter")
    monkeypatch.setattr(weasy, "with_drawings_as_images", lambda html: html)
    monkeypatch.setattr(weasy, "with_style_sheet_apart", lambda html: (html, []))
    monkeypatch.setattr(weasy, "default_compression", contextlib.nullcontext)
    assert pixels(quick) == pixels(RENDERER.convert(page, "pdf", "letter"))


def test_a_figure_keeps_its_description_as_text():
    page = re.sub("(<svg[^>]*><title>)[^<]*", r"\1A &#34;B&#34; &amp; &lt;C&gt;", PAGE)
    root = pypdf.PdfReader(io.BytesIO(RENDERER.convert(page, "pdf", "letter"))).root_object

    def descriptions(node):
        node = node.get_object()
        if isinstance(node, dict):
            yield from [node["/Alt"]] if "/Alt" in node else []
            node = node["/K"] if "/K" in node else []  # noqa: SIM401 (get would not resolve it)
        for child in node if isinstance(node, list) else []:
            yield from descriptions(child)

    assert list(descriptions(root["/StructTreeRoot"])) == ['A "B" & <C>']


def test_other_users_of_the_pdf_library_keep_its_own_compression():
    RENDERER.convert('<html lang="en"><p>Text</p>', "pdf", "letter")
    assert pydyf.zlib is zlib
