"""A user changes one statement or one section, and can never hide why a station is not ready."""

import re

import lxml.html
import pytest

from rfreport import Renderer, RenderError, build
from rfreport.exhibit.templates import copy_templates
from tests.helpers import (
    ALL_MEASURES,
    HOSTILE,
    RENDERER,
    claims_compliance,
    codes,
    html_text,
    pdf_pages,
    station,
    word_text,
    write,
)

READY = station({"mitigation": ALL_MEASURES, "layout": "brief", "licensee": "Acme"})
ROOF = {"name": "Roof", "distance": "30 m", "height": "9 m"}
NOT_READY = {
    layout: station(
        {"places": [ROOF], "layout": layout},
        center_height="3 m",
        efficiency="9%",
        feed_power="900 W",
    )
    for layout in ("full", "brief")
}


def block(name, text):
    return f"{{% block {name} %}}{text}{{% endblock %}}\n"


def renderer_with(folder, text, name="statements.html"):
    return Renderer(write(folder, name, text).parent)


def both_formats(renderer, analysis):
    pdf = " ".join(pdf_pages(renderer.render(analysis, "pdf")))
    return pdf, word_text(renderer.render(analysis, "docx"))


def test_one_statement_changes_both_formats_and_nothing_else(tmp_path):
    ours = "{{ licensee }} will post <b>bilingual</b> signs."
    renderer = renderer_with(tmp_path, block("measure_signs", ours))
    for text in both_formats(renderer, READY):
        assert "Acme will post bilingual signs." in text
    before, after = (each.html(READY).split("<li>") for each in (RENDERER, renderer))
    assert sum(old != new for old, new in zip(before, after, strict=True)) == 1


def test_a_statement_can_be_edited_in_the_copy_of_its_own_file(tmp_path):
    copy_templates(tmp_path)
    path = tmp_path / "statements_general.html"
    write(tmp_path, path.name, path.read_text("utf-8").replace("Radiation Hazard", "Safety"))
    assert "<h1>RF Safety Analysis</h1>" in Renderer(tmp_path).html(READY)
    assert Renderer(tmp_path).problems(READY) == []
    renderer = renderer_with(tmp_path, block("exhibit_title", "Ours"))
    assert "<h1>Ours</h1>" in renderer.html(READY)


def test_one_section_changes_both_formats(tmp_path):
    markup = "<p>Reviewed for {{ station.licensee }}. {{ conclusion.paragraph }}</p>"
    renderer = renderer_with(tmp_path, markup, "section_conclusion.html")
    for text in both_formats(renderer, READY):
        assert "Reviewed for Acme. Calculated" in text and claims_compliance(text)


def test_numbers_follow_a_section_that_is_added_and_show_one_that_is_left_out(tmp_path):
    copy_templates(tmp_path)
    analysis = station({"mitigation": ALL_MEASURES})
    assert "measures in Section 5" in html_text(RENDERER.html(analysis))
    ours = '<h2>{{ number_of("section", "ours") }}. Ours</h2>'
    text = html_text(renderer_with(tmp_path, ours, "section_regions.html").html(analysis))
    assert "5. Ours" in text and "measures in Section 6" in text and "6. Mitigation" in text
    ours = '<p>See Table {{ table_number("gone") }}.</p>'
    assert "Table [omitted]" in renderer_with(tmp_path, ours, "section_regions.html").html(analysis)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("\n\n" + block("measure_signs", "{{ licencee }}"), "statements.html:3.*licencee"),
        ("\n" + block("measure_signs", "a\n{{ 1 + }}"), "statements.html:3"),
        (block("measure_signs", "{{ licensee | shout }}"), "statements.html:1.*shout"),
        (block("measure_signs", "{{ licensee.__class__.__mro__ }}"), "unsafe"),
    ],
)
def test_a_faulty_statement_is_an_error_that_names_its_line(tmp_path, text, words):
    with pytest.raises(RenderError, match=words):
        renderer_with(tmp_path, text).html(READY)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (block("measure_sings", "Ours."), "Did you mean measure_signs?"),
        (block("not_ready_finding", "Ours."), "cannot be changed"),
        ("Ours.", "not between"),
        ("{% block measure_signs %}Ours.", "not between"),
    ],
)
def test_a_statement_that_has_no_effect_draws_a_warning(tmp_path, text, words):
    folder = write(tmp_path, "t/statements.html", "\n" + text).parent
    [outcome] = build(READY.site, tmp_path / "out", formats=["html"], templates=folder).outcomes
    [problem] = outcome.problems
    assert (problem.code, problem.position.line) == ("unused-template", 2)
    assert words in problem.message
    assert Renderer(folder).html(NOT_READY["full"]) == RENDERER.html(NOT_READY["full"])


