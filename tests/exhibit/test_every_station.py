"""What holds for the documents of every station: the examples, and a seeded random mix."""

import re
from functools import cache

import lxml.html
import pytest
from lxml import etree

from rfreport import build
from rfreport.exhibit.views.earth import kml_fault
from tests.exhibit.cases import ANALYSES
from tests.exhibit.glossary import retired_terms_in
from tests.exhibit.random_sites import random_analysis
from tests.helpers import RENDERER, claims_compliance, fleet, html_text

SEEDS = range(48)
each_station = pytest.mark.parametrize("name", [*ANALYSES, *SEEDS])


def analysis_of(name):
    return ANALYSES.get(name) or random_analysis(name)


@cache
def documents(name):
    """The exhibit, its signs, and its KML file if it can have one."""
    analysis = analysis_of(name)
    kml = [] if kml_fault(analysis.site) else [RENDERER.kml(analysis).decode()]
    return [RENDERER.html(analysis), RENDERER.html(analysis, signs=True), *kml]


def words_of(document):
    """With the figures' labels and descriptions, and a space between elements."""
    if document.startswith("<?xml"):
        root = etree.fromstring(document.encode())
        return " | ".join(each.text or "" for each in root.iter("{*}name", "{*}description"))
    body = lxml.html.fromstring(document).body
    return " ".join(" ".join([*body.itertext(), *body.xpath("//@alt | //@aria-label")]).split())


def users_words(value):
    if isinstance(value, dict | list | tuple):
        for each in value.values() if isinstance(value, dict) else value:
            yield from users_words(each)
    elif isinstance(value, str) and " " in value:
        yield " ".join(value.split())


def test_the_random_stations_are_varied():
    analyses = [random_analysis(seed) for seed in SEEDS]
    assert 12 <= sum(each.ready_to_file for each in analyses) <= 36
    assert len({reason.code for each in analyses for reason in each.verdict.reasons}) >= 5
    assert len({antenna.type for each in analyses for antenna in each.site.antennas}) == 4


@each_station
def test_compliance_is_claimed_only_when_ready_and_every_reason_is_printed(name):
    analysis, html = analysis_of(name), documents(name)[0]
    text = html_text(html)
    assert claims_compliance(text) == analysis.ready_to_file
    assert ("Not ready to file" in text) != analysis.ready_to_file
    reasons = lxml.html.fromstring(html).xpath("//div[@class='alert']/p")[1:]
    assert len(reasons) == len(analysis.verdict.reasons) + analysis.reports_remedies


@each_station
def test_no_document_uses_a_retired_term(name):
    own = list(users_words(analysis_of(name).site.model_dump(warnings=False)))
    for document in documents(name):
        text = words_of(document)
        for words in own:
            text = text.replace(words, "…")
        assert retired_terms_in(text) == []


def test_the_overview_uses_no_retired_term(tmp_path):
    build(fleet(tmp_path, 2), tmp_path / "out", formats=["html"])
    page = re.sub("(?s)<script>.*</script>", "", (tmp_path / "out/index.html").read_text("utf-8"))
    assert "compliance distance" in words_of(page) and retired_terms_in(words_of(page)) == []


@each_station
def test_every_reference_is_resolved_and_no_mark_is_left(name):
    for document in documents(name):
        assert not re.findall(
            r"\[omitted\]|<rf-|&lt;rf-|{{|{%|&amp;\w+;|&lt;/?(?:b|span)\b", document
        )
    text = html_text(documents(name)[0])
    root = lxml.html.fromstring(documents(name)[0])
    titles = {
        "Section": root.xpath("//h2"),
        "Table": root.xpath("//p[@class='table-title']"),
        "Figure": root.xpath("//figcaption"),
    }
    for series, elements in titles.items():
        found = (re.match(rf"(?:{series} )?(\d+)\.", each.text_content()) for each in elements)
        numbers = [int(each[1]) for each in found if each]
        assert numbers == list(range(1, len(numbers) + 1))
        assert {int(each) for each in re.findall(rf"{series} (\d+)", text)} <= set(numbers)


@each_station
def test_no_figure_is_absurd(name):
    body = documents(name)[0].partition("Appendix: Supporting Calculations")[0]
    text = words_of(body) + words_of(documents(name)[1])
    assert not re.findall(r"(?:within|at least|[Ss]tay|beyond|for) 0(?:\.0+|\.01)? m\b", text)
    percents = [float(each.replace(",", "")) for each in re.findall(r"(\d[\d,]*\.?\d*)%", text)]
    assert max(percents, default=0) <= 1000
