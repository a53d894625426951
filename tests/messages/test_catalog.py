"""Every code has a wording, and every wording suits its reader.

The wordings are read as source, so that every branch of each is covered without sample values.
"""

import ast
import importlib
import pickle
import re
from functools import cache

import pytest

from rfreport import Problem
from rfreport.app.form.labels import FORM
from rfreport.hazard.antenna.levels import REGIONS
from rfreport.messages import listed, quantities, site_checks
from rfreport.messages.review_items import REVIEW_ITEMS
from rfreport.messages.wording import Wording
from rfreport.sites.model import is_key
from rfreport.sites.problems import advice
from tests.helpers import ROOT
from tests.messages.glossary import retired_terms

PACKAGE = ROOT / "rfreport"
MODULES = sorted((PACKAGE / "messages").glob("[a-z]*.py"))
CODES = {
    each.code
    for path in MODULES
    for each in vars(importlib.import_module(f"rfreport.messages.{path.stem}")).values()
    if isinstance(each, Wording)
}
NAME_A_KEY = ("key", "keys", "choice", "turn_on")


@cache
def tree_of(path):
    return ast.parse(path.read_text("utf-8"))


def called(node):
    if not isinstance(node, ast.Call):
        return None
    return getattr(node.func, "attr", None) or getattr(node.func, "id", None)


def prose_in(node, for_app=False):
    """The strings that a reader can see: no docstring, and no key that `to` words."""
    if isinstance(node, ast.Expr) or called(node) in NAME_A_KEY:
        return
    if for_app and isinstance(node, ast.keyword) and node.arg == "terminal":
        return
    if isinstance(node, ast.Constant) and isinstance(node.value, str) and " " in node.value:
        yield node.value
    for child in ast.iter_child_nodes(node):
        yield from prose_in(child, for_app)


def test_every_released_code_and_every_review_item_has_a_wording():
    released = (ROOT / "tests/released/codes.txt").read_text("utf-8").split()
    assert {*released, *REVIEW_ITEMS} - CODES == set()


def test_no_code_is_reported_with_words_of_its_own():
    reporters = ("error", "warning", "advice", "refusal", "Problem", "Reason")
    with_own_words = {
        path.relative_to(PACKAGE).as_posix()
        for path in PACKAGE.rglob("*.py")
        if re.search(r'"\w+(-\w+)+"', path.read_text("utf-8"))  # which is quicker than parsing
        for node in ast.walk(tree_of(path))
        if called(node) in reporters
        for argument in node.args[: 2 if called(node) in ("refusal", "Problem") else 1]
        if isinstance(argument, ast.Constant) and re.fullmatch(r"\w+(-\w+)+", str(argument.value))
    }
    assert with_own_words == set()


@pytest.mark.parametrize("path", MODULES, ids=lambda path: path.stem)
def test_no_wording_uses_a_retired_term(path):
    assert [term for text in prose_in(tree_of(path)) for term in retired_terms(text)] == []


@pytest.mark.parametrize("path", MODULES, ids=lambda path: path.stem)
def test_no_wording_shows_the_app_a_key_or_a_flag(path):
    text = " ".join(prose_in(tree_of(path), for_app=True))
    keys = [word for word in re.findall(r"\w+_\w+|[a-z]+(?=: true)", text) if is_key(word)]
    assert [*keys, *re.findall(r"(?<!-)--[a-z]\S*", text)] == []


def test_every_key_that_a_wording_names_exists():
    named = {
        each.value.rpartition(".")[2]
        for path in MODULES
        for node in ast.walk(tree_of(path))
        if called(node) in NAME_A_KEY and node.args
        for each in getattr(node.args[0], "elts", node.args[:1])
        if isinstance(each, ast.Constant)
    }
    assert "feed_diameter" in named
    assert {key for key in named if not is_key(key)} <= {"extends"}


def test_every_region_has_a_name():
    assert set(quantities.REGIONS) == set(REGIONS)


def test_a_problem_is_worded_for_each_reader_after_its_way_from_a_worker():
    problem = pickle.loads(pickle.dumps(advice(site_checks.large_count(700), "count")))
    assert (problem.code, problem.content.parameters) == ("large-count", {"count": 700})
    assert problem.message.endswith("set blanket to true.")
    assert problem.text(FORM).endswith("select “Blanket license”.")


def test_a_problem_with_plain_text_is_the_same_for_each_reader():
    problem = Problem("warning", "own", "Add feed_power.", "antennas[0]", None)
    assert problem.text(FORM) == problem.message == "Add feed_power."


def test_lists_and_numbers_read_as_prose():
    assert [listed("a"), listed("ab"), listed("abc", "or")] == ["a", "a and b", "a, b or c"]
    numbers = [quantities.number(each) for each in (14250, 0.000012345678, 2.5, -0.0)]
    assert numbers == ["14250", "0.00001235", "2.5", "0"]
