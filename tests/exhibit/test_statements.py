"""The built-in templates as source: their size, their terms, and their fit to the views."""

import ast
import re
from typing import get_args

import jinja2
import pytest
from jinja2 import nodes

from rfreport.exhibit.sections.not_ready import REASONS
from rfreport.hazard import equations
from rfreport.hazard.antenna.field import Rule
from rfreport.hazard.worksheet.steps import Equation
from rfreport.messages import reasons
from rfreport.messages.review_items import REVIEW_ITEMS
from rfreport.messages.wording import Wording
from rfreport.sites.stations import KINDS
from tests.exhibit.glossary import retired_terms_in
from tests.helpers import ROOT

SOURCES = {
    path.name: path.read_text("utf-8")
    for path in sorted((ROOT / "templates").iterdir())
    if path.suffix in (".html", ".kml", ".svg")
}
BLOCKS = [name for text in SOURCES.values() for name in re.findall(r"{% block (\w+) %}", text)]
STATEMENTS = set(BLOCKS)
PARSER = jinja2.Environment(extensions=["jinja2.ext.do"])


def syntax_in(folder):
    trees = (ast.parse(path.read_text("utf-8")) for path in (ROOT / folder).rglob("*.py"))
    return [node for tree in trees for node in ast.walk(tree)]


def strings_in(syntax):
    return {n.value for n in syntax if isinstance(n, ast.Constant) and isinstance(n.value, str)}


VIEWS = syntax_in("rfreport/exhibit/sections")


def pattern_of(f_string):
    parts = f_string.values
    return "".join(re.escape(p.value) if isinstance(p, ast.Constant) else r"(\w+)" for p in parts)


def names_from(expression, function, followed=()):
    """Patterns for what an expression can be, where the function's own text shows that."""
    match expression:
        case ast.Constant(value=str(name)):
            yield re.escape(name)
        case ast.JoinedStr():
            yield pattern_of(expression)
        case ast.IfExp(body=first, orelse=second):
            yield from (
                *names_from(first, function, followed),
                *names_from(second, function, followed),
            )
        case ast.Name(id=variable) if variable not in followed:
            for node in ast.walk(function):
                match node:
                    case ast.Assign(targets=[ast.Name(id=target)]) if target == variable:
                        yield from names_from(node.value, function, (*followed, variable))


def asked_for():
    for function in (node for node in VIEWS if isinstance(node, ast.FunctionDef)):
        for node in ast.walk(function):
            match node:
                case ast.Call(func=ast.Attribute(attr="say"), args=[name]):
                    yield from names_from(name, function)
                case ast.Call(func=ast.Name(id="_say"), args=[_, name]):
                    yield from names_from(name, function)


def test_no_two_statements_have_one_name():
    assert len(BLOCKS) == len(STATEMENTS) > 500


def test_every_statement_that_a_view_names_exists():
    patterns = set(asked_for())
    assert {"purpose", "finding_with_measures", r"step_(\w+)"} <= patterns
    assert [p for p in patterns if not any(re.fullmatch(p, name) for name in STATEMENTS)] == []


def test_every_statement_is_used_by_a_view():
    """By its name, or by a pattern that words from the program's source can complete."""
    literals = strings_in(VIEWS)
    program = strings_in(syntax_in("rfreport"))
    words = {re.sub(r"[-.]", lambda sign: "_" * (sign[0] == "-"), each) for each in program}
    words |= {*"1234", *re.findall(r"\w+", " ".join(each for each in literals if " " in each))}
    f_strings = (node.values for node in VIEWS if isinstance(node, ast.JoinedStr))
    patterns = [
        [getattr(p, "value", None) if isinstance(p, ast.Constant) else None for p in parts]
        for parts in f_strings
    ]
    patterns = [each for each in patterns if any("_" in part for part in each if part)]
    patterns += [[each, None] for each in literals if re.fullmatch(r"\w+_", each)]
    patterns += [[None, each] for each in literals if re.fullmatch(r"_\w+", each)]

    def is_word(part):
        """One of the program's words, or two that it joins."""
        joints = re.finditer("(?=(_and_|_with_|_by_|_))", part)
        halves = ({part[: each.start()], part[each.end(1) :]} for each in joints)
        return part in words or any(each <= words for each in halves)

    def fits(name, pattern):
        """None stands for a word. One that opens a name must be the views' own."""
        if len(pattern) == 1:
            return name == pattern[0] if pattern[0] else is_word(name)
        heads = (
            [pattern[0]]
            if pattern[0]
            else [name[:n] for n in range(1, len(name)) if name[:n] in literals]
        )
        return any(name.startswith(h) and fits(name[len(h) :], pattern[1:]) for h in heads)

    def is_used(name):
        return name in literals or any(fits(name, pattern) for pattern in patterns)

    assert is_used("step_far_field") and not is_used("step_unheard_of")
    plain = {name: re.sub("_(several|brief|bands)$", "", name) for name in STATEMENTS}
    assert {name for name in STATEMENTS if not (is_used(name) or is_used(plain[name]))} == set()


