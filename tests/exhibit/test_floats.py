"""A tall figure moves down only where it would leave a gap, and nothing is lost on the way."""

import re

import pytest

from rfreport.exhibit.floats import with_floated_figures

FIGURE = '<figure class="floating">\n<svg height="400pt"></svg>\n</figure>'
LINE = "<p>Line</p>"  # 16 points, on a page that holds 682


def order(*blocks):
    html = with_floated_figures("\n".join(["<html><body>", *blocks, "</body></html>"]), "letter")
    return " ".join(re.findall(r"<(p|h2|figure|div)\b", html))


def test_text_fills_the_page_that_the_figure_does_not_fit():
    # 20 lines leave 362 points, which hold 22 more.
    assert order(*[LINE] * 20, FIGURE, *[LINE] * 30) == "p " * 42 + "figure" + " p" * 8


@pytest.mark.parametrize("lines", [5, 40], ids=["it fits", "the page is nearly full"])
def test_it_stays_where_it_leaves_no_gap(lines):
    assert order(*[LINE] * lines, FIGURE, LINE, LINE) == "p " * lines + "figure p p"


def test_it_never_follows_a_heading_or_the_conclusion():
    heading, closing = "<h2>Heading</h2>", '<div class="keep closing">End</div>'
    assert order(*[LINE] * 20, FIGURE, *[LINE] * 21, heading, LINE).endswith("p figure h2 p")
    assert order(*[LINE] * 20, FIGURE, LINE, closing, LINE).endswith("p figure div p")
