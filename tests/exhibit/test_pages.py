"""Measured on the rendered pages, in both PDF engines."""

import base64
import io
import re
import zipfile
from collections import Counter

import pypdfium2
import pypdfium2.raw as pdfium
import pytest
from PIL import Image, ImageChops
from pypdf import PdfReader

from rfreport import Renderer, RfreportError, analyze, build, load_sites
from rfreport.exhibit.pdf import is_available
from tests.helpers import EXAMPLES, RENDERER, SITE_FILE, exhibit_text, run, station, write

RED, BLUE = (255, 0, 0), (0, 0, 255)
LONG = "https://example.com/" + "a1b2c3d4e5" * 17
SIDE_PT = 54


@pytest.fixture(params=["weasyprint", "plutoprint"])
def engine(request):
    if not is_available(request.param):
        pytest.skip(f"{request.param} does not run on this computer")
    return request.param


def page_images(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [page.render(scale=1).to_pil().convert("RGB") for page in document]


def assert_within_margins(pdf):
    for page in page_images(pdf):
        left, top, right, bottom = ImageChops.invert(page).getbbox()
        assert left >= SIDE_PT - 2 and right <= page.width - SIDE_PT + 2
        assert top >= 25 and bottom <= page.height - 18  # running heads stand there


def usual_letter_height(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        text = document[0].get_textpage()
        found = (n for n in range(text.count_chars()) if pdfium.FPDFText_GetUnicode(text, n) == 101)
        return min(
            Counter(round(b[3] - b[1], 1) for b in map(text.get_charbox, found)).most_common(2)
        )[0]


def box_of(color, pdf):
    for page in page_images(pdf):
        distance = ImageChops.difference(page, Image.new("RGB", page.size, color)).split()
        worst = ImageChops.lighter(ImageChops.lighter(*distance[:2]), distance[2])
        if box := worst.point(lambda value: 255 * (value < 40)).getbbox():
            return box
    raise AssertionError(f"{color} is on no page")


def phone_photo(path, mode="RGB"):
    """Upright it is tall, with red above blue. The file holds it on its side."""
    image = Image.new("RGB", (4000, 3000), BLUE)
    image.paste(RED, (0, 0, 2000, 3000))
    exif = Image.Exif()
    exif[0x0112], exif[0x0110] = 6, "Secret camera"
    image.convert(mode).save(path, exif=exif)


def site_with(folder, keys):
    return analyze(load_sites(write(folder, "site.yaml", SITE_FILE + keys))[0])


@pytest.mark.parametrize("name", ["ku_news_truck", "rooftop", "pssi_c27"])
def test_nothing_is_outside_the_margins(engine, name):
    analysis = analyze(load_sites(EXAMPLES / f"{name}.yaml")[0])
    assert_within_margins(Renderer(pdf_engine=engine).render(analysis, "pdf"))


def test_a_long_word_wraps_and_shrinks_nothing(engine):
    keys = {"name": LONG, "licensee": LONG, "notes": LONG, "prepared_by": LONG, "exhibit": LONG}
    keys |= {"letterhead": [LONG], "places": [{"name": LONG, "distance": "90 m"}]}
    renderer = Renderer(pdf_engine=engine)
    long = renderer.render(station(keys, center_height="3 m", model=LONG), "pdf")
    assert_within_margins(long)
    assert usual_letter_height(long) == usual_letter_height(renderer.render(station(), "pdf"))


@pytest.mark.parametrize("mode", ["RGB", "CMYK"])
def test_a_phone_photo_is_upright_and_within_the_page(engine, mode, tmp_path):
    phone_photo(tmp_path / "site.jpg", mode)
    analysis = site_with(tmp_path, "photos: [{file: site.jpg, caption: From the gate}]\n")
    pdf = Renderer(pdf_engine=engine).render(analysis, "pdf")
    red, blue = box_of(RED, pdf), box_of(BLUE, pdf)
    assert red[3] <= blue[1] + 2
    assert (blue[3] - red[1]) / (red[2] - red[0]) == pytest.approx(4 / 3, abs=0.03)
    assert_within_margins(pdf)


def test_a_picture_is_shrunk_and_loses_its_metadata_in_html_and_word(tmp_path):
    phone_photo(tmp_path / "site.jpg")
    analysis = site_with(tmp_path, "photos: [{file: site.jpg}]\n")
    data = base64.b64decode(re.search('image/jpeg;base64,([^"]*)', RENDERER.html(analysis))[1])
    assert b"Secret" not in data and Image.open(io.BytesIO(data)).height < 1200
    word = zipfile.ZipFile(io.BytesIO(RENDERER.render(analysis, "docx")))
    assert data in map(word.read, word.namelist())


def test_the_logo_recipe_prints_at_the_width_that_it_names(engine, tmp_path):
    Image.new("RGB", (1200, 300), RED).save(tmp_path / "logo.png")
    write(tmp_path, "section_method.html", '<p><img src="logo.png" alt="Logo" width="120"></p>')
    left, _, right, _ = box_of(RED, Renderer(tmp_path, engine).render(station(), "pdf"))
    assert right - left == pytest.approx(90, abs=2)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"not a picture", "Save it as JPEG or PNG"),
        (
            b'<svg xmlns="http://www.w3.org/2000/svg"><image href="other.png"/></svg>',
            "another file",
        ),
    ],
)
def test_an_unusable_picture_is_named(tmp_path, content, words):
    write(tmp_path, "logo.png", content)
    with pytest.raises(RfreportError, match=words):
        RENDERER.html(site_with(tmp_path, "logo: logo.png\n"))


def test_a_changed_picture_rebuilds_the_exhibit_that_inherits_it(tmp_path):
    write(tmp_path, "_firm/firm.yaml", "logo: logo.png\n")
    site = write(tmp_path, "site.yaml", "extends: _firm/firm.yaml\n" + SITE_FILE)
    statuses = []
    for color in (RED, RED, BLUE):
        Image.new("RGB", (40, 20), color).save(tmp_path / "_firm/logo.png")
        statuses += [o.status for o in build(site, tmp_path / "out", formats=["html"]).outcomes]
    assert statuses == ["built", "unchanged", "built"]


def test_each_section_has_a_bookmark_to_its_page(engine):
    reader = PdfReader(io.BytesIO(Renderer(pdf_engine=engine).render(station(), "pdf")))
    sections = [item for item in reader.outline[1] if not isinstance(item, list)]
    titles = {item.title.split(maxsplit=1)[1] for item in sections}
    assert {"Summary", "Conclusion", "Supporting Calculations"} <= titles
    for item in sections:
        assert item.title in reader.pages[reader.get_destination_page_number(item)].extract_text()


def test_an_input_is_echoed_as_typed():
    text = exhibit_text(station(bottom_edge_height="7 ft"))
    assert "7 ft (2.13 m)" in text and "6.562 ft" not in text


def test_with_no_engine_the_word_file_is_still_written(tmp_path):
    hidden = "import sys; sys.modules.update(weasyprint=None, plutoprint=None)"
    done = run("build", write(tmp_path, "a.yaml", SITE_FILE), "-o", tmp_path / "out", before=hidden)
    assert done.returncode == 1 and "Install the Pango library" in done.stderr
    assert [path.name for path in (tmp_path / "out").glob("a.*")] == ["a.docx"]
