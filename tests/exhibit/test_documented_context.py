"""docs/templates.md against the code: its examples work, and it lists every variable and file."""

import dataclasses
import re

import pytest

from rfreport import Renderer
from rfreport.exhibit.grammar import FILTERS
from rfreport.exhibit.sections import exhibit_context, signs_context
from rfreport.exhibit.sections.writer import Writer
from rfreport.exhibit.templates import editable_templates
from tests.exhibit.cases import ANALYSES
from tests.helpers import RENDERER, ROOT, word_text, write
from tests.released.releases import COPIES

PAGE = (ROOT / "docs/templates.md").read_text("utf-8")
TRUCK = ANALYSES["ku_news_truck"]


def table(heading):
    """For each row, the names in backticks in each of its cells."""
    rows = re.search(rf"(?m)^\| {heading} \|.*\n.*\n((?:\|.*\n)+)", PAGE)[1].splitlines()
    return [[re.findall("`(.*?)`", cell) for cell in row.split("|")[1:-1]] for row in rows]


def first_column(heading):
    return [name for row in table(heading) for name in row[0]]


def fields_within(value):
    """The fields of each record in this value, the outermost first."""
    if dataclasses.is_dataclass(value):
        computed = [key for key, each in vars(type(value)).items() if isinstance(each, property)]
        yield frozenset([*vars(value), *computed])
        value = list(vars(value).values())
    if isinstance(value, list | tuple):
        for each in value:
            yield from fields_within(each)


def test_the_page_lists_every_variable_and_field():
    variables = {
        row[0][0]: set(row[1]) for row in table("Exhibit variable") + table("Signs variable")
    }
    parts = {frozenset(row[1]) for row in table("Part")}
    names, records = {"older_letterhead"}, set()
    for name in ("flyaway", "home_terminal"):
        writer = Writer(ANALYSES[name], RENDERER.templates.statements)
        context = exhibit_context(writer) | signs_context(writer, "Desk")
        names |= context.keys()
        assert context["station"].keys() == variables["station"]
        for key, value in context.items():
            found = list(fields_within(value))
            if found and variables[key]:
                assert found[0] == variables[key], key
            records |= set(found)
    assert names == variables.keys()
    assert records - set(map(frozenset, variables.values())) == parts


def test_the_page_lists_every_file_and_filter():
    files = {path.name for path in editable_templates() if not path.name.startswith("statements_")}
    assert files == {*first_column("File"), "exhibit.css"}
    assert set(first_column("Filter")) == FILTERS.keys()


def are_defined(names):
    return "".join(f"[{name} {{{{ {name} is defined }}}}]" for name in [*names, "unheard_of"])


def undefined_in(html):
    return re.findall(r"\[(\S+) False\]", html)


def test_every_statement_has_the_shared_values(tmp_path):
    block = f"{{% block measure_signs %}}{are_defined(first_column('Value'))}{{% endblock %}}"
    write(tmp_path, "statements.html", block)
    assert undefined_in(Renderer(tmp_path).html(TRUCK)) == ["unheard_of"]


def test_an_older_copy_has_the_legacy_variables(tmp_path):
    write(
        tmp_path,
        "method.html",
        COPIES["method.html"] + are_defined(first_column("Legacy variable")),
    )
    assert undefined_in(Renderer(tmp_path).html(ANALYSES["vehicle_terminal"])) == ["unheard_of"]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("statements.html", "The licensee will post RF exposure signs in English and Spanish."),
        ("section_conclusion.html", "Reviewed by:"),
        (
            "section_photos.html",
            "8. Field Survey A survey will confirm the power densities in Section 4.",
        ),
    ],
)
def test_each_example_works(tmp_path, name, words):
    write(tmp_path, name, re.search(rf"(?s)This `{name}`.*?```jinja\n(.*?)```", PAGE)[1])
    renderer = Renderer(tmp_path)
    assert renderer.problems(TRUCK) == []
    assert words in word_text(renderer.render(TRUCK, "docx"))
