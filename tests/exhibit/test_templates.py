import http.server
import io
import threading

import pypdf
import pytest
from PIL import Image

from rfreport import Renderer, RenderError
from rfreport.exhibit.pdf import is_available
from tests.helpers import pdf_pages, station, word_part, word_text, write

ENGINES = [engine for engine in ("weasyprint", "plutoprint") if is_available(engine)]
BRIEF = station({"layout": "brief"})


def render(tmp_path, markup, kind, engine=None):
    write(tmp_path, "templates/section_method.html", markup)
    return Renderer(tmp_path / "templates", engine).render(BRIEF, kind)


def picture():
    data = io.BytesIO()
    Image.new("RGB", (40, 20), "navy").save(data, "png")
    return data.getvalue()


def test_one_overridden_file_changes_both_formats(tmp_path):
    write(tmp_path, "templates/logo.png", picture())
    markup = "<div>Our <em>own</em> words for {{ station.name }}"
    markup += '<p><img src="logo.png" alt="Logo"></p>and more</div>'
    word, pdf = render(tmp_path, markup, "docx"), render(tmp_path, markup, "pdf")
    for text in (word_text(word), " ".join(pdf_pages(pdf))):
        assert "Our own words for Test and more Table 2" in text
    assert [e.get("descr") for e in word_part(word).iter("{*}docPr")] == ["Logo"]
    assert max(len(page.images) for page in pypdf.PdfReader(io.BytesIO(pdf)).pages) == 1


@pytest.mark.parametrize(
    ("markup", "words"),
    [
        ("\n{{ station.licencee }}", "section_method.html:2.*licencee"),
        ("\n\n{% if %}", "section_method.html:3"),
        ("{{ station.__class__.__mro__ }}", "unsafe"),
        ('{% include "../secret.txt" %}', "reads no other file"),
    ],
)
def test_a_faulty_template_is_a_clear_error(tmp_path, markup, words):
    write(tmp_path, "secret.txt", "secret")
    with pytest.raises(RenderError, match=words):
        render(tmp_path, markup, "html")


@pytest.mark.parametrize(
    "markup",
    [
        "<ol><li>one</li></ol>",
        "<p>a <marquee>b</marquee></p>",
        "<math><mi>x</mi></math>",
        "<ul><li>a<ul><li>b</li></ul></li></ul>",
        "<table><tr><td rowspan=2>a</td></tr></table>",
        "<table><tr><td colspan=x>a</td></tr></table>",
        "<table><tr>loose<td>a</td></tr></table>",
        '<p><span class="math"><b>x</b></span></p>',
        "<style>h2::before { content: 'Part ' }</style>",
        '<svg><image href="x.png"/></svg>',
        '<p style="display: none">a</p>',
        "<p hidden>a</p>",
    ],
)
def test_markup_that_word_cannot_carry_is_an_error(tmp_path, markup):
    with pytest.raises(RenderError, match="unsupported-markup"):
        render(tmp_path, markup, "docx")


@pytest.fixture
def server():
    requests = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as listening:
        threading.Thread(target=listening.serve_forever, args=[0.01], daemon=True).start()
        yield f"http://127.0.0.1:{listening.server_port}/a.png"
        listening.shutdown()
    assert requests == []


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    "form",
    [
        '<img src="{}" alt="a">',
        '<link rel="stylesheet" href="{}">',
        "<style>p {{ background: url({}) }}</style><p>a</p>",
    ],
)
def test_rendering_reads_no_outside_file_and_no_url(tmp_path, server, engine, form):
    outside = write(tmp_path, "outside.png", picture())
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates/link.png").symlink_to(outside)
    for target in (outside.as_uri(), "../outside.png", "link.png", "missing.png", server):
        with pytest.raises(RenderError, match="reads no other file and no URL"):
            render(tmp_path, form.format(target), "pdf", engine)


def test_the_renderer_takes_a_folders_name_and_refuses_an_unknown_format(tmp_path):
    write(tmp_path, "section_method.html", "<p>Our own method.</p>")
    renderer = Renderer(str(tmp_path))
    assert b"Our own method." in renderer.render(station(), "html")
    with pytest.raises(ValueError, match="pdf, docx"):
        renderer.render(station(), "doc")