def test_a_copy_of_the_reasons_draws_advice_and_is_not_used(tmp_path):
    folder = write(tmp_path, "t/statements_not_ready.html", block("not_ready_notice", "")).parent
    result = build(READY.site, tmp_path / "out", formats=["html"], templates=folder)
    assert codes(result.advice) == ["unused-template"]
    assert Renderer(folder).html(NOT_READY["full"]) == RENDERER.html(NOT_READY["full"])


def in_every_block(text):
    return lambda source: re.sub(r"(?s)(block \w+ %}).*?({% endblock)", rf"\1{text}\2", source)


EDITS = {
    "blank files": lambda source: "",
    "blank blocks": in_every_block(""),
    "junk blocks": in_every_block("junk"),
    "no notice": lambda source: source.replace("{{ not_ready }}", ""),
    "commented out": lambda source: source.replace("{{ not_ready }}", "<!-- {{ not_ready }} -->"),
    "comment left open": lambda source: source.replace("{{ not_ready }}", "<!-- {{ not_ready }}"),
}


def reasons_in(html):
    paragraphs = lxml.html.fromstring(html).xpath("//div[@class='alert']/p")
    return [" ".join(each.text_content().split()) for each in paragraphs]


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("layout", NOT_READY)
def test_the_reasons_print_whatever_the_overrides(tmp_path, layout, edit):
    analysis = NOT_READY[layout]
    for path in copy_templates(tmp_path):
        write(tmp_path, path.name, EDITS[edit](path.read_text("utf-8")))
    expected = reasons_in(RENDERER.html(analysis))
    assert len(expected) == 5 and "“Roof” is" in " ".join(expected)
    renderer = Renderer(tmp_path)
    html = renderer.html(analysis)
    assert html != RENDERER.html(analysis) and reasons_in(html) == expected
    if layout == "brief":
        in_word = word_text(renderer.render(analysis, "docx"))
        assert all(reason in in_word for reason in expected)


def test_a_style_sheet_that_hides_the_notice_does_not(tmp_path):
    renderer = renderer_with(tmp_path, ".alert { display: none }", "exhibit.css")
    assert "“Roof” is" in pdf_pages(renderer.render(NOT_READY["brief"], "pdf"))[0]


@pytest.mark.parametrize("kind", ["transportable", "terminal"])
def test_a_users_text_stays_text(kind):
    text = HOSTILE + " <rf-number table x>"
    names = "name licensee location call_sign contact prepared_by certification notes exhibit"
    shielded = {"shielding": "3 dB", "shielding_basis": text}
    site = dict.fromkeys(names.split(), text) | {
        "kind": kind,
        "letterhead": [text],
        "latitude": "38.9 N",
        "longitude": "95.3 W",
        "places": [{"name": text, "east": "9 m", "north": "0 m", "height": "4 m"} | shielded],
        "areas": [{"name": text, "tier": "occupational", "radius": "5 m"}],
        "mitigation": {"restricted_access": text, "training": True, "other": [text]},
    }
    duty = {"duty_cycle": "50%", "duty_cycle_basis": text}
    analysis = station(site, center_height="3 m", name=text, make=text, **duty)
    exhibit, signs = RENDERER.html(analysis), RENDERER.html(analysis, signs=True)
    for document in (exhibit, signs, RENDERER.kml(analysis).decode()):
        body = re.sub("(?s)<style>.*?</style>", "", document)
        assert "A&amp;B &lt;b&gt;{{ 7*7 }}" in body
        assert not re.findall(r"<b>{{|&gt;49|&amp;amp;|&amp;lt;|<rf-", body)
    assert html_text(exhibit).count(text) >= 15


def test_a_reworded_statement_that_a_variant_replaces_draws_a_warning(tmp_path):
    write(tmp_path, "statements.html", "{% block measure_signs %}Bilingual signs.{% endblock %}")
    renderer = Renderer(tmp_path)
    assert not renderer.problems(station())
    [problem] = renderer.problems(station(count=2))
    assert "measure_signs_several" in problem.message