def test_a_variant_has_a_plain_statement():
    assert {re.sub("_(several|brief)$", "", name) for name in STATEMENTS} <= STATEMENTS


EQUATIONS = [each for each in vars(equations).values() if isinstance(each, Equation)]
REVIEW_NAMES = [code.replace("-", "_") for code in REVIEW_ITEMS]
MEASURES = {measure for kind in KINDS.values() for measure in kind.measures}
SOURCES_CITED = {
    e.source.replace(".", "") for e in EQUATIONS if e.source and not e.source.isdigit()
}
FAMILIES = {
    "reason": REVIEW_NAMES,
    "confirmed": REVIEW_NAMES,
    "missing": MEASURES,
    "step": {each.key for each in EQUATIONS},
    "source": SOURCES_CITED,
    "rule": get_args(Rule),
    "short_rule": get_args(Rule),
    **dict.fromkeys(("kind", "surface", "north", "arrow"), KINDS),
    **dict.fromkeys(("category", "signal_word", "sign_hazard", "sign_instructions"), "1234"),
}


@pytest.mark.parametrize("prefix", FAMILIES)
def test_every_member_of_a_family_has_its_statement(prefix):
    assert FAMILIES[prefix]
    assert {f"{prefix}_{key}" for key in FAMILIES[prefix]} - STATEMENTS == set()


def test_every_reason_in_the_catalog_is_worded_in_the_exhibit():
    codes = {each.code for each in vars(reasons).values() if isinstance(each, Wording)} - {""}
    assert "place-over-limit" in codes
    assert codes - {*REASONS, *REVIEW_ITEMS} == set()


def branches_in(source):
    tree = PARSER.parse(source)
    loops = [loop.test for loop in tree.find_all(nodes.For) if loop.test]
    return [each.test for each in tree.find_all((nodes.If, nodes.CondExpr))] + loops


def thresholds_in(source):
    """The numbers that it compares or calculates with, other than a count of a few items."""
    logic = PARSER.parse(source).find_all((nodes.Compare, nodes.BinExpr, nodes.Test, nodes.Assign))
    constants = (each.value for node in logic for each in node.find_all(nodes.Const))
    return [each for each in constants if isinstance(each, int | float) and each not in (0, 1, 2)]


def test_the_templates_have_few_branches():
    assert len(branches_in("{% if a %}{% elif b %}{{ c if d }}{% endif %}")) == 3
    assert sum(len(branches_in(source)) for source in SOURCES.values()) <= 300


def test_no_template_holds_a_regulatory_threshold():
    assert thresholds_in("{% if percent > 5 %}{{ 100 - percent }}{% endif %}") == [5, 100]
    assert {name: found for name, text in SOURCES.items() if (found := thresholds_in(text))} == {}


def test_a_retired_term_is_told_from_its_standard_use():
    assert not retired_terms_in("These measures keep it under the limit at deck level.")
    assert len(retired_terms_in("The level is over the limit at this spot.")) == 3


@pytest.mark.parametrize("name", SOURCES)
def test_a_template_uses_no_retired_term(name):
    text = re.sub(r"(?s){#.*?#}|<(script|style)>.*?</\1>|{%.*?%}", " ", SOURCES[name])
    text = re.sub(r"{{ surface\b.*?}}", "ground", text)
    assert retired_terms_in(re.sub(r"(?s){{.*?}}|<[^>]*>", " … ", text)) == []
