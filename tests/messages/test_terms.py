"""The standard terms hold outside the catalog too: in the terminal, and on the app's pages."""

import re

import pytest

from tests.helpers import EXAMPLES, ROOT, run
from tests.messages.glossary import retired_terms

APP = ROOT / "rfreport/app"
COMMANDS = ("serve", "build", "check", "audit", "import", "new", "templates", "schema")


def test_the_glossary_tells_a_retired_term_from_a_standard_one():
    assert len(retired_terms("The level at this place is over the general limit.")) == 3
    assert not retired_terms("A mitigation measure is in place at ground level. [place-over-limit]")


def test_help_uses_no_retired_term():
    texts = [run(*command, "--help").stdout for command in [(), *zip(COMMANDS)]]
    assert all("Usage" in text for text in texts)
    assert retired_terms(" ".join(texts)) == []


def test_the_results_of_check_use_no_retired_term():
    names = ("ku_news_truck", "ship_terminal", "three_antenna_teleport")
    printed = run("check", *(EXAMPLES / f"{name}.yaml" for name in names)).stdout
    assert "Compliance distance" in printed
    assert retired_terms(printed) == []


@pytest.mark.parametrize("path", sorted(APP.glob("pages/*.html")), ids=lambda path: path.name)
def test_a_page_uses_no_retired_term(path):
    source = re.sub(r"(?s){#.*?#}", "", path.read_text("utf-8"))
    tags = r"(?s){{.*?}}|{%.*?%}"
    literals = [text for tag in re.findall(tags, source) for text in re.findall('"(.*?)"', tag)]
    markup = re.sub(tags, " ", source)
    hints = re.findall(r'(?:title|aria-label|placeholder)="(.*?)"', markup)
    prose = [text for text in literals if " " in text or text.istitle()]
    assert retired_terms(" | ".join([re.sub("<[^>]*>", " ", markup), *hints, *prose])) == []


def test_the_scripts_use_no_retired_term():
    source = "\n".join(path.read_text("utf-8") for path in APP.glob("static/*.js"))
    source = re.sub(r"(?s)/\*.*?\*/|\$\{.*?\}", "", source)
    sentences = re.findall(r'["`]([A-Z][^"`\n]*)["`]', source)
    assert "Add a corner" in sentences
    assert retired_terms(" | ".join(sentences)) == []
