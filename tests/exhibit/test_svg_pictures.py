"""SVG files as draw.io exports them."""

import base64
import io

import pytest
from PIL import Image

from rfreport import Renderer, build
from rfreport.exhibit.pictures import fitted
from rfreport.exhibit.templates import data_in
from tests.helpers import RENDERER, ROOT, SITE_FILE, codes, station, write

LOGOS = ROOT / "tests/exhibit/logos"
LABEL = """<switch><foreignObject width="100%" height="100%"
requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility">
<div xmlns="http://www.w3.org/1999/xhtml">Imaginary Skyways</div></foreignObject>
<text x="5" y="40" font-size="20">{}</text></switch>"""
NOTICE = """<switch><g requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility"/>
<a href="https://example.com/doc/faq/svg-export-text-problems">
<text x="5" y="40">Text is not SVG - cannot display</text></a></switch>"""


def svg(content):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 240 80">{content}</svg>'.encode()


def printed(data):
    png = data_in(fitted(data, (180, 60), (None, None), "logo.svg").url)[0]
    return Image.open(io.BytesIO(png)).convert("RGB").resize((240, 80), Image.Resampling.NEAREST)


def warnings_for(path):
    return RENDERER.problems(station({"logo": str(path)}))


def test_a_logo_prints_in_its_light_colors():
    image = printed((LOGOS / "logo-colors.svg").read_bytes())
    colors = [image.getpixel(point) for point in ((0, 0), (150, 15), (40, 40))]
    assert colors == [(255, 255, 255), (218, 232, 252), (255, 128, 0)]
    assert warnings_for(LOGOS / "logo-colors.svg") == []


@pytest.mark.parametrize(
    "content",
    [
        '<g style="--c: light-dark(red, blue)"><rect fill="var(--c, green)" {}/></g>',
        "<style>:root {{--c: red}} @media (prefers-color-scheme: dark) {{:root {{--c: blue}}}}"
        "rect {{fill: var(--c)}}</style><rect {}/>",
        '<rect style="fill: light-dark(var(--none, rgb(255, 0, 0)), blue)" {}/>',
    ],
)
def test_variables_are_resolved(content):
    assert printed(svg(content.format('width="240" height="80"'))).getpixel((9, 9)) == (255, 0, 0)


def test_build_names_a_logo_whose_text_is_left_out(tmp_path):
    write(tmp_path, "logo-text.svg", (LOGOS / "logo-text.svg").read_bytes())
    path = write(tmp_path, "site.yaml", SITE_FILE + "logo: logo-text.svg\n")
    [outcome] = build(path, tmp_path / "out", formats=["html"]).outcomes
    [problem] = [each for each in outcome.problems if each.code == "incomplete-picture"]
    assert problem.severity == "warning" and "logo-text.svg" in problem.message


@pytest.mark.parametrize(
    ("content", "is_lost"),
    [
        (LABEL.format("Imaginary Skyways"), False),
        (LABEL.format("Imaginary..."), True),
        ('<rect style="fill: oklch(70% 0.1 200)"/>', True),
        ('<rect style="--a: var(--a); fill: var(--a)"/>', True),
    ],
)
def test_only_a_real_loss_draws_the_warning(tmp_path, content, is_lost):
    problems = warnings_for(write(tmp_path, "logo.svg", svg(content)))
    assert codes(problems) == ["incomplete-picture"] * is_lost


def test_a_picture_among_the_templates_draws_it_too(tmp_path):
    write(tmp_path, "mark.svg", (LOGOS / "logo-text.svg").read_bytes())
    assert "incomplete-picture" in codes(Renderer(tmp_path).problems(station()))


def test_the_plain_text_prints_and_the_notice_to_other_viewers_does_not():
    assert printed(svg(LABEL.format("Imaginary Skyways"))).convert("L").getextrema()[0] == 0
    assert printed(svg(NOTICE)).convert("L").getextrema() == (255, 255)


def test_an_embedded_gif_prints():
    Image.new("RGB", (3, 1), "red").save(gif := io.BytesIO(), "gif")
    url = "data:image/gif;base64," + base64.b64encode(gif.getvalue()).decode()
    image = printed(svg(f'<image width="240" height="80" href="{url}"/>'))
    assert image.getpixel((120, 40)) == (255, 0, 0)
